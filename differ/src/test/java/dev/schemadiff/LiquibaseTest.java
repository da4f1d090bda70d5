package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Liquibase's formatted SQL, as Liquibase 4 runs it. */
class LiquibaseTest {
  private static final SchemaDiff TOOL = SchemaDiff.create().withFlavor("mysql-8.4");
  private static final String HEADER = "--liquibase formatted sql\n";
  private static final String FIRST = "--changeset ann:1\nCREATE TABLE t (a INT);\n";

  @TempDir Path folder;

  private static Source changelog(String text) {
    return Source.ofText("log.sql", HEADER + text);
  }

  /** Asserts that a changelog gives a schema, and returns the warnings. */
  private static List<String> assertGives(String text, String schema) {
    Plan plan = TOOL.diff(changelog(text), Source.ofText("new", schema));
    assertThat(plan.statements()).isEmpty();
    return plan.warnings();
  }

  @Test
  void rollbacksAndIgnoredLinesAreNotRun() {
    assertGives(
        """
        --property name:width value:20
        --property name:width value:30
        --changeset ann:1
        --comment: Ann's first
        CREATE TABLE t (a VARCHAR(${width}))
        --rollback DROP TABLE t;
        -- changeset "bob b":2
        ALTER TABLE t ADD b INT --a comment
        /* liquibase rollback
        /* undo */ ALTER TABLE t DROP b;
        */
        --changeset ann:3
        --ignoreLines:1
        DROP TABLE t;
        ALTER TABLE t ADD c INT
        GO
        --ignoreLines:start
        DROP TABLE t;
        --ignoreLines:end
        ALTER TABLE t ADD d INT
        --changeset ann:4 ignore:true
        DROP TABLE t;
        """,
        "CREATE TABLE t (a VARCHAR(20), b INT, c INT, d INT); CREATE TABLE DATABASECHANGELOG (id"
            + " INT)");
  }

  @ParameterizedTest
  @CsvSource({
    "endDelimiter://, //",
    "endDelimiter:$$, ' $$'",
    "endDelimiter:\\$\\$, ' $$'",
    "endDelimiter:/, '\n/'",
    "endDelimiter:\\nGO, '\nGO'",
    "endDelimiter:;, ;"
  })
  void statementsEndAtTheDelimiter(String attribute, String end) {
    assertGives(
        "--changeset ann:1 %s\nCREATE VIEW go AS SELECT 4 / 2 AS h%s\nCREATE PROCEDURE p() BEGIN DO 1; END%s\n"
                .formatted(attribute, end, end)
            + "--changeset ann:2 splitStatements:false\nCREATE PROCEDURE q() BEGIN DO 4\n/\n2; END",
        """
        CREATE VIEW go AS SELECT 4 / 2 AS h;
        DELIMITER //
        CREATE PROCEDURE p() BEGIN DO 1; END//
        CREATE PROCEDURE q() BEGIN DO 4 / 2; END//
        """);
  }

  @Test
  void versionCommentsAreStrippedUnlessKept() {
    String table = "CREATE TABLE t (a INT COMMENT '/*! x */ --y')";
    String sql = "\n" + table + " /*!50100 PARTITION BY HASH (a) */;";
    assertThat(assertGives("--changeset ann:1" + sql, table))
        .singleElement()
        .asString()
        .contains("stripComments:false");
    assertGives("--changeset ann:1 stripComments:false" + sql, table + " PARTITION BY HASH (a)");
  }

  @ParameterizedTest
  @CsvSource({
    "dbms:mysql, true, false",
    "'dbms:h2,MariaDB', false, true",
    "dbms:!h2, true, true",
    "dbms:!mysql, false, true",
    "dbms:all, true, true",
    "dbms:none, false, false",
    "context:!prod, true, true",
    "context:@prod, false, false"
  })
  void attributesChooseChangesets(String attribute, boolean onMySql, boolean onMariaDb) {
    Source log = changelog(FIRST + "--changeset ann:2 " + attribute + "\nALTER TABLE t ADD b INT;");
    assertThat(TOOL.show(log).toSql().contains("`b`")).isEqualTo(onMySql);
    assertThat(TOOL.withFlavor("mariadb-11.8").show(log).toSql().contains("`b`"))
        .isEqualTo(onMariaDb);
  }

  @Test
  void aChangesetThatMayFailEndsAtItsFailure() {
    assertThat(
            assertGives(
                FIRST
                    + "--changeset ann:2 failOnError:false\n"
                    + "ALTER TABLE t ADD b INT;\n"
                    + "ALTER TABLE t ADD a INT;\n"
                    + "ALTER TABLE t ADD c INT;",
                "CREATE TABLE t (a INT, b INT)"))
        .singleElement()
        .asString()
        .startsWith("log.sql:6: warning");
  }

  private static String guarded(String onFail, String condition) {
    return FIRST
        + "--changeset ann:2\n--preconditions onFail:%s\n--precondition-%s\nALTER TABLE t ADD b INT;"
            .formatted(onFail, condition);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MARK_RAN | true  | table-exists table:t
          MARK_RAN | false | table-exists table:T
          CONTINUE | false | view-exists view:t
          WARN     | true  | view-exists view:t
          MARK_RAN | true  | sql-check expectedResult:0 SELECT COUNT(*) FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = 't' AND column_name = 'b';
          MARK_RAN | false | sql-check expectedResult:0 SELECT COUNT(*) FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = 't' AND column_name = 'a'
          MARK_RAN | true  | sql-check expectedResult:'int' SELECT data_type FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = 't'
          """)
  void preconditionsAreTriedOnTheSchemaSoFar(String onFail, boolean runs, String condition) {
    assertGives(
        guarded(onFail, condition),
        runs ? "CREATE TABLE t (a INT, b INT)" : "CREATE TABLE t (a INT)");
  }

  @Test
  void aPreconditionIsNeverPassedOverInSilence() {
    String onRows = "sql-check expectedResult:0 SELECT COUNT(*) FROM t";
    assertThatThrownBy(() -> TOOL.show(changelog(guarded("MARK_RAN", onRows))))
        .hasMessageContainingAll("log.sql:6", "standingIn(\"ann:2\", \"FILE\")");
    assertThat(assertGives(guarded("HALT", onRows), "CREATE TABLE t (a INT, b INT)"))
        .singleElement()
        .asString()
        .contains("log.sql:6", "taken to hold");
    assertThatThrownBy(() -> TOOL.show(changelog(guarded("HALT", "table-exists table:u"))))
        .hasMessageContainingAll("log.sql:6", "halts");
  }

  @Test
  void theOutputOfUpdateSqlIsOneDatabaseWithoutLiquibasesTables() {
    String output =
        """
        CREATE TABLE `empty`.DATABASECHANGELOGLOCK (ID INT NOT NULL);
        --  *****
        --  Update Database Script
        --  *****
        --  Change Log: master.xml
        CREATE TABLE `empty`.t (a INT);
        ALTER TABLE t ADD b INT;
        """;
    Source schema = Source.ofText("new", "CREATE TABLE t (a INT, b INT)");
    assertThat(TOOL.diff(Source.ofText("all.sql", output), schema).statements()).isEmpty();
  }

  @Test
  void aFolderIsRunInTheOrderOfItsPaths() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("10")).resolve("t.sql"), HEADER + FIRST);
    Files.writeString(
        folder.resolve("2.sql"), HEADER + "--changeset ann:2\nALTER TABLE t ADD b INT");
    Files.writeString(folder.resolve("3.sql"), "ALTER TABLE t ADD c INT");
    Plan plan =
        TOOL.diff(Source.of(folder), Source.ofText("new", "CREATE TABLE t (a INT, b INT, c INT)"));
    assertThat(plan.statements()).isEmpty();
    assertThat(plan.warnings()).singleElement().asString().contains("includeAll");
  }

  @ParameterizedTest
  @CsvSource({
    "master.xml, '<?xml version=\"1.0\"?>\n<databaseChangeLog xmlns=\"x\"/>'",
    "master.yaml, '# Ours.\ndatabaseChangeLog:\n  - include: {file: t.sql}'",
    "master.json, '{\"databaseChangeLog\": []}'"
  })
  void otherChangelogsAreRefusedWithTheCure(String name, String text) throws IOException {
    Files.writeString(folder.resolve("t.sql"), HEADER + FIRST);
    for (Path path : List.of(Files.writeString(folder.resolve(name), text), folder)) {
      assertThatThrownBy(() -> Source.of(path)).hasMessageContainingAll(name, "update-sql");
    }
  }
}
