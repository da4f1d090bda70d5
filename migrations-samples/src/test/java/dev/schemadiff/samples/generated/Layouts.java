package dev.schemadiff.samples.generated;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.PartitionMode;
import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.samples.server.Description;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Random pairs of partition layouts, tried on a table with rows on both sides of every bound. */
record Layouts(Dice dice, Server server) {
  private static final int VALUES = 12;

  /**
   * Each row must be kept, or the statement refused, or the loss marked and of rows that the new
   * layout cannot hold.
   */
  void judge() {
    String method =
        dice.pick(
            "RANGE (v)|RANGE (v)|RANGE COLUMNS (d)|RANGE (TO_DAYS(d))|RANGE COLUMNS (s, v)|LIST (v)|LIST (v)|LIST COLUMNS (s)|HASH (v)|LINEAR KEY (v)");
    String sub =
        method.matches("[RL][AI][NS][GT].*") && dice.oneIn(4)
            ? " SUBPARTITION BY HASH (v) SUBPARTITIONS 2"
            : "";
    long seed = dice.random().nextLong();
    boolean rotate = dice.oneIn(4);
    String old = table("", method + sub, new Random(seed), 0);
    String fresh =
        table(
            dice.maybe(5, ", extra INT|, KEY (d)"),
            dice.oneIn(12) ? "HASH (v)" : method + sub,
            new Random(seed),
            1 + dice.below(3));
    List<String> holdable = fill(fresh);
    Map<String, List<String>> wanted = Description.of(server);
    List<String> rows = fill(old);
    Plan plan =
        SchemaDiff.create()
            .withFlavor(server.flavor())
            .withPartitions(rotate ? PartitionMode.ROTATE : PartitionMode.KEEP)
            .diff(Source.ofText("old", old), Source.ofText("new", fresh));
    String context = old + "\n" + fresh + "\n" + plan;
    try {
      server.execute(plan.statements());
    } catch (Refused refused) {
      assertThat(refused.code())
          .as("refused: %s\n%s", refused.getMessage(), context)
          .isEqualTo(1526);
      assertThat(holdable.containsAll(rows))
          .as("refused: though every row fits\n%s", context)
          .isFalse();
      assertThat(values()).as("lost: by a refused plan\n%s", context).isEqualTo(rows);
      return;
    }
    assertThat(Description.difference(Description.of(server), wanted))
        .as("missed:\n%s", context)
        .isEmpty();
    List<String> kept = values();
    assertThat(kept.equals(rows) || plan.isDestructive())
        .as("lost: without a mark\n%s", context)
        .isTrue();
    assertThat(rotate || kept.containsAll(rows.stream().filter(holdable::contains).toList()))
        .as("lost: rows that fit\n%s", context)
        .isTrue();
    // A row in the wrong partition is found by a scan, but not by its value.
    for (String value : kept) {
      assertThat(
              server.column(
                  "SELECT v FROM t WHERE v = "
                      + value
                      + " AND d = "
                      + date(Integer.parseInt(value))
                      + " AND s = "
                      + text(Integer.parseInt(value))))
          .as("lost: misplaced\n%s", context)
          .hasSize(1);
    }
  }

  private List<String> fill(String table) {
    server.reset();
    server.execute(
        table,
        IntStream.range(0, VALUES)
            .mapToObj(v -> "(" + v + ", " + date(v) + ", " + text(v) + ")")
            .collect(joining(", ", "INSERT IGNORE INTO t (v, d, s) VALUES ", "")));
    return values();
  }

  private List<String> values() {
    return server.column("SELECT v FROM t ORDER BY v");
  }

  /** The same seed gives the same layout, which {@code edits} then changes. */
  private String table(String extra, String method, Random base, int edits) {
    int[] owners = base.ints(VALUES + 1, -2, 5).toArray();
    String[] names =
        IntStream.rangeClosed(0, VALUES + 1).mapToObj(i -> "p" + i).toArray(String[]::new);
    int count = 1 + base.nextInt(5);
    int commented = -1;
    for (int i = 0; i < edits; i++) {
      int at = dice.below(VALUES + 1);
      int owner = owners[at];
      switch (dice.below(7)) {
        case 0 -> Collections.swap(Arrays.asList(names), at, dice.below(VALUES + 2));
        case 1 -> commented = at;
        case 2 -> Arrays.setAll(owners, v -> owners[v] == owner ? -1 : owners[v]);
        case 3 -> Arrays.fill(owners, 0, at / 2, -1);
        default -> owners[at] = dice.below(8) - 2;
      }
      count = dice.oneIn(2) ? 1 + dice.below(6) : count;
    }
    owners[VALUES / 2] = Math.max(2, owners[VALUES / 2]);
    List<String> partitions = new ArrayList<>();
    for (int i = 0; i <= VALUES; i++) {
      String values =
          method.startsWith("RANGE")
              ? range(method, owners, i)
              : method.startsWith("LIST") ? list(method, owners, i) : i < count ? "" : null;
      if (values != null) {
        partitions.add(
            "PARTITION " + names[i] + values + (i == commented ? " COMMENT 'note'" : ""));
      }
    }
    if (method.startsWith("LIST") && dice.oneIn(4)) {
      Collections.rotate(partitions, 1);
    }
    return "CREATE TABLE t (v INT, d DATE, s VARCHAR(5)"
        + extra
        + ") PARTITION BY "
        + method
        + " ("
        + String.join(", ", partitions)
        + ")";
  }

  private static String range(String method, int[] owners, int at) {
    String bound =
        method.contains("(s, v)")
            ? text(at) + ", 0"
            : method.contains("TO_DAYS")
                ? "TO_DAYS(" + date(at) + ")"
                : method.contains("(d)") ? date(at) : Integer.toString(at);
    return owners[at] < 2
        ? null
        : " VALUES LESS THAN ("
            + (at < VALUES ? bound : method.contains("(s, v)") ? "MAXVALUE, MAXVALUE" : "MAXVALUE")
            + ")";
  }

  private String list(String method, int[] owners, int partition) {
    if (partition == VALUES) {
      return server.isMariaDb() && owners[VALUES] > 2 ? " DEFAULT" : null;
    }
    String values =
        IntStream.range(0, VALUES)
            .filter(v -> owners[v] == partition)
            .mapToObj(v -> method.contains("(s)") ? text(v) : Integer.toString(v))
            .collect(joining(", "));
    return values.isEmpty() ? null : " VALUES IN (" + values + ")";
  }

  private static String date(int value) {
    return "'2025-01-" + (10 + value) + "'";
  }

  private static String text(int value) {
    return "'" + (char) ('a' + value) + "'";
  }
}
