package dev.schemadiff.samples.generated;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.samples.server.Description;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Rows;
import dev.schemadiff.samples.server.Server;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Lets a server judge what schemadiff makes of generated schemas. A fault is an {@link
 * AssertionError} whose first word says its kind.
 */
record Referee(Server server, SchemaDiff diff) {
  /** The errors by which a server says that the rows do not fit. */
  private static final Set<Integer> ROW_ERRORS =
      Set.of(
          1048, 1062, 1138, 1263, 1264, 1265, 1292, 1366, 1406, 1416, 1452, 1526, 1690, 1918, 3140,
          3144, 3156, 3751, 3752, 3819, 4025, 4078, 1467, 1114, 1364, 3643, 1411);

  Referee(Server server) {
    this(server, SchemaDiff.create().withFlavor(server.flavor()));
  }

  /** Returns false if the server refuses one of the schemas, so that there is nothing to judge. */
  boolean judge(Pair pair) {
    if (!load(pair.fresh())) {
      return false;
    }
    Map<String, List<String>> wanted = Description.of(server);
    String newDump = dump();
    if (!load(pair.old())) {
      return false;
    }
    Map<String, List<String>> original = Description.of(server);
    String oldDump = dump();
    requireQuiet(pair.old().sql(), oldDump);
    requireQuiet(newDump, pair.fresh().sql());
    // No dump can tell which indexes were brought by foreign keys that their engine then ignored.
    Plan plan =
        plan(
            pair.size() % 2 == 0 && !pair.old().sql().contains("ENGINE")
                ? oldDump
                : pair.old().sql(),
            pair.fresh().sql());
    if (changesTypeFamily(pair)) {
      return false;
    }
    if (!keepsRows(plan, pair)) {
      load(pair.old());
      run(plan);
    }
    requireSame(wanted, plan);
    load(pair.fresh());
    // The server refuses an ALGORITHM or LOCK that is cheaper than what it needs.
    Plan reverse =
        new Referee(server, diff.withOnline(true)).plan(pair.fresh().sql(), pair.old().sql());
    run(reverse);
    requireSame(original, reverse);
    return true;
  }

  /**
   * MariaDB has no statement that turns a number into a geometry, a UUID or an address, or back.
   */
  private boolean changesTypeFamily(Pair pair) {
    Function<Sketch, List<String>> special =
        sketch ->
            sketch.tables().stream()
                .flatMap(table -> table.columns().stream())
                .filter(column -> column.matches("c\\d (POINT|GEOMETRY|UUID|INET6).*"))
                .map(column -> column.substring(0, 6))
                .sorted()
                .toList();
    String both = plan(pair.old().sql(), pair.fresh().sql()).toSql();
    return server.isMariaDb()
        && !special.apply(pair.old()).equals(special.apply(pair.fresh()))
        && both.matches("(?s).*(MODIFY|CHANGE).*");
  }

  /** What schemadiff refuses, the server must refuse too. */
  void judgeRefusal(Sketch sketch) {
    if (load(sketch)) {
      plan("", sketch.sql());
    }
  }

  /**
   * Runs random statements on the server. Those that it takes must leave the catalog as they leave
   * the server.
   */
  void judgeHistory(Sketch start, List<String> statements) {
    if (!load(start)) {
      return;
    }
    StringBuilder history = new StringBuilder(start.sql());
    for (String statement : statements) {
      try {
        server.execute(statement);
      } catch (Refused refused) {
        continue;
      }
      requireQuiet(history.append(statement).append(";\n").toString(), dump());
    }
  }

  private boolean load(Sketch sketch) {
    server.reset();
    try {
      server.execute(sketch.statements());
      return true;
    } catch (Refused refused) {
      return false;
    }
  }

  String dump() {
    StringBuilder dump =
        new StringBuilder(
            "-- Host: here Database: "
                + Server.DATABASE
                + "\n-- Server version "
                + server.flavor().replaceFirst("\\w+-", "")
                + "\nSET foreign_key_checks = 0;\n");
    for (List<String> table : server.query("SHOW FULL TABLES")) {
      dump.append(server.query("SHOW CREATE TABLE " + table.get(0)).get(0).get(1)).append(";\n");
    }
    for (String name :
        server.column(
            "SELECT routine_name FROM information_schema.routines WHERE routine_schema = DATABASE()")) {
      dump.append(server.query("SHOW CREATE FUNCTION " + name).get(0).get(2)).append(";\n");
    }
    for (String name :
        server.column(
            "SELECT trigger_name FROM information_schema.triggers WHERE trigger_schema = DATABASE() ORDER BY action_order")) {
      dump.append(server.query("SHOW CREATE TRIGGER " + name).get(0).get(2)).append(";\n");
    }
    return dump.toString();
  }

  private Plan plan(String from, String to) {
    try {
      return diff.diff(Source.ofText("old", from), Source.ofText("new", to));
    } catch (RuntimeException e) {
      throw new AssertionError("unplanned: " + e.getMessage() + "\n" + from + "\n" + to, e);
    }
  }

  private void requireQuiet(String from, String to) {
    Plan plan = plan(from, to);
    if (!plan.isEmpty()) {
      throw new AssertionError("noisy: " + plan.statements() + "\n" + from + "\n" + to);
    }
  }

  private void run(Plan plan) {
    try {
      server.execute(plan.statements());
    } catch (Refused refused) {
      throw new AssertionError("refused: " + refused.getMessage() + "\n" + plan, refused);
    }
  }

  private void requireSame(Map<String, List<String>> expected, Plan plan) {
    String difference = Description.difference(Description.of(server), expected);
    if (!difference.isEmpty()) {
      throw new AssertionError("missed: " + difference + plan);
    }
  }

  /** Runs the plan on tables with rows. Returns false if the server refuses it for their sake. */
  private boolean keepsRows(Plan plan, Pair pair) {
    fill();
    Rows before = Rows.of(server, Server.DATABASE).renamed(pair.renames());
    try {
      server.execute(plan.statements());
    } catch (Refused refused) {
      // INSERT IGNORE lets in generated values that any later copy refuses.
      if (ROW_ERRORS.contains(refused.code())
          && (plan.toSql().matches("(?s).*-- (MAY FAIL|DESTRUCTIVE).*")
              || pair.old().sql().contains(" AS ("))) {
        return false;
      }
      throw new AssertionError("refused: " + refused.getMessage() + "\n" + plan, refused);
    }
    Rows after = Rows.of(server, Server.DATABASE);
    String marks =
        plan.toSql().lines().filter(line -> line.startsWith("-- DESTRUCTIVE")).collect(joining());
    List<String> unmarked =
        before.columnsChangedIn(after).stream()
            .filter(column -> !marks.contains("`" + column.substring(3) + "`"))
            .toList();
    if (!marks.matches(".*(partition|engine).*")
        && (before.rowsLostIn(after) != 0 || !unmarked.isEmpty())) {
      throw new AssertionError("lost: " + unmarked + "\n" + before + "\n" + after + "\n" + plan);
    }
    return true;
  }

  /**
   * Two small rows, alike in every table so that foreign keys hold, and in some tables one at the
   * limit of each type.
   */
  private void fill() {
    server.execute("SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO', foreign_key_checks = 0");
    for (String table : Rows.tables(server, Server.DATABASE)) {
      List<List<String>> columns = Rows.writableColumns(server, table);
      for (int row = 1; row <= 2 + columns.size() % 2; row++) {
        int number = row;
        try {
          server.execute(
              "INSERT IGNORE INTO "
                  + table
                  + " SET "
                  + columns.stream()
                      .map(column -> column.get(0) + " = " + value(column.get(1), number))
                      .collect(joining(", ")));
        } catch (Refused refused) {
          break;
        }
      }
    }
    server.execute("SET sql_mode = DEFAULT, foreign_key_checks = 1");
  }

  private static String value(String type, int row) {
    boolean extreme = row == 3;
    if (type.matches("(point|geom).*")) {
      return "POINT(1, " + row + ")";
    }
    if (type.matches("(date|time).*")) {
      return "'2020-01-0" + row + (extreme ? " 01:02:03.456789'" : "'");
    }
    if (type.matches("(\\w*int|decimal)\\b.*") && extreme) {
      return type.contains("int") ? "0" : "99999999999.99999";
    }
    if (type.matches("(\\w*char|tinytext|text).*") && extreme) {
      return "CONCAT(REPEAT('é', 290), ' ')";
    }
    return type.equals("uuid")
        ? "UUID()"
        : type.equals("inet6")
            ? "'::" + row + "'"
            : type.equals("json") || type.equals("longtext")
                ? "'" + row + "'"
                : Integer.toString(row);
  }
}
