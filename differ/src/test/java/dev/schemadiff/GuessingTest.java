package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.SchemaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which server and sql_mode are taken for sources that name none. */
class GuessingTest {
  private static final String ITEM = "CREATE TABLE item (id INT PRIMARY KEY, price INT);";

  private static Plan diff(SchemaDiff tool, String old, String fresh) {
    return tool.diff(Source.ofText("old.sql", old), Source.ofText("new.sql", fresh));
  }

  private static Plan diff(String old, String fresh) {
    return diff(SchemaDiff.create(), old, fresh);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ALTER TABLE item ADD CHECK (prise > 0);",
        "ALTER TABLE item ADD CHECK (prise > 0); ALTER TABLE item RENAME COLUMN price TO cost;",
        "/*!80016 ALTER TABLE item ADD KEY (prise) */;",
        "CREATE TABLE long_key (s VARCHAR(2000) PRIMARY KEY); ALTER TABLE item ADD CHECK (prise >"
            + " 0);",
        "CREATE TABLE a (n INT, KEY (n)); CREATE TABLE b (n INT, FOREIGN KEY (n) REFERENCES a (n));"
            + " ALTER TABLE item ADD CHECK (prise > 0);"
      })
  void aTypoIsAnErrorThoughAnotherServerWouldIgnoreIt(String more) {
    assertThatThrownBy(() -> diff(ITEM, ITEM + more))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("column `prise`");
  }

  @Test
  void aCheckPastTheNestingLimitDoesNotVanish() {
    String deep =
        "ALTER TABLE item ADD CHECK (" + "(".repeat(4000) + "price" + ")".repeat(4000) + ");";
    assertThatThrownBy(() -> diff(ITEM, ITEM + deep))
        .hasMessageContaining("nested deeper than the limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CREATE TABLE t (u UUID)                                                  | mariadb-11.8 | the UUID type
          CREATE TABLE t (s TEXT DEFAULT 'x')                                      | mariadb-11.8 | cannot have a literal default
          CREATE TABLE t (v VECTOR(3))                                             | mysql-9      | the VECTOR type
          CREATE TABLE t (a INT, b INT, KEY (a), FOREIGN KEY (b) REFERENCES t (a)) | mysql-8.0    | needs a unique index
          CREATE TABLE t (n INT) ENGINE=MyISAM PARTITION BY HASH (n)               | mysql-5.7    | ignores CHECK constraints
          """)
  void anotherServerIsTakenForWhatItImplementsWithANote(String table, String flavor, String why) {
    Plan plan = diff(ITEM, ITEM + "\n" + table);
    assertThat(plan.toSql()).contains("for " + flavor + " (guessed");
    assertThat(plan.warnings())
        .singleElement()
        .asString()
        .contains(flavor, "mysql-8.4 refuses new.sql:2", why, "withFlavor()");
  }

  @Test
  void aKeyThatFitsOnlyInLatin1KeepsTheServerAndItsChecks() {
    String table = "CREATE TABLE t (s VARCHAR(2000) PRIMARY KEY, CHECK (s > '%s'));";
    Plan plan = diff(table.formatted("a"), table.formatted("b"));
    assertThat(plan.toSql()).contains("for mysql-8.4", "CHECK (`s` > 'b')");
    assertThat(plan.warnings())
        .singleElement()
        .asString()
        .contains("latin1", "withDefaultCharset()");
  }

  @Test
  void aNullThatMariaDbWouldIgnoreIsAnError() {
    assertThatThrownBy(() -> diff(ITEM, "CREATE TABLE item (id INT NULL PRIMARY KEY, price INT);"))
        .hasMessageContaining("new.sql:1");
  }

  @Test
  void aZeroDateKeepsTheServerAndGetsOneWarning() {
    String old =
        "CREATE TABLE a (d DATE DEFAULT '0000-00-00');\n"
            + "CREATE TABLE b (d DATE DEFAULT '2020-00-00');";
    Plan plan = diff(ITEM, ITEM + old + "ALTER TABLE a ADD notes JSON; CREATE PROCEDURE p() DO 1;");
    assertThat(plan.toSql())
        .contains("for mysql-8.4", "`notes` json")
        .doesNotContain("sql_mode = '");
    assertThat(plan.warnings())
        .singleElement()
        .asString()
        .contains("new.sql:1: warning", "NO_ZERO_DATE", "withSqlMode()");
  }

  @Test
  void anOldDumpMayHaveAnEmptyTextDefault() {
    String dump = "-- Server version: 5.0.51\nCREATE TABLE t (s TEXT NOT NULL DEFAULT '');";
    Plan plan = diff(dump, "CREATE TABLE t (s TEXT NOT NULL);");
    assertThat(plan.toSql()).isEmpty();
    assertThat(plan.warnings())
        .singleElement()
        .asString()
        .contains("old.sql:2: warning", "without strict mode");
  }

  @Test
  void aModeThatIsKnownIsNotRelaxed() {
    String table = "CREATE TABLE t (d DATE DEFAULT '0000-00-00');";
    assertThatThrownBy(() -> diff(SchemaDiff.create().withSqlMode("TRADITIONAL"), ITEM, table))
        .hasMessageContaining("its date has zeros");
    assertThatThrownBy(() -> diff(ITEM, "SET sql_mode = 'TRADITIONAL';" + table))
        .hasMessageContaining("its date has zeros");
  }

  @Test
  void aRefusalNamesAFlavorThatADumpHasSet() {
    assertThatThrownBy(
            () -> diff("-- Server version 5.7.44\n" + ITEM, "CREATE TABLE t (a INT INVISIBLE);"))
        .hasMessageEndingWith(
            "note: the server is taken to be mysql-5.7.44 (from the dump's header); withFlavor()"
                + " sets another");
  }

  @Test
  void namesInDoubleQuotesNeedTheirMode() {
    String quoted = "CREATE TABLE \"item\" (\"id\" INT PRIMARY KEY, price INT);";
    assertThatThrownBy(() -> diff(ITEM, quoted))
        .hasMessageContaining("pass withSqlMode(\"ANSI_QUOTES\")");
    assertThat(diff(SchemaDiff.create().withSqlMode("ansi_quotes"), ITEM, quoted).toSql())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sql_mode                 | ANSI_QUOTE | did you mean `ANSI_QUOTES`?
          sql_require_primary_keys | ON         | did you mean `sql_require_primary_key`?
          sql_require_primary_key  | maybe      | takes ON or OFF
          max_connections          | 10         | it follows character_set_collations,
          """)
  void aWrongVariableOrValueIsRefused(String name, String value, String message) {
    assertThatThrownBy(() -> SchemaDiff.create().withServerVariable(name, value))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aVariableThatTheFlavorLacksIsAnError() {
    SchemaDiff tool =
        SchemaDiff.create().withFlavor("mysql-5.7").withServerVariable("old_mode", "");
    assertThatThrownBy(() -> diff(tool, ITEM, ITEM))
        .hasMessageContaining("mysql-5.7 has no variable old_mode");
  }
}
