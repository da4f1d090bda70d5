package dev.schemadiff.flyway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A placeholder needs a value only where it can affect the schema. */
class PlaceholderTest {
  @TempDir Path folder;

  private Shown show(String migration, String... settings) {
    Checkout.write(folder.resolve("db/flyway.conf"), String.join("\n", settings));
    Checkout.write(folder.resolve("db/V1__first.sql"), "CREATE TABLE t (a TEXT);\n" + migration);
    return Shown.in(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO t VALUES ('${x}'), (${x})",
        "UPDATE ${x}.t SET a = '${x}'",
        "DELETE FROM t WHERE a = ${x}",
        "SELECT * FROM ${x}",
        "CREATE USER '${x}'@'%' IDENTIFIED BY '${y}'; GRANT ALL ON ${x}.* TO ${x}",
        "-- ${flyway:timestamp}\nALTER TABLE t /* ${x} */ FORCE",
        "CREATE PROCEDURE p() BEGIN /* ${x} */ DO 1; END; DROP PROCEDURE p",
        "ALTER TABLE t AUTO_INCREMENT = ${x}",
        "CREATE TEMPORARY TABLE work AS SELECT '${x}' AS a",
        "SET @v = '${x}', @w = ${y}; UPDATE t SET a = @v",
        "SET GLOBAL max_connections = ${x}",
        "SELECT MAX(a) INTO @v FROM ${x}.t",
        "SET @v = '${x}', @s = 'DO 1'; PREPARE s FROM @s; EXECUTE s",
        "CREATE PROCEDURE p(v TEXT) INSERT INTO t VALUES (v); CALL p('${x}'); DROP PROCEDURE p",
      })
  void needsNoValueIn(String sql) {
    Shown result = show(sql + ";\nALTER TABLE t ADD b INT;");
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).isEqualTo(show("ALTER TABLE t ADD b INT;").orThrow());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ALTER TABLE ${x} ADD b INT",
        "ALTER TABLE t ADD `b${x}` INT",
        "ALTER TABLE t COMMENT 'for ${x}'",
        "ALTER TABLE t COMMENT 'AUTO_INCREMENT = ${x}'",
        "/*!50000 ALTER TABLE t COMMENT '${x}' */",
        "${x}",
        "USE ${x}",
        "CALL `${x}`()",
        "CREATE TEMPORARY TABLE ${x} (a INT)",
        "CREATE VIEW v AS SELECT '${x}' AS a",
        "CREATE PROCEDURE p() BEGIN DO 1; INSERT INTO t VALUES (${x}); END",
        "SET sql_mode = '${x}'",
        "SET foreign_key_checks = ${x}",
        "PREPARE s FROM 'DROP TABLE ${x}'; EXECUTE s",
        "SET @v = '${x}'; SET @s = CONCAT('DROP TABLE ', @v); PREPARE s FROM @s; EXECUTE s",
        "SET @s = IF('${x}' = 'test', 'DROP TABLE t', 'DO 0'); PREPARE s FROM @s; EXECUTE s",
        "SELECT '${x}' INTO @s; PREPARE s FROM @s; EXECUTE s",
        "CREATE PROCEDURE p(v INT) BEGIN IF v THEN DROP TABLE t; END IF; END; CALL p(${x})",
      })
  void needsAValueIn(String sql) {
    Shown result = show(sql + ";");
    assertThat(result.failed()).isTrue();
    assertThat(result.err())
        .contains(
            "V1__first.sql:2:" + (sql.lastIndexOf("${x}") + 1) + ": error: placeholder `x`",
            "flyway.placeholders.x",
            "placeholderReplacement=false");
  }

  @Test
  void eitherCureWorks() {
    String sql = "ALTER TABLE t COMMENT '${x}';";
    assertThat(show(sql, "flyway.placeholders.x=given").orThrow()).contains("'given'");
    assertThat(show(sql, "flyway.placeholderReplacement=false").orThrow()).contains("'${x}'");
  }

  @Test
  void oneThatLooksLikeACommentIsNotTakenForOne() {
    assertThat(
            show(
                    "ALTER TABLE t ADD b INT #[more]\n;",
                    "flyway.placeholderPrefix=#[",
                    "flyway.placeholderSuffix=]")
                .err())
        .contains("placeholder `more` has no value");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ALTER TABLE t COMMENT '${flyway:defaultSchema}'",
        "ALTER TABLE t ADD b CHAR(64) DEFAULT '${flyway:database}'",
        "CREATE VIEW v AS SELECT '${flyway:database}' AS a",
        "CREATE PROCEDURE p() SELECT * FROM ${flyway:defaultSchema}.t"
      })
  void saysWhereTheUnknownNameOfTheDatabaseIsLeft(String sql) {
    assertThat(show(sql).err()).contains("warning", "withDatabase() sets it");
    assertThat(show(sql, "flyway.defaultSchema=shop").err()).isEmpty();
  }

  @Test
  void theNameOfTheDatabaseIsNotNeededBeforeATable() {
    Shown result =
        show(
            """
            CREATE TABLE ${flyway:defaultSchema}.u (a INT PRIMARY KEY,
              FOREIGN KEY (a) REFERENCES ${flyway:defaultSchema}.u (a));
            CREATE VIEW v AS SELECT a FROM ${flyway:defaultSchema}.u;
            """);
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("TABLE `u`").doesNotContain("flyway");
  }

  @Test
  void theBuiltInOnesHaveTheirValues() {
    assertThat(
            show(
                    "ALTER TABLE t COMMENT '${flyway.defaultSchema} ${flyway.database}"
                        + " ${flyway.user} ${flyway.table} ${flyway.filename}"
                        + " ${flyway.environment}';",
                    "flyway.placeholderSeparator=.",
                    "flyway.url=jdbc:mysql://localhost/entry?user=deployer",
                    "flyway.defaultSchema=shop")
                .orThrow())
        .contains("'shop entry deployer flyway_schema_history V1__first.sql default'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"flyway:timestamp", "flyway:user", "flyway:workingDirectory"})
  void aBuiltInOneThatCannotBeKnownIsNotInvented(String name) {
    String sql = "ALTER TABLE t COMMENT '${" + name + "}';";
    assertThat(show(sql).err()).contains("error: placeholder `" + name + "`");
    assertThat(show(sql, "flyway.placeholders." + name + "=given").orThrow()).contains("'given'");
  }
}
