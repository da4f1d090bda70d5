package dev.schemadiff.flyway.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.LintReport;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.all.LintResult;
import dev.schemadiff.internal.lint.all.Linter;
import dev.schemadiff.internal.lint.all.Rules;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.view.LintReportView;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What an ignore comment silences. In each script, {@code IGNORE} stands for the words of a
 * comment, the column {@code quiet} must be silenced, and the column {@code loud} must not.
 */
class IgnoreCommentTest {
  private static final SchemaDiff LINTER =
      SchemaDiff.create().withLevel("float-column", Level.WARNING);

  @TempDir Path folder;

  private static String filled(String sql) {
    return sql.replace("IGNORE", "schemadiff:ignore float-column it is a measurement");
  }

  private static List<String> subjects(List<Finding> findings, String rule) {
    return findings.stream()
        .filter(found -> found.code().equals(rule))
        .map(Finding::subject)
        .toList();
  }

  private static void assertSilencesOnlyQuiet(Source source) {
    LintReport report = LINTER.lint(source);
    assertThat(subjects(report.ignored(), "float-column"))
        .singleElement()
        .asString()
        .contains("`quiet`");
    assertThat(subjects(report.findings(), "float-column"))
        .singleElement()
        .asString()
        .contains("`loud`");
    assertThat(report.findings()).noneMatch(found -> found.code().endsWith("-ignore"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE TABLE t (\n -- IGNORE\n quiet FLOAT,\n loud FLOAT)",
        "CREATE TABLE t (\n loud FLOAT,\n -- IGNORE\n -- More words.\n\n quiet FLOAT)",
        "CREATE TABLE t (\n quiet FLOAT, -- IGNORE\n loud FLOAT)",
        "CREATE TABLE t (\n loud FLOAT,\n quiet FLOAT # IGNORE\n);",
        "CREATE TABLE t (\n quiet FLOAT /* IGNORE */,\n loud FLOAT)",
        "CREATE TABLE t (\n loud FLOAT,\n /* IGNORE */ quiet FLOAT)",
        "CREATE TABLE t (\n loud FLOAT,\n /*\n  * In degrees.\n  * IGNORE\n  */\n quiet FLOAT)",
        "CREATE TABLE t (\n loud FLOAT\n -- IGNORE\n , quiet FLOAT)",
        "CREATE TABLE t (\n quiet FLOAT\n  NOT NULL, -- IGNORE\n loud FLOAT)",
        "CREATE TABLE t (quiet FLOAT, -- IGNORE\n loud FLOAT)",
        "CREATE TABLE t (\n quiet FLOAT, -- In degrees. IGNORE\n loud FLOAT)",
        "CREATE TABLE t (\r\n quiet FLOAT, -- IGNORE\r\n loud FLOAT)",
        "CREATE TABLE t (\r loud FLOAT,\r quiet FLOAT, -- IGNORE\r x INT)",
        "CREATE TABLE u (loud FLOAT);\r\r-- IGNORE\rCREATE TABLE t (\r quiet FLOAT)",
        "-- IGNORE\nCREATE TABLE t (a INT,\n quiet FLOAT);\nCREATE TABLE u (loud FLOAT);",
        "--IGNORE\nCREATE TABLE t (\n quiet FLOAT);\nCREATE TABLE u (loud FLOAT);",
        "CREATE TABLE t ( -- IGNORE\n quiet FLOAT);\nCREATE TABLE u (loud FLOAT);",
        "CREATE TABLE t (\n quiet FLOAT\n) ENGINE=InnoDB; -- IGNORE\nCREATE TABLE u (loud FLOAT);",
        "CREATE TABLE u (loud FLOAT);\nCREATE TABLE t (quiet FLOAT); -- IGNORE",
        "CREATE TABLE u (loud FLOAT);\n-- IGNORE\nDELIMITER $$\nCREATE TABLE t (\n quiet FLOAT)$$",
        "CREATE TABLE t (a INT);\nALTER TABLE t\n ADD quiet FLOAT, -- IGNORE\n ADD loud FLOAT;",
        "CREATE TABLE t (loud FLOAT);\n-- IGNORE\nALTER TABLE t\n ADD quiet FLOAT;",
        "CREATE TABLE t (\n loud FLOAT COMMENT '-- IGNORE',\n quiet FLOAT -- IGNORE\n)",
        "CREATE TABLE t (\n loud FLOAT COMMENT 'it\\'s\n-- IGNORE\n',\n quiet FLOAT -- IGNORE\n)",
        "CREATE TABLE t (\n loud FLOAT, -- it's loud\n quiet FLOAT -- IGNORE\n)",
        "CREATE TABLE t (\n -- old FLOAT, -- IGNORE\n loud FLOAT,\n quiet FLOAT -- IGNORE\n)",
        "CREATE TABLE t (\n loud FLOAT,\n quiet FLOAT -- @renamed from=old IGNORE\n)"
      })
  void inAFileAndInAMigration(String sql) {
    assertSilencesOnlyQuiet(Source.ofText("schema.sql", filled(sql)));
    Checkout.write(folder.resolve("V1__create.sql"), filled(sql));
    assertSilencesOnlyQuiet(Source.of(folder));
  }

  @Test
  void itHoldsWhenLaterMigrationsRenameAndRedefineTheColumn() {
    Checkout.write(folder.resolve("V1__a.sql"), filled("CREATE TABLE t (\n a FLOAT -- IGNORE\n);"));
    Checkout.write(
        folder.resolve("V2__b.sql"),
        "ALTER TABLE t CHANGE a quiet DOUBLE, ADD loud FLOAT;\nRENAME TABLE t TO u;");
    assertSilencesOnlyQuiet(Source.of(folder));
  }

  @Test
  void itEndsWithTheColumn() {
    Checkout.write(
        folder.resolve("V1__a.sql"),
        filled("CREATE TABLE t (\n loud FLOAT, -- IGNORE\n quiet FLOAT -- IGNORE\n);"));
    Checkout.write(folder.resolve("V2__b.sql"), "ALTER TABLE t DROP loud, ADD loud FLOAT;");
    assertSilencesOnlyQuiet(Source.of(folder));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        -- +goose Up
        -- IGNORE
        CREATE TABLE t (quiet FLOAT);
        CREATE TABLE u (loud FLOAT);
        -- +goose Down
        -- schemadiff:ignore
        DROP TABLE t;
        """,
        """
        -- migrate:up
        CREATE TABLE t (quiet FLOAT); -- IGNORE
        CREATE TABLE u (loud FLOAT);
        -- migrate:down
        """,
        """
        --liquibase formatted sql
        --changeset a:1
        CREATE TABLE u (loud FLOAT);
        --changeset a:2
        -- IGNORE
        CREATE TABLE t (quiet FLOAT);
        """
      })
  void inTheMigrationsOfOtherTools(String sql) {
    Checkout.write(folder.resolve("20240101000000_create.sql"), filled(sql));
    assertSilencesOnlyQuiet(Source.of(folder));
  }

  @Test
  void aFindingOnATableIsSilencedAtAnyStatementOnIt() {
    String sql =
        """
        CREATE TABLE quiet (a INT);
        CREATE TABLE loud (a INT);
        -- schemadiff:ignore missing-comment, float-column it explains itself
        ALTER TABLE quiet ADD b FLOAT;
        """;
    LintReport report =
        LINTER
            .withRuleOption("missing-comment", "on", "table")
            .lint(Source.ofText("schema.sql", sql));
    assertThat(subjects(report.findings(), "missing-comment")).containsExactly("table `loud`");
    assertThat(report.ignored())
        .extracting(Finding::code)
        .containsExactly("missing-comment", "float-column");
  }

  @Test
  void aCommentThatIsWrittenWrongSilencesNothing() {
    String sql = "CREATE TABLE t (a FLOAT); -- schemadiff:ignore float-column";
    assertThat(LINTER.lint(Source.ofText("schema.sql", sql)).findings())
        .extracting(Finding::code)
        .contains("float-column", "invalid-ignore");
  }

  @Test
  void inABodyItIsAboutOneStatement() {
    String sql =
        """
        DELIMITER $$
        CREATE PROCEDURE p() BEGIN
          -- IGNORE
          SELECT 1
            FROM t;
          SELECT 2;
          SELECT 3; -- IGNORE
        END$$
        -- IGNORE
        CREATE PROCEDURE q() BEGIN
          SELECT 4;
          SELECT 5;
        END$$
        CREATE PROCEDURE r() SELECT 6$$
        """;
    Linter linter = new Linter(Bridge.INSTANCE.options(LINTER));
    Reading reading =
        Reading.of(
            List.of(Bridge.INSTANCE.content(Source.ofText("schema.sql", filled(sql)))),
            linter.options(),
            false);
    Subject subject = Subject.of(ObjectKind.PROCEDURE, ObjectName.of("p"));
    LintResult result =
        linter.settle(
            Stream.of(5, 6, 7, 12, 14)
                .map(
                    line ->
                        Rules.require("float-column")
                            .finding(subject, "found")
                            .at(new Location("schema.sql", line)))
                .toList(),
            reading.sides().get(0),
            reading.server());
    assertThat(new LintReportView(result).toString())
        .isEqualTo(
            """
            schema.sql:6:3: warning: found [float-column]
                6 |   SELECT 2;
                  |   ^^^^^^^^^
            schema.sql:14:1: warning: found [float-column]
               14 | CREATE PROCEDURE r() SELECT 6
                  | ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
            """);
  }

  @Test
  void aCommentOnOneClauseDoesNotAcknowledgeTheLossInAnother() {
    String create = "CREATE TABLE t (id INT PRIMARY KEY, a INT, b INT, c INT, d INT, e INT);";
    Checkout.write(folder.resolve("old/V1__a.sql"), create);
    Checkout.write(folder.resolve("new/V1__a.sql"), create);
    Checkout.write(
        folder.resolve("new/V2__b.sql"),
        """
        ALTER TABLE t DROP a, -- schemadiff:ignore destructive-statement unused
          DROP b;
        ALTER TABLE t
          DROP c; -- schemadiff:ignore destructive-statement unused
        -- schemadiff:ignore destructive-statement unused
        ALTER TABLE t
          DROP d,
          DROP e;
        """);
    LintReport report =
        OnlyRules.of("destructive-statement")
            .review(Source.of(folder.resolve("old")), Source.of(folder.resolve("new")));
    assertThat(report.ignored()).hasSize(2);
    assertThat(report.findings())
        .singleElement()
        .asString()
        .contains("V2__b.sql:1:1", "the ignore comment in line 1 is on a part of the statement");
  }
}
