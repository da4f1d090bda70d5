package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which database a statement means, and which defaults it has there. */
class DatabasesTest {
  private static final String KILN = "CREATE TABLE kiln (id INT PRIMARY KEY, label VARCHAR(20));\n";
  private static final SchemaDiff TOOL = SchemaDiff.create().withFlavor("mysql-8.4");

  private static Plan diff(SchemaDiff tool, String old, String fresh) {
    return tool.diff(Source.ofText("old.sql", old), Source.ofText("new.sql", fresh));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "shop"})
  void alterDatabaseLeavesEarlierTablesAsTheyAre(String name) {
    Plan plan = diff(TOOL, KILN, KILN + "ALTER DATABASE " + name + " CHARACTER SET latin1;");
    assertThat(plan.statements())
        .containsExactly("ALTER DATABASE CHARACTER SET latin1 COLLATE latin1_swedish_ci");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "shop"})
  void alterDatabaseActsOnLaterTables(String name) {
    Plan plan = diff(TOOL, KILN, "ALTER DATABASE " + name + " CHARACTER SET latin1;" + KILN);
    assertThat(plan.toSql())
        .contains("ALTER DATABASE CHARACTER SET latin1", "DEFAULT CHARSET=latin1");
  }

  @Test
  void tablesBeforeAnAlterThatIsStillToComeHaveTheOtherSidesDefault() {
    String old = "CREATE DATABASE shop CHARACTER SET latin1; USE shop;" + KILN;
    Plan plan = diff(TOOL, old, KILN + "ALTER DATABASE shop CHARACTER SET utf8mb4;");
    assertThat(plan.statements())
        .singleElement()
        .asString()
        .startsWith("ALTER DATABASE CHARACTER SET utf8mb4");
    assertThat(plan.warnings()).isEmpty();
  }

  @Test
  void anAlterThatHasBeenAppliedLeavesNothingToDo() {
    String alter = "ALTER DATABASE CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;";
    String applied = "CREATE DATABASE shop CHARACTER SET latin1; USE shop;" + KILN + alter;
    assertThat(diff(TOOL, applied, KILN + alter).toSql()).isEmpty();
  }

  @Test
  void aTriggerThatKeepsTheOldDefaultIsNamed() {
    String schema =
        "CREATE DATABASE shop CHARACTER SET %s; USE shop;"
            + KILN
            + "\n"
            + "DELIMITER //\n"
            + "CREATE TRIGGER tidy BEFORE INSERT ON kiln FOR EACH ROW BEGIN DECLARE s CHAR(9); SET"
            + " s = NEW.label; END//";
    assertThat(diff(TOOL, schema.formatted("latin1"), schema.formatted("utf8mb4")).warnings())
        .singleElement()
        .asString()
        .contains("trigger `tidy`", "latin1");
  }

  @Test
  void aDefaultThatNoSourceStatesIsNotSetInSilence() {
    assertThat(diff(TOOL, KILN + "ALTER DATABASE CHARACTER SET latin1;", KILN).warnings())
        .singleElement()
        .asString()
        .contains("new.sql: warning", "utf8mb4_0900_ai_ci", "withDefaultCollation()");
  }

  @Test
  void aSourceMayCallItsOwnDatabaseByName() {
    String rest =
        "CREATE TABLE firing (kiln INT, FOREIGN KEY (kiln) REFERENCES %1$skiln (id)); CREATE VIEW v"
            + " AS SELECT id FROM %1$skiln;";
    String plain = KILN + rest.formatted("");
    String qualified = KILN + rest.formatted("shop.");
    assertThat(diff(TOOL, "USE shop;" + plain, qualified).toSql()).isEmpty();
    assertThat(diff(TOOL.withDatabase("shop"), plain, qualified).toSql()).isEmpty();
    assertThat(diff(TOOL, plain, qualified).warnings())
        .anyMatch(line -> line.contains("withDatabase(\"shop\")"));
  }

  @Test
  void aForeignKeyOrViewMayNameADatabaseThatTheSourceLacks() {
    String fresh =
        KILN
            + "ALTER TABLE kiln ADD FOREIGN KEY (id) REFERENCES places.city (id); CREATE VIEW v AS"
            + " SELECT * FROM places.city;";
    assertThat(diff(TOOL, KILN, fresh).toSql())
        .contains("REFERENCES `places`.`city` (`id`)", "FROM places.city")
        .doesNotContain("foreign_key_checks");
  }

  @Test
  void theOtherVendorsDefaultCollationCanBeLeftOut() {
    String table = "CREATE TABLE t (s TEXT) COLLATE utf8mb4_bin;";
    String fresh =
        "CREATE DATABASE shop CHARACTER SET utf8mb4 COLLATE utf8mb4_uca1400_ai_ci; USE shop;"
            + table;
    assertThatThrownBy(() -> diff(TOOL, table, fresh))
        .hasMessageContaining("excluding(\"database:*\")");
    assertThat(diff(TOOL.excluding("database:*"), table, fresh).toSql()).isEmpty();
  }

  @Test
  void whatMysqldumpSaidOnTheTerminalIsPassedOver() {
    String noise =
        """
        Warning: A partial dump from a server that has GTIDs will by default include them all.
        Warning: A dump from a server that has GTIDs enabled will by default include them all.
        In order to ensure a consistent backup of the database, pass --single-transaction.
        mysqldump: Error: 'Access denied' when trying to dump tablespaces
        """;
    assertThat(diff(TOOL, noise + KILN, KILN).toSql()).isEmpty();
  }

  @Test
  void aMydumperFolderHasItsViewsAndItsDatabases(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a-schema-create.sql"), "CREATE DATABASE a;");
    Files.writeString(folder.resolve("b-schema-create.sql"), "CREATE DATABASE b;");
    Files.writeString(folder.resolve("a.kiln-schema.sql"), KILN);
    Files.writeString(folder.resolve("b.kiln-schema.sql"), KILN);
    Files.writeString(
        folder.resolve("b.hot-schema.sql"), "CREATE TABLE hot (id INT) ENGINE=MEMORY;");
    String view = "CREATE VIEW hot AS SELECT id FROM kiln;";
    Files.writeString(folder.resolve("b.hot-schema-view.sql"), "DROP TABLE IF EXISTS hot;" + view);
    String script = "CREATE DATABASE a; USE a;" + KILN + "CREATE DATABASE b; USE b;" + KILN + view;
    assertThat(TOOL.diff(Source.of(folder), Source.ofText("new.sql", script)).toSql()).isEmpty();
  }

  @Test
  void theCounterInADumpIsNoStart() {
    String dump =
        "-- Server version 8.4.2\n"
            + "CREATE TABLE t (id INT NOT NULL AUTO_INCREMENT PRIMARY KEY) AUTO_INCREMENT=4711;";
    assertThat(diff(TOOL, "", dump).toSql()).contains("CREATE TABLE").doesNotContain("4711");
  }

  /** The manual, under "Defining an Encryption Default for Schemas and General Tablespaces". */
  @Test
  void aTableIsEncryptedIfItsDatabaseIs() {
    String database = "CREATE DATABASE shop ENCRYPTION 'Y'; USE shop;";
    assertThat(
            diff(
                    TOOL,
                    database + "CREATE TABLE t (a INT) ENCRYPTION='Y';",
                    "CREATE TABLE t (a INT);")
                .toSql())
        .isEmpty();
    assertThat(diff(TOOL, database, "CREATE TABLE t (a INT) ENCRYPTION='N';").toSql())
        .contains("ENCRYPTION='N'");
  }
}
