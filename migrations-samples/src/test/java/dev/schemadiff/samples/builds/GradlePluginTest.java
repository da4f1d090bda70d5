package dev.schemadiff.samples.builds;

import static dev.schemadiff.samples.builds.Project.MIGRATIONS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tasks on SQL files, in real Gradle with the configuration cache. */
class GradlePluginTest {
  private static final String BOOK = "CREATE TABLE book (id INT PRIMARY KEY, title VARCHAR(80));\n";
  private static final String REUSED = "Reusing configuration cache";

  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void makeAProject() {
    BuildTools.requireGradle();
    project = new Project(folder);
    project.write(
        "settings.gradle",
        BuildTools.withMavensRepository(Page.GUIDE.file("groovy", "settings.gradle")));
    project.write(MIGRATIONS + "V1__books.sql", BOOK);
    project.write("schema.sql", BOOK);
  }

  private void script(String text) {
    project.write(
        "build.gradle",
        "plugins { id 'base'; id 'dev.schemadiff' version '" + Checkout.version() + "' }\n" + text);
  }

  @Test
  void checkFailsUntilTheMigrationIsGenerated() {
    script("schemadiff { flavor = 'mysql-8.4' }");
    project.run("gradle check");

    project.replace("schema.sql", "title", "name");
    assertThat(project.fail("gradle check")).contains(REUSED, "run schemadiffGenerate");
    assertThat(project.fail("gradle schemadiffGenerate"))
        .containsSubsequence("--rename book.title=name", "--allow-destructive");

    project.run(
        "gradle check schemadiffGenerate --message 'name it' --rename book.title=name --undo");
    assertThat(project.migrations())
        .containsExactly("U2__name_it.sql", "V1__books.sql", "V2__name_it.sql");
    assertThat(project.read(MIGRATIONS + "V2__name_it.sql"))
        .contains("RENAME COLUMN `title` TO `name`");
  }

  @Test
  void theBlockConfiguresEveryTaskAndATaskMayDiffer() {
    script(
        """
        def made = tasks.register('makeSchema', Copy) {
            from 'template'
            into layout.buildDirectory.dir('schema')
        }
        schemadiff {
            flavor = 'mysql-8.4'
            migrations = file('sql')
            schema = layout.file(made.map { it.destinationDir })
            excludes = ['tmp_*']
            ignore = ['comments']
            ignoreColumns = ['book.cached']
            keep = ['indexes']
            placeholders = [length: '80']
        }
        schemadiffDiff { output = layout.buildDirectory.file('mysql.sql') }
        tasks.register('forMariaDb', dev.schemadiff.gradle.DiffTask) { flavor = 'mariadb-11.8' }
        """);
    project.write(
        "sql/V1__books.sql",
        """
        CREATE TABLE book (id INT PRIMARY KEY, title VARCHAR(${length}), cached INT, KEY (title));
        CREATE TABLE tmp_import (id INT);
        """);
    project.write(
        "template/book.sql",
        "CREATE TABLE book (id INT PRIMARY KEY, title VARCHAR(80) COMMENT 'Whole', tags JSON);");

    assertThat(project.run("gradle schemadiffDiff forMariaDb"))
        .contains("ADD COLUMN `tags` longtext");
    assertThat(project.read("build/mysql.sql"))
        .contains("ADD COLUMN `tags` json")
        .doesNotContain("DROP", "MODIFY");
  }

  @Test
  void aMessageNamesTheSettingAsTheBlockHasIt() {
    script("schemadiff { ignore = ['colour'] }\nschemadiffLint { ignore = [] }");
    project.write(
        "src/main/java/db/migration/V2__fill.java",
        "package db.migration; public class V2__fill extends BaseJavaMigration {}");
    assertThat(project.fail("gradle schemadiffLint schemadiffDiff schemadiffExport --continue"))
        .contains(
            "schemadiff.ignore takes",
            "schemadiff.skipMigrations.add(\"2\")",
            "schemadiff.entities")
        .doesNotContain("--ignore", "--skip-migration", "-Dschemadiff");
  }

  @Test
  void flywaysOwnPluginSaysWhereTheMigrationsAre() {
    project.write(
        "build.gradle",
        BuildTools.withMavensRepository(
            """
            buildscript {
                repositories { mavenCentral() }
                dependencies { classpath 'org.flywaydb:flyway-gradle-plugin:%s' }
            }
            plugins { id 'dev.schemadiff' version '%s' }
            apply plugin: 'org.flywaydb.flyway'
            schemadiff { flavor = 'mysql-8.4' }
            flyway {
                locations = ['filesystem:db']
                sqlMigrationPrefix = 'M'
                placeholders = [length: 40]
            }
            """
                .formatted(Checkout.property("flyway.version"), Checkout.version())));
    project.write("db/M1__books.sql", BOOK.replace("80", "${length}"));

    assertThat(project.fail("gradle schemadiffCheck"))
        .contains("MODIFY COLUMN `title` varchar(80)");
    project.run("gradle schemadiffCheck -Pflyway.placeholders.length=80");
  }

  @Test
  void lintAndReviewWithTheManualsKotlinScript() {
    project.write("build.gradle.kts", Page.GRADLE.file("kotlin", "build.gradle.kts"));
    project.write("db/schema.sql", BOOK);
    project.replace(MIGRATIONS + "V1__books.sql", "(80)", "(80), price FLOAT");
    project.run(
        "git init -q && git add src && git -c user.name=test -c user.email=test@example.com"
            + " -c commit.gpgsign=false commit -q -m start");

    assertThat(project.fail("gradle schemadiffLint")).contains("The lint has failed");
    assertThat(project.read("build/reports/schema.sarif")).contains("float-column");

    project.write(MIGRATIONS + "V2__drop.sql", "ALTER TABLE book DROP price;\n");
    assertThat(project.fail("gradle schemadiffLint schemadiffReview --base HEAD --format markdown"))
        .contains("The lint has passed", "The review has failed");
    assertThat(project.read("build/schemadiff-review.md")).contains("V2__drop.sql");
  }
}
