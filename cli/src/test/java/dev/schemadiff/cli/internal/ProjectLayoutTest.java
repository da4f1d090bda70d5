package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding the migrations in a Maven or Gradle project. */
class ProjectLayoutTest {
  private static final String RESOURCES = "app/src/main/resources/";
  @TempDir Path folder;

  private void write(String path, String text) {
    Checkout.write(folder.resolve(path), text);
  }

  /** Writes a script that creates a table with the name of its description. */
  private void migration(String path) {
    write(path, "CREATE TABLE " + path.replaceAll(".*__|\\.sql$", "") + " (a INT);\n");
  }

  private Run run(String arguments) {
    return Run.of(folder, arguments.split(" ", -1));
  }

  private List<String> tables(String arguments) {
    return Pattern.compile("CREATE TABLE `(\\w+)`")
        .matcher(run("show " + arguments).orThrow())
        .results()
        .map(table -> table.group(1))
        .toList();
  }

  /** The path of the migration that adds a table. */
  private String next(String source) {
    write("wanted.sql", run("show " + source).orThrow() + "CREATE TABLE added (a INT);");
    String path = run("flyway -m next " + source + " wanted.sql").orThrow().strip();
    return folder.relativize(folder.resolve(path).normalize()).toString();
  }

  private void git(String... arguments) throws IOException {
    Stream<String> git =
        Stream.of("git", "-C", folder.toString(), "-c", "user.name=t", "-c", "user.email=t@t");
    Process process =
        new ProcessBuilder(Stream.concat(git, Stream.of(arguments)).toList())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(said).isZero();
  }

  private void vendorProject(String url) {
    write(
        RESOURCES + "application.yml",
        """
        spring:
          datasource: {url: '%s', password: hunter2}
          flyway:
            locations: classpath:db/common, classpath:db/{vendor}
            placeholders.name: filled
        """
            .formatted(url));
    write(RESOURCES + "db/common/V1__first.sql", "CREATE TABLE ${name} (a INT);");
    migration(RESOURCES + "db/mysql/V2__for_mysql.sql");
    migration(RESOURCES + "db/mariadb/V3__for_mariadb.sql");
    migration(RESOURCES + "db/h2/V2__for_h2.sql");
    migration("app/target/classes/db/common/V1__copy.sql");
    migration("app/src/test/resources/db/common/V9__test.sql");
    migration("app/docs/example.sql");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {".", "app", RESOURCES + "db", RESOURCES + "db/common", RESOURCES + "db/mysql"})
  void theRootAndEachLocationGiveOneHistory(String path) throws IOException {
    vendorProject("jdbc:mysql://db/shop");
    assertThat(tables(path)).containsExactly("filled", "for_mysql");
    assertThat(run("show " + path).err()).doesNotContain("warning", "hunter2");
    git("init", "-q");
    git("add", ".");
    git("commit", "-qm", "first");
    write(RESOURCES + "application.yml", "not: [valid");
    assertThat(tables("git:HEAD:" + path)).containsExactly("filled", "for_mysql");
    assertThat(tables("git:HEAD:" + path + "@1")).containsExactly("filled");
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:mysql://db/shop,   app,                              mysql/V3",
    "jdbc:mariadb://db/shop, app,                              mariadb/V4",
    "jdbc:h2:mem:test,       app --flavor mariadb-11.8,        mariadb/V4",
    "jdbc:mysql://db/shop,   app/src/main/resources/db/mariadb, mariadb/V4",
    "jdbc:mysql://db/shop,   app/src/main/resources/db/common,  common/V3"
  })
  void writesInTheVendorsFolderUnlessAnotherIsNamed(String url, String source, String expected) {
    vendorProject(url);
    assertThat(next(source)).isEqualTo(RESOURCES + "db/" + expected + "__next.sql");
  }

  @Test
  void saysWhichVendorItAssumes() {
    vendorProject("${URL}");
    assertThat(run("show app").err()).contains("{vendor} is taken to be mysql");
  }

  @ParameterizedTest
  @CsvSource({
    "filesystem:sql/*,        .,        sql/r2",
    "filesystem:sql/r?,       sql/r1,   sql/r1",
    "filesystem:**/r*/V*.sql, .,        sql/r2",
    "'filesystem:sql/r2,filesystem:sql/r*', sql, sql/r2"
  })
  void followsWildcards(String locations, String source, String destination) {
    write("flyway.conf", "flyway.locations=" + locations);
    migration("sql/r1/V1__one.sql");
    migration("sql/r2/V2__two.sql");
    migration("sql/V7__unmatched.sql");
    assertThat(tables(source)).containsExactly("one", "two");
    assertThat(next(source)).isEqualTo(destination + "/V3__next.sql");
  }

  @ParameterizedTest
  @CsvSource({
    "classpath:db/gone,  0, application.properties:1: warning: the location `classpath:db/gone`",
    "classpath:db/x*,    0, matches no file",
    "s3:bucket/sql,      2, not s3:",
    "\"classpath:db/x\",   2, leave them out",
    "${MORE},            2, ${MORE} has no value"
  })
  void noLocationIsPassedOverInSilence(String location, int status, String message) {
    write(RESOURCES + "application.properties", "spring.flyway.locations=db/migration," + location);
    migration(RESOURCES + "db/migration/V1__one.sql");
    Run result = run("show app");
    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(status);
  }

  @Test
  void aMissingLocationIsMentionedWhenTheReplayFails() {
    write(RESOURCES + "application.properties", "spring.flyway.locations=db/gone,db/migration");
    write(RESOURCES + "db/migration/V2__two.sql", "ALTER TABLE one ADD b INT;");
    assertThat(run("show app").err()).containsSubsequence("`db/gone` is not read", "no table");
  }

  @Test
  void pointsToTheVendorsFolderWhenVersionsRepeat() {
    migration(RESOURCES + "db/migration/h2/V1__other.sql");
    migration(RESOURCES + "db/migration/mysql/V1__mine.sql");
    assertThat(run("show app").err()).contains("same version", "db/migration/mysql, or pass");
    assertThat(tables(RESOURCES + "db/migration/mysql")).containsExactly("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:mysql://${HOST}/shop,             needs a value for ${HOST}",
    "jdbc-wrapper:mysql://127.0.0.1/shop, does not start with jdbc:mysql://"
  })
  void driftTakesNoUrlThatItCannotUse(String url, String message) {
    vendorProject(url);
    assertThat(run("drift app").err()).contains(message).doesNotContain("hunter2");
  }

  @Test
  void theProfileCanBeInThePropertiesFile() {
    write(
        RESOURCES + "application-dev.properties",
        "spring.flyway.locations[0]=db/migration\nspring.flyway.locations[1]=filesystem:seed");
    migration(RESOURCES + "db/migration/V1__one.sql");
    migration("app/seed/V2__seed.sql");
    assertThat(tables("app")).containsExactly("one");
    assertThat(tables("app --profile dev")).containsExactly("one", "seed");
    write(".schemadiff.properties", "profile=dev");
    assertThat(tables("app")).containsExactly("one", "seed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anApplicationRunsTheMigrationsOfTheModulesThatItUses(boolean maven) {
    if (maven) {
      write("pom.xml", "<project><modules><module>app</module></modules></project>");
      write("db/pom.xml", "<project><artifactId>shop-db</artifactId></project>");
      write(
          "app/pom.xml",
          "<project><dependencies><dependency><artifactId>shop-db</artifactId></dependency>"
              + "</dependencies></project>");
    } else {
      write("settings.gradle", "include 'app', 'db'");
      write("app/build.gradle.kts", "dependencies {\n  implementation(project(\":db\"))\n}");
    }
    write(RESOURCES + "application.properties", "spring.flyway.placeholders.name=filled");
    write("db/src/main/resources/db/migration/V1__one.sql", "CREATE TABLE ${name} (a INT);");
    for (String path : List.of(".", "app", "db", "db/src/main/resources/db/migration")) {
      assertThat(tables(path)).as(path).containsExactly("filled");
    }
    assertThat(next("app")).isEqualTo("db/src/main/resources/db/migration/V2__next.sql");
    migration("billing/src/main/resources/db/migration/V1__bill.sql");
    assertThat(run("show .").err()).contains("several places", "app", "billing");
    assertThat(tables("billing")).containsExactly("bill");
  }

  @Test
  void aRootIsNeverAHeapOfScripts() {
    write(RESOURCES + "application.properties", "server.port=80");
    migration(RESOURCES + "schema/__one.sql");
    migration("app/dump.sql");
    assertThat(run("show app").err()).contains("a project's root", "app/dump.sql", "/schema");
    assertThat(tables(RESOURCES + "schema")).containsExactly("one");
    migration(RESOURCES + "sql/mysql/V1__mine.sql");
    assertThat(tables("app")).containsExactly("mine");
    migration(RESOURCES + "sql/h2/V1__other.sql");
    assertThat(run("show app").err()).contains("several places", "sql/h2", "sql/mysql");
  }

  @Test
  void aSchemaFolderMayHaveABuildFile() {
    write("schema/pom.xml", "<project/>");
    migration("schema/tables/__one.sql");
    assertThat(tables("schema")).containsExactly("one");
  }

  @Test
  void startsAHistoryInTheUsualPlace() {
    write("app/src/main/java/App.java", "class App {}");
    migration("__wanted.sql");
    assertThat(run("flyway app __wanted.sql").orThrow())
        .endsWith(RESOURCES + "db/migration/V1__change.sql\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          java/db/more/V2__code.java        | package db.more; class V2__code extends BaseJavaMigration {}
          java/db/more/deep/V2__code.java   | package db.more.deep; class V2__code extends Base {}
          java/db.more/V2__code.java        | package db.more; class V2__code extends BaseJavaMigration {}
          kotlin/db/migration/Migrations.kt | package db.migration; class V2__code : BaseJavaMigration()
          kotlin/V2__code.kt                | package db.migration; class V2__code : BaseJavaMigration()
          java/shop/V2__code.java           | package shop; @Component class V2__code extends BaseJavaMigration {}
          """)
  void findsEachClassOnce(String path, String code) {
    write(
        RESOURCES + "application.properties",
        "spring.flyway.locations=db/migration,db/more,db/more/deep\n"
            + "spring.flyway.sql-migration-prefix=M");
    migration(RESOURCES + "db/migration/M1__one.sql");
    write("app/src/main/" + path, code);
    write("app/src/main/java/db/migration/V3__gone.java", "// class V3__gone {}");
    write("app/target/classes/db/more/V2__code.class", "");
    for (String source : List.of("app", RESOURCES + "db/migration")) {
      Run result = run("show " + source);
      assertThat(result.err()).contains(path);
      assertThat(result.status()).isEqualTo(2);
    }
    assertThat(next("app --skip-migration 2")).endsWith("resources/db/migration/M3__next.sql");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          db/callback/Audit.java | class Audit implements Callback { { s.execute(sql); } } | Java callback
          shop/V2__code.java     | class V2__code extends BaseJavaMigration {}             | none of Flyway's locations
          db/migration/Own.java  | class Own implements JavaMigration {}                   | only its code says
          """)
  void mentionsOtherCodeThatFlywayMayRun(String path, String code, String message) {
    migration(RESOURCES + "db/migration/V1__one.sql");
    write("app/src/main/java/" + path, "import org.flywaydb.core.api.*;\n" + code);
    assertThat(run("show app").err()).contains(path + ":1: warning", message);
  }

  @ParameterizedTest
  @CsvSource({"2, takes VERSION=FILE", "2=gone.sql, is not a file"})
  void aStandInIsAVersionAndAFile(String value, String message) {
    migration("db/V1__one.sql");
    assertThat(run("show db --stand-in " + value).err()).contains(message);
  }
}
