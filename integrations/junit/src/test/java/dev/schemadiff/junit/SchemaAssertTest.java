package dev.schemadiff.junit;

import static dev.schemadiff.junit.SchemaAssert.assertThatMigrations;
import static dev.schemadiff.junit.SchemaAssert.assertThatSchema;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.jpa.Entities;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaAssertTest {
  private static final String MIGRATIONS = "src/main/resources/db/migration/";
  private static final String KILN = "CREATE TABLE kiln (id BIGINT PRIMARY KEY);";
  private static final Path SCHEMA = Path.of("schema.sql");

  @TempDir Path project;
  private SchemaAssert migrations;

  @BeforeEach
  void startProject() throws IOException {
    write("pom.xml", "<project/>");
    write(MIGRATIONS + "V1__start.sql", KILN);
    migrations = assertThatMigrations().inDirectory(project);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    return Files.writeString(project.resolve(name), text);
  }

  @Test
  void failureShowsTheDifferenceAndTheSql() throws IOException {
    write("schema.sql", "CREATE TABLE kiln (id BIGINT PRIMARY KEY, heat INT)");
    assertThatThrownBy(() -> migrations.matches(SCHEMA))
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith(
            """
            Expected the migrations to match schema.sql, but this is missing:
              add column `heat` to table `kiln`

            This SQL makes the change:
            """)
        .hasMessageContaining("ALTER TABLE `kiln`\n  ADD COLUMN `heat` int DEFAULT NULL;");

    write(MIGRATIONS + "V2__heat.sql", "ALTER TABLE kiln ADD heat INTEGER");
    migrations.matches(SCHEMA).hasNoLintErrors();
    assertThatMigrations(project.resolve(MIGRATIONS)).matches(project.resolve(SCHEMA));
  }

  @Test
  void repeatableMigrationThatNeedsAnEditFails() throws IOException {
    write(MIGRATIONS + "R__view.sql", "CREATE OR REPLACE VIEW v AS SELECT 1 AS a");
    write("schema.sql", KILN + "CREATE VIEW v AS SELECT 2 AS a");
    assertThatThrownBy(() -> migrations.matches(SCHEMA))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("view `v` belongs to a repeatable migration");
  }

  @Test
  void optionsComeFromTheProjectsFileAndTheTest() throws IOException {
    write(MIGRATIONS + "V2__more.sql", "CREATE TABLE tmp_a (a INT)");
    write("schema.sql", KILN);
    write(".schemadiff.properties", "skip-destructive=true");
    assertThatThrownBy(() -> migrations.matches(SCHEMA)).hasMessageContaining("DROP TABLE `tmp_a`");
    migrations.withOption("exclude", "tmp_*").matches(SCHEMA);
    write(".schemadiff.properties", "exclude=tmp_*");
    migrations.matches(SCHEMA);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> migrations.withOption("exclud", "x"))
        .withMessageContaining("did you mean `exclude`?");
  }

  @Test
  void lintFailsOnErrorsOnly() throws IOException {
    SchemaAssert schema =
        assertThatSchema(write("schema.sql", "CREATE TABLE p (id INT PRIMARY KEY, price FLOAT)"));
    schema.hasNoLintErrors();
    assertThatThrownBy(() -> schema.withOption("rule", "float-column=error").hasNoLintErrors())
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("but found 1:")
        .hasMessageContaining("schema.sql:1")
        .hasMessageContaining("float-column");
  }

  @Test
  void sourceThatCannotBeReadIsAnErrorWithItsCure() throws IOException {
    write("schema.sql", "");
    assertThatIllegalStateException()
        .isThrownBy(() -> migrations.matches(SCHEMA))
        .withMessageContaining("withOption(\"allow-empty\"");
    migrations.withOption("allow-empty").withOption("exclude", "kiln").matches(SCHEMA);
  }

  @Test
  void lintOfNothingFails() {
    assertThatThrownBy(() -> assertThatMigrations(project.resolve("typo")).hasNoLintErrors())
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("there is no folder");
  }

  @Test
  void failureNamesTheEntity() throws IOException {
    assertThatThrownBy(() -> migrations.matchesEntities("com.example.kilns"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("com.example.kilns.Kiln: add column `heat` to table `kiln`");
    write(MIGRATIONS + "V2__heat.sql", "ALTER TABLE kiln ADD heat INT, ADD KEY by_hand (heat)");
    migrations.matchesEntities(Entities.onClassPath().inPackage("com.example.kilns"));
  }
}
