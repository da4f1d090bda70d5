package dev.schemadiff;

import static dev.schemadiff.RowPlans.MYSQL;
import static dev.schemadiff.RowPlans.messages;
import static dev.schemadiff.RowPlans.plan;
import static dev.schemadiff.RowPlans.steps;
import static dev.schemadiff.RowPlans.writes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeedRowsTest {
  private static final SchemaDiff SEEDING = MYSQL.withSeedRows(true);
  private static final String CLAY =
      "CREATE TABLE clay (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL);\n";
  private static final String BOWL =
      "CREATE TABLE bowl (clay INT, FOREIGN KEY (clay) REFERENCES clay (id));\n";
  private static final String RED = "INSERT INTO clay VALUES (1, 'red');\n";

  @Test
  void planSaysThatItLeavesRowsOut() {
    Plan plan = plan(MYSQL, "", CLAY + "\n" + RED);
    assertThat(writes(plan)).isEmpty();
    assertThat(plan.toSql()).contains("are left out; --seed-rows carries them.\nCREATE TABLE");
    assertThat(plan.diagnostics())
        .singleElement()
        .satisfies(warning -> assertThat(warning.code()).isEqualTo("rows-left-out"))
        .satisfies(warning -> assertThat(warning.text()).startsWith("new.sql:3: warning"));
  }

  @Test
  void scriptOfADumpHasNoCommentOnItsRows() {
    String head = "-- MySQL dump 10.13  Distrib 8.4.2\n-- Server version\t8.4.2\n";
    String foot = "-- Dump completed\n";
    Plan plan = plan(MYSQL, "", head + CLAY + RED + foot);
    assertThat(plan.toSql()).isEqualTo(plan(MYSQL, "", head + CLAY + foot).toSql());
    assertThat(messages(plan)).singleElement().asString().contains("`clay` are left out");
  }

  @Test
  void onlyNewTablesGetRows() {
    assertThat(plan(SEEDING, CLAY, CLAY + RED).isEmpty()).isTrue();
    assertThat(plan(MYSQL, CLAY, CLAY + RED).diagnostics()).isEmpty();
    assertThat(plan(MYSQL, "", CLAY + RED + "DROP TABLE clay;" + CLAY).diagnostics()).isEmpty();
  }

  @Test
  void parentsComeFirstAndInsertsOfOneFormAreJoined() {
    String next =
        "SET foreign_key_checks = 0;"
            + BOWL
            + "INSERT INTO bowl VALUES (2);"
            + CLAY
            + RED
            + "INSERT INTO clay VALUES (2, UPPER('a;b'));"
            + "INSERT IGNORE clay SET name = 'x', id = -3 ON DUPLICATE KEY UPDATE name = \"y\";";
    assertThat(steps(plan(SEEDING, "", next)))
        .containsExactly(
            "CREATE TABLE clay",
            "INSERT INTO clay (id, name) VALUES (1, 'red'), (2, upper('a;b'))",
            "INSERT IGNORE INTO clay (name, id) VALUES ('x', -3) ON DUPLICATE KEY UPDATE name ="
                + " 'y'",
            "CREATE TABLE bowl",
            "INSERT INTO bowl (clay) VALUES (2)");
  }

  @Test
  void rowsFollowARenameAndKeepTheColumnsOfTheirTime() {
    String next = CLAY + RED + "RENAME TABLE clay TO earth; ALTER TABLE earth ADD grit INT FIRST;";
    assertThat(writes(plan(SEEDING, "", next)))
        .containsExactly("INSERT INTO earth (id, name) VALUES (1, 'red')");
  }

  @Test
  void valuesAreReadInTheModeOfTheirScript() {
    String next =
        CLAY
            + "SET sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES';"
            + "INSERT INTO \"clay\" (\"id\", \"name\") VALUES (1, 'a\\');";
    assertThat(writes(plan(SEEDING, "", next)))
        .containsExactly("INSERT INTO clay (id, name) VALUES (1, 'a\\\\')");
  }

  @Test
  void bytesThatAreNotUtf8AreTextOnlyInATextColumn() {
    byte[] next =
        "CREATE TABLE t (a TEXT, b BLOB); INSERT INTO t VALUES ('caf\351', '\351\\0''');"
            .getBytes(ISO_8859_1);
    Source source = Source.ofStream("new.sql", new ByteArrayInputStream(next));
    assertThat(writes(SEEDING.diff(Source.ofText("old.sql", ""), source)))
        .containsExactly("INSERT INTO t (a, b) VALUES ('caf\u00e9', x'e90027')");
  }

  @Test
  void rowThatNeedsAnExistingParentMayFail() {
    assertThat(plan(SEEDING, CLAY, CLAY + BOWL + "INSERT INTO bowl VALUES (1)").toSql())
        .contains("MAY FAIL: rows whose parent under foreign key `bowl_ibfk_1` is not in `clay`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          INSERT INTO clay SELECT 2, 'b'                    | an INSERT has other values than literals
          INSERT INTO clay VALUES (@id, 'b')                | an INSERT has other values than literals
          INSERT INTO clay VALUES (LAST_INSERT_ID(), 'b')   | an INSERT has other values than literals
          INSERT INTO clay VALUES ((SELECT 2), 'b')         | an INSERT has other values than literals
          INSERT INTO clay VALUES (2)                       | a row has 1 values for 2 columns
          UPDATE clay SET name = 'b'                        | a statement other than INSERT writes them
          DELETE FROM clay WHERE id = 1                     | a statement other than INSERT writes them
          LOAD DATA INFILE 'c' INTO TABLE clay              | a statement other than INSERT writes them
          ALTER TABLE clay DROP name                        | an INSERT fills column `name`, which the table does not have in the end
          ALTER TABLE clay ADD grit INT NOT NULL            | an INSERT has no value for column `grit`, which needs one
          """)
  void tableGetsAllOfItsRowsOrNone(String statement, String reason) {
    Plan plan = plan(SEEDING, "", CLAY + RED + BOWL + "INSERT INTO bowl VALUES (1);" + statement);
    assertThat(writes(plan)).isEmpty();
    assertThat(plan.toSql()).contains("left out, as " + reason);
    assertThat(messages(plan))
        .containsExactly(
            "the rows of table `clay` are left out, as " + reason,
            "the rows of table `bowl` are left out, as they refer to rows of `clay`, which gets"
                + " none");
  }
}
