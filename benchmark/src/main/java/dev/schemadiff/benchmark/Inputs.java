package dev.schemadiff.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes a pair of sources, {@code old} and {@code new.sql}, into a folder. */
record Inputs(Path folder) {
  private static final List<String> TYPES =
      List.of(
          "int unsigned NOT NULL DEFAULT '1'",
          "bigint DEFAULT NULL",
          "varchar(120) NOT NULL DEFAULT ''",
          "varchar(200) DEFAULT NULL COMMENT 'any words'",
          "decimal(10,4) NOT NULL DEFAULT '0.0000'",
          "mediumtext",
          "timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP",
          "smallint NOT NULL DEFAULT '0'",
          "enum('draft','sent','paid') NOT NULL DEFAULT 'draft'",
          "time DEFAULT NULL");

  Path old() {
    return folder.resolve("old");
  }

  Path fresh() {
    return folder.resolve("new.sql");
  }

  /** About 15 columns, three indexes and a foreign key. */
  private static String table(int number, boolean changed, boolean chain) {
    Random random = new Random(number);
    StringBuilder sql =
        new StringBuilder(
            "CREATE TABLE `entity_"
                + number
                + "` (\n  `id` int NOT NULL AUTO_INCREMENT,\n  `owner_id` int DEFAULT NULL,\n  `label` varchar("
                + (changed ? 60 : 30)
                + ") NOT NULL,\n");
    for (int i = 5 + random.nextInt(15); i > 0; i--) {
      sql.append("  `value_")
          .append(i)
          .append("` ")
          .append(TYPES.get(random.nextInt(TYPES.size())))
          .append(",\n");
    }
    sql.append(changed ? "  `rank` int DEFAULT NULL,\n  KEY `by_rank` (`rank`),\n" : "")
        .append(
            "  PRIMARY KEY (`id`),\n  UNIQUE KEY `by_label` (`label`),\n  KEY `by_owner` (`owner_id`,`label`)");
    if (number > 0) {
      sql.append(
          ",\n  CONSTRAINT `owner_"
              + number
              + "` FOREIGN KEY (`owner_id`) REFERENCES `entity_"
              + (chain ? number - 1 : random.nextInt(number))
              + "` (`id`)");
    }
    return sql + "\n) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;\n";
  }

  private static String schema(int tables, int changeEvery, boolean chain) {
    return IntStream.range(0, tables)
        .mapToObj(i -> table(i, changeEvery > 0 && i % changeEvery == 0, chain))
        .collect(joining("\n"));
  }

  void tables(int count, int changeEvery) throws IOException {
    write(schema(count, 0, false), schema(count, changeEvery, false));
  }

  /** A chain of foreign keys, created from nothing. */
  void chain(int count) throws IOException {
    write("", schema(count, 0, true));
  }

  void reordered(int columns) throws IOException {
    List<String> names =
        new ArrayList<>(IntStream.range(0, columns).mapToObj(i -> "c" + i + " INT").toList());
    String old = "CREATE TABLE wide (" + String.join(", ", names) + ");";
    Collections.shuffle(names, new Random(1));
    write(old, "CREATE TABLE wide (" + String.join(", ", names) + ");");
  }

  /** Every third bound moves, which takes a statement each. */
  void partitions(int count) throws IOException {
    IntFunction<String> table =
        shift ->
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        "PARTITION p"
                            + i
                            + " VALUES LESS THAN ("
                            + (10 * i + (i % 3 == 0 ? shift : 0))
                            + ")")
                .collect(
                    joining(",\n", "CREATE TABLE parted (a INT) PARTITION BY RANGE (a) (\n", ");"));
    write(table.apply(0), table.apply(1));
  }

  void dump(int megabytes) throws IOException {
    tables(20, 20);
    String insert =
        IntStream.range(0, 20_000)
            .mapToObj(
                i ->
                    "("
                        + i
                        + ",'it\\'s row "
                        + i
                        + "; and so on',-1.25,NULL,'2020-01-02 03:04:05')")
            .collect(joining(",", "INSERT INTO `entity_0` VALUES ", ";\n"));
    while (Files.size(old()) < megabytes * 1_000_000L) {
      Files.writeString(old(), insert, StandardOpenOption.APPEND);
    }
  }

  void history(int migrations, int tables) throws IOException {
    Files.createDirectory(old());
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < migrations; i++) {
      String sql =
          i < tables
              ? table(i, false, false)
              : "ALTER TABLE `entity_" + i % tables + "` ADD COLUMN `later_" + i + "` int;\n";
      Files.writeString(old().resolve("V" + (i + 1) + "__step.sql"), sql);
      all.append(
          i < tables
              ? sql.replace(
                  "  PRIMARY KEY",
                  IntStream.iterate(i + tables, n -> n < migrations, n -> n + tables)
                          .mapToObj(n -> "  `later_" + n + "` int,\n")
                          .collect(joining())
                      + "  PRIMARY KEY")
              : "");
    }
    Files.writeString(fresh(), all + "CREATE TABLE one_more (id int);\n");
  }

  private void write(String old, String fresh) throws IOException {
    Files.writeString(old(), old);
    Files.writeString(fresh(), fresh);
  }
}
