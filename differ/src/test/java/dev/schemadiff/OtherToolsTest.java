package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.SchemaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The folders of golang-migrate, goose, dbmate, Prisma and Drizzle, read without Flyway's module.
 */
class OtherToolsTest {
  private static final SchemaDiff TOOL = SchemaDiff.create().withFlavor("mysql-8.4");

  @TempDir Path folder;

  private void write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that the folder gives a schema, and returns the warnings. */
  private List<String> assertGives(String schema) {
    Plan plan = TOOL.diff(Source.of(folder), Source.ofText("new", schema));
    assertThat(plan.statements()).isEmpty();
    return plan.warnings();
  }

  private void assertRefused(String... words) {
    assertThatThrownBy(() -> TOOL.show(Source.of(folder)))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void golangMigrateRunsUpFilesByNumberInOneSession() {
    write("1_t.up.sql", "CREATE TABLE t (a INT); SET sql_mode = 'ANSI_QUOTES'");
    write("1_t.down.sql", "DROP TABLE IF EXISTS t;");
    write("2_b.up.sql", "ALTER TABLE t ADD \"b\" INT; CREATE PROCEDURE p() BEGIN DO 1; DO 2; END;");
    write("2_b.down.sql", "ALTER TABLE t DROP b;");
    write("10_c.up.sql", "ALTER TABLE t ADD c INT; DROP PROCEDURE p");
    write("seed.sql", "DROP TABLE t");
    assertThat(
            assertGives(
                "CREATE TABLE t (a INT, b INT, c INT); CREATE TABLE schema_migrations (v INT)"))
        .satisfiesExactly(
            stray ->
                assertThat(stray).contains("seed.sql:1: warning: golang-migrate does not take"),
            note -> assertThat(note).contains("left out", "schema_migrations"));
  }

  @Test
  void sqlMigrateRunsUpHalvesByNumber() {
    write("2_t.sql", "-- +migrate Up\nCREATE TABLE t (a INT);\n-- +migrate Down\nDROP TABLE t;");
    write(
        "10_b.sql",
        """
        -- +migrate Up notransaction
        ALTER TABLE t ADD b INT;
        -- +migrate Down
        ALTER TABLE t DROP b;
        """);
    assertGives("CREATE TABLE t (a INT, b INT); CREATE TABLE gorp_migrations (id INT)");
  }

  @Test
  void dieselRunsUpFilesByName() {
    write("2024-01-01-000000_t/up.sql", "CREATE TABLE t (a INT);");
    write("2024-01-01-000000_t/down.sql", "DROP TABLE IF EXISTS t;");
    write("2024-02-02-000000_b/up.sql", "ALTER TABLE t ADD b INT;");
    write("2024-02-02-000000_b/down.sql", "ALTER TABLE t DROP b;");
    assertThat(assertGives("CREATE TABLE t (a INT, b INT)")).isEmpty();
  }

  @Test
  void twoFilesWithOneNumberAreRefused() {
    write("1_a.up.sql", "CREATE TABLE a (a INT)");
    write("01_b.up.sql", "CREATE TABLE b (a INT)");
    assertRefused("1_a.up.sql", "01_b.up.sql", "same version, 1");
  }

  @Test
  void gooseRunsUpHalvesByNumber() {
    write(
        "2_t.sql",
        """
        -- +goose NO TRANSACTION
        -- +goose up
        CREATE TABLE t (a INT);
        -- +goose StatementBegin
        CREATE PROCEDURE p() BEGIN DO 1; END
        -- +goose StatementEnd
        ALTER TABLE t ADD b INT COMMENT 'größe …';
        -- +goose Down
        -- +goose StatementBegin
        DROP PROCEDURE p;
        -- +goose StatementEnd
        DROP TABLE t;
        """);
    write(
        "10_c.sql", "-- +goose Up\r\nALTER TABLE t ADD c INT;\r\n-- +goose Down\r\nDROP TABLE t;");
    write("10_c_test.go", "package migrations");
    write("embed.go", "package migrations");
    assertGives(
        """
        CREATE TABLE t (a INT, b INT COMMENT 'größe …', c INT);
        CREATE TABLE goose_db_version (id INT);
        DELIMITER //
        CREATE PROCEDURE p() BEGIN DO 1; END
        """);
  }

  @Test
  void aGoMigrationIsAnError() {
    write("001_t.sql", "-- +goose Up\nCREATE TABLE t (a INT);");
    write("002_backfill.go", "package migrations");
    assertRefused("002_backfill.go:1", "in Go", "standingIn(\"002\", \"FILE\")");
  }

  @Test
  void gooseVariablesMatterOnlyInDdl() {
    String start = "-- +goose Up\nCREATE TABLE t (a TEXT);\n-- +goose ENVSUB ON\n";
    write("1_t.sql", start + "INSERT INTO t\nVALUES ('${OWNER}');\n");
    assertGives("CREATE TABLE t (a TEXT)");
    write("1_t.sql", start + "ALTER TABLE t\nCOMMENT '${OWNER}';\n");
    assertRefused("1_t.sql:5", "ENVSUB");
  }

  @ParameterizedTest
  @CsvSource({"-- +goose Up", "-- migrate:up"})
  void aFileWithoutItsMarkIsRefusedAtTheTrueLine(String mark) {
    write("1_t.sql", mark + "\nCREATE TABLE t (a INT);");
    write("2_b.sql", "ALTER TABLE t ADD b INT;");
    assertRefused("2_b.sql:1", "no line " + mark);
    write("2_b.sql", "\nALTER TABLE t ADD b INT;\n" + mark);
    assertRefused("2_b.sql:2", "is not run");
    write("2_b.sql", "-- A comment.\n" + mark + "\n\nALTER TABLE t DROP nothing;");
    assertRefused("2_b.sql:4:", "nothing");
  }

  @Test
  void dbmateRunsEveryUpBlockByName() {
    write(
        "10_t.sql",
        """
        -- migrate:up transaction:false
        CREATE TABLE t (a INT)
        -- migrate:down
        DROP TABLE t;
        -- migrate:up
        ALTER TABLE t ADD b INT;
        -- migrate:down
        ALTER TABLE t DROP b;
        """);
    write("9_c.sql", "-- migrate:up\nALTER TABLE t ADD c INT;\n-- migrate:down\n");
    assertGives("CREATE TABLE t (a INT, b INT, c INT); CREATE TABLE schema_migrations (v INT)");
    assertThat(TOOL.show(Source.of(folder.resolve("10_t.sql"))).toSql()).contains("`a`", "`b`");
  }

  @Test
  void prismaRunsItsFoldersByName() {
    write("schema.prisma", "");
    write("migrations/migration_lock.toml", "provider = \"mysql\"");
    write("migrations/0_init/migration.sql", "CREATE TABLE t (a INT);");
    write("migrations/0_init-more/migration.sql", "ALTER TABLE t ADD b INT;");
    write("migrations/0_init-more/down.sql", "ALTER TABLE t DROP b;");
    assertGives("CREATE TABLE t (a INT, b INT); CREATE TABLE _prisma_migrations (id INT)");
    write("migrations/migration_lock.toml", "provider = \"postgresql\"");
    assertRefused("migration_lock.toml", "`postgresql`");
  }

  @Test
  void drizzleFollowsItsJournalAndBreakpoints() {
    String journal =
        "{\"dialect\": \"mysql\", \"entries\": [{\"tag\": \"0001_z\"}, {\"tag\": \"%s\"}]}";
    write("meta/_journal.json", journal.formatted("0001_a"));
    write("0001_z.sql", "CREATE TABLE t (a INT)--> statement-breakpoint\nALTER TABLE t ADD b INT;");
    write("0001_a.sql", "ALTER TABLE t ADD c INT;");
    write("0002_abandoned.sql", "DROP TABLE t;");
    assertThat(
            assertGives(
                "CREATE TABLE t (a INT, b INT, c INT); CREATE TABLE __drizzle_migrations (id INT)"))
        .anyMatch(warning -> warning.contains("0002_abandoned.sql"));
    write("0001_a.sql", "DO 1;\n--> statement-breakpoint\nALTER TABLE t DROP nothing;");
    assertRefused("0001_a.sql:3:");
    write("meta/_journal.json", journal.formatted("0003_lost"));
    assertRefused("_journal.json", "`0003_lost`");
  }

  @Test
  void drizzleWithoutAJournalIsNotPrisma() {
    write("20250101_t/migration.sql", "CREATE TABLE t (a INT)\n--> statement-breakpoint\nDO 1");
    write("20250101_t/snapshot.json", "{\"dialect\": \"mysql\"}");
    write("20250102_b/migration.sql", "ALTER TABLE t ADD b INT");
    assertGives("CREATE TABLE t (a INT, b INT); CREATE TABLE __drizzle_migrations (id INT)");
  }

  @Test
  void generatedConstraintNamesAreTrueOnes() {
    write(
        "1_t.up.sql",
        "CREATE TABLE t (a INT, CHECK (a > 0), CHECK (a < 9)); ALTER TABLE t DROP CHECK t_chk_1");
    assertThat(TOOL.diff(Source.of(folder), Source.ofText("new", "CREATE TABLE t (a INT)")).toSql())
        .contains("`t_chk_2`");
  }

  @Test
  void aFolderWithSeveralSchemasIsRefused() {
    write("migrations/1_t.sql", "-- migrate:up\nCREATE TABLE t (a INT);\n-- migrate:down\n");
    write("schema.sql", "CREATE TABLE t (a INT);");
    assertRefused("dbmate's in migrations/", "schema.sql");
    write("postgres/1_t.up.sql", "");
    assertRefused("several", "golang-migrate's in postgres/");
  }

  @Test
  void aPlainFolderKeepsATableWithABookkeepingName() {
    write("1_tables.sql", "CREATE TABLE t (a INT); CREATE TABLE schema_migrations (v INT);");
    assertThat(TOOL.diff(Source.of(folder), Source.ofText("new", "CREATE TABLE t (a INT)")).toSql())
        .contains("DROP TABLE `schema_migrations`");
  }
}
