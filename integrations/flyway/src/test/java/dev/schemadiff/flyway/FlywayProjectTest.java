package dev.schemadiff.flyway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.Column;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Schema;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Flyway project and its next migration, through the public API alone. */
class FlywayProjectTest {
  private static final SchemaDiff SCHEMA_DIFF = SchemaDiff.create();
  private static final FlywayReader READER = FlywayReader.of(SCHEMA_DIFF);
  private static final MigrationRequest REQUEST = MigrationRequest.of("add b");
  private static final Source WITH_B = Source.ofText("new", "CREATE TABLE t (a INT, b INT)");

  @TempDir Path folder;

  @BeforeEach
  void startWithOneTable() {
    write("V1__t.sql", "CREATE TABLE t (a INT);");
  }

  private Path write(String name, String text) {
    return Checkout.write(folder.resolve(name), text);
  }

  private static List<String> columns(Source source) {
    return SCHEMA_DIFF.read(source).table("t").orElseThrow().columns().stream()
        .map(Column::name)
        .toList();
  }

  @Test
  void aProjectIsASourceAtAnyOfItsVersions() {
    FlywayProject project = READER.open(folder);
    write("V2__b.sql", "ALTER TABLE t ADD b INT;");
    assertThat(columns(project.source())).containsExactly("a", "b");
    assertThat(columns(project.sourceAt("1"))).containsExactly("a");
    assertThatThrownBy(() -> project.sourceAt("3"))
        .hasMessageContaining("no migration has version 3");
  }

  @Test
  void aMissingFolderIsNoEmptyHistory() {
    assertThatThrownBy(() -> READER.open(folder.resolve("typo")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("is not a folder");
  }

  @Test
  void theNextMigrationIsWrittenOnce() {
    FlywayProject project = READER.open(folder);
    NextMigration next = project.next(WITH_B);
    assertThat(next.isUpToDate()).isFalse();
    assertThat(next.plan().statements()).singleElement().asString().contains("ADD COLUMN `b`");
    assertThat(folder).isDirectoryNotContaining("glob:**V2*");

    Path file = folder.resolve("V2__add_b.sql");
    assertThat(project.writeNext(WITH_B, REQUEST)).containsExactly(file);
    assertThat(file).hasContent(next.files(REQUEST).get("V2__add_b.sql"));
    assertThat(project.next(WITH_B).isUpToDate()).isTrue();
    assertThat(project.writeNext(WITH_B, REQUEST)).isEmpty();
  }

  @Test
  void aRequestKeepsWhatItIsGiven() {
    MigrationRequest request =
        REQUEST.withSplit(true).withVersion("7").withDestructiveAllowed(true);
    assertThat(request.description()).isEqualTo("add b");
    assertThat(request.version()).contains("7");
    assertThat(request.isSplit()).isTrue();
    assertThat(request.isDestructiveAllowed()).isTrue();
    assertThat(request.hasUndo()).isFalse();
    assertThat(request.hasBaseline()).isFalse();
    assertThat(REQUEST.version()).isEmpty();
  }

  @Test
  void theRequestDecidesTheFiles() {
    NextMigration next =
        READER
            .open(folder)
            .next(Source.ofText("new", "CREATE TABLE t (a INT, b INT); CREATE TABLE u (a INT)"));
    assertThat(next.files(REQUEST.withVersion("7"))).containsOnlyKeys("V7__add_b.sql");
    assertThat(next.files(REQUEST.withUndo(true)))
        .containsOnlyKeys("V2__add_b.sql", "U2__add_b.sql");
    assertThat(next.files(REQUEST.withSplit(true)))
        .containsOnlyKeys("V2__add_b.sql", "V3__add_b.sql");
    assertThat(next.files(REQUEST.withBaseline(true)))
        .containsOnlyKeys("V2__add_b.sql", "B2__baseline.sql");
    assertThat(next.files(REQUEST.withUndo(true).withUndo(false)))
        .containsOnlyKeys("V2__add_b.sql");
  }

  @Test
  void aMigrationThatDiscardsDataMustBeAllowed() {
    FlywayProject project = READER.open(folder);
    Source without = Source.ofText("new", "CREATE TABLE u (b TEXT)");
    assertThatThrownBy(() -> project.writeNext(without, REQUEST))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("would discard data", "withDestructiveAllowed");
    assertThat(folder).isDirectoryNotContaining("glob:**V2*");
    assertThat(project.writeNext(without, REQUEST.withDestructiveAllowed(true))).hasSize(1);
  }

  @Test
  void aReviewThatThrowsStopsTheMigration() {
    Consumer<NextMigration> review =
        next -> {
          throw new IllegalStateException(next.plan().steps().size() + " step");
        };
    assertThatThrownBy(() -> READER.open(folder).writeNext(WITH_B, REQUEST, review))
        .hasMessage("1 step");
    assertThat(folder.toFile().list()).containsExactly("V1__t.sql");
  }

  @Test
  void aRepeatableMigrationThatNeedsAnEditIsReported() {
    write("R__v.sql", "CREATE OR REPLACE VIEW v AS SELECT 1 AS n;");
    NextMigration next =
        READER
            .open(folder)
            .next(Source.ofText("new", "CREATE TABLE t (a INT); CREATE VIEW v AS SELECT 2 AS n"));
    assertThat(next.plan().isEmpty()).isTrue();
    assertThat(next.isUpToDate()).isFalse();
    assertThat(next.diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly("repeatable-migration");
  }

  @Test
  void aSettingWinsOverTheProjectsFiles() {
    write("flyway.conf", "flyway.placeholders.name=from_file");
    write("V2__b.sql", "ALTER TABLE t ADD ${name} INT;");
    assertThat(columns(READER.open(folder).source())).containsExactly("a", "from_file");
    assertThat(columns(READER.withSetting("placeholders.name", "given").open(folder).source()))
        .containsExactly("a", "given");
  }

  @Test
  void aProfileAndTheFlavorChooseTheLocation() {
    write("app/pom.xml", "<project/>");
    write(
        "app/src/main/resources/application-prod.properties",
        "spring.flyway.locations=classpath:db/{vendor}");
    write("app/src/main/resources/db/mysql/V1__t.sql", "CREATE TABLE t (of_mysql INT);");
    write("app/src/main/resources/db/mariadb/V1__t.sql", "CREATE TABLE t (of_mariadb INT);");
    FlywayReader reader = FlywayReader.of(SCHEMA_DIFF.withFlavor("mariadb-11")).withProfile("prod");
    assertThat(columns(reader.open(folder.resolve("app")).source())).containsExactly("of_mariadb");
  }

  @Test
  void aMigrationInJavaIsSkippedOrHasAStandIn(@TempDir Path elsewhere) {
    write("V2__b.java", "");
    Path standIn = Checkout.write(elsewhere.resolve("b.sql"), "ALTER TABLE t ADD b INT;");
    assertThatThrownBy(() -> columns(READER.open(folder).source()))
        .hasMessageContainingAll("skipping(", "standingIn(");
    assertThat(columns(READER.skipping("2").open(folder).source())).containsExactly("a");
    assertThat(columns(READER.standingIn("2", standIn).open(folder).source()))
        .containsExactly("a", "b");
  }

  @Test
  void aSchemaStaysAsItWasWhenItsMigrationsAreEdited() {
    write("afterMigrate.sql", "CREATE TABLE IF NOT EXISTS log (a INT);");
    Schema before = SCHEMA_DIFF.read(Source.of(folder));
    write("V1__t.sql", "CREATE TABLE t (a INT, b INT);");
    write("afterMigrate.sql", "CREATE TABLE IF NOT EXISTS log (a INT, c INT);");
    assertThat(SCHEMA_DIFF.compare(before, SCHEMA_DIFF.read(Source.of(folder))).plan().toSql())
        .contains("ADD COLUMN `b`", "ADD COLUMN `c`");
  }
}
