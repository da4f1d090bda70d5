package dev.schemadiff.samples.apply;

import static dev.schemadiff.samples.apply.Applying.assertStatus;
import static dev.schemadiff.samples.apply.Applying.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.Main;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Servers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code apply} refuses, and what it reports. */
class ApplyTest {
  private static final String TABLE = "CREATE TABLE t (id INT PRIMARY KEY, a INT, b VARCHAR(20));";
  private static final String OLD = TABLE + "INSERT INTO t VALUES (1, 5, 'x'), (2, 5, 'y');";
  private static final String INDEXED = TABLE.replace("(20)", "(20), KEY (b)");

  @TempDir Path folder;

  private static void assertRefused(Applying apply, String cause, String... flags) {
    String before = apply.definition("TABLE t");
    assertStatus(apply.run(flags), 3, cause);
    assertThat(apply.definition("TABLE t")).isEqualTo(before);
  }

  private static String digest(Applying apply, String... flags) {
    Processes.Result result =
        apply.run(Stream.concat(Stream.of("--dry-run"), Stream.of(flags)).toArray(String[]::new));
    assertStatus(result, 0);
    return result.out().replaceFirst("(?s).*-- Digest: (\\p{XDigit}{32})\n", "$1");
  }

  @OnBothVendors
  void runsThePlanOnlyWithAYes(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, INDEXED);
    assertRefused(apply, "--yes");

    Processes.Result result = apply.run("--yes");
    assertStatus(result, 0, "[1/1] done after", "1 statement has run, and nothing differs");
    assertThat(result.out()).contains("LOCK=NONE", "ADD KEY `b` (`b`)");
    apply.assertEqual();
    assertThat(apply.server().column("SHOW TABLES")).containsExactly("t");
    assertStatus(apply.run(), 0, "nothing differs");
  }

  @ParameterizedTest
  @CsvSource({"'', 3", "n, 3", "yes please, 3", "y, 0"})
  void asksOnATerminal(String answer, int status) {
    Applying apply = Applying.of("mysql-8.4", folder, OLD, INDEXED);
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream((answer + "\n").getBytes(UTF_8)),
            OutputStream.nullOutputStream(),
            new PrintStream(screen, true, UTF_8),
            Map.of("HOME", folder.toString()),
            folder,
            () -> false,
            () -> true);

    assertThat(Main.run(List.of("apply", apply.server().url(), "new.sql"), console))
        .isEqualTo(status);
    assertThat(screen.toString(UTF_8))
        .containsSubsequence("\033[32mADD\033[0m KEY `b`", "/tested? [y/N]");
    assertThat(apply.definition("TABLE t").contains("KEY `b`")).isEqualTo(status == 0);
  }

  @OnBothVendors
  void discardsDataOnlyIfThatIsAllowed(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, INDEXED.replace("a INT, ", ""));
    assertRefused(apply, "--allow-destructive", "--yes");
    assertRefused(apply, "--fail-on", "--yes", "--allow-destructive", "--fail-on", "breaking");

    assertStatus(
        apply.run("--yes", "--skip-destructive"),
        0,
        "column `a`",
        "done",
        "has run, and nothing else differs (1 change is skipped)");
    assertStatus(
        apply.run("--yes", "--skip-destructive"),
        0,
        "schemadiff: nothing else differs (1 change is skipped)");
    assertThat(apply.definition("TABLE t")).contains("`a` int", "KEY `b`");
    assertStatus(apply.run("--yes", "--allow-destructive"), 0, "column `a`, which is dropped: 2");
    apply.assertEqual();
  }

  @OnBothVendors
  void runsOnlyThePlanThatWasReviewed(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, TABLE.replace("(20)", "(30)"));
    String digest = digest(apply, "--any-algorithm");

    // The statement is the same, but now it shortens the column.
    apply.server().execute("ALTER TABLE t MODIFY b VARCHAR(40)");
    assertRefused(
        apply, "--expect", "--yes", "--any-algorithm", "--allow-destructive", "--expect", digest);

    apply
        .server()
        .execute(
            "ALTER TABLE t MODIFY b VARCHAR(20)",
            "INSERT INTO t VALUES (3, 3, 'z')",
            "ANALYZE TABLE t");
    assertStatus(apply.run("--yes", "--any-algorithm", "--expect", digest), 0, "done");
    assertStatus(apply.run("--yes", "--expect", digest), 0, "nothing differs");
  }

  @OnBothVendors
  void refusesAPlanThatHasChangedSinceItWasShown(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, INDEXED);
    Processes.Result result =
        apply.run(
            at("1 statement:", () -> apply.server().execute("ALTER TABLE t ADD hotfix INT")),
            "--yes",
            "--allow-destructive");

    assertStatus(result, 3, "has changed since the plan was made", "no statement has run");
    assertThat(apply.definition("TABLE t")).contains("hotfix").doesNotContain("KEY `b`");
  }

  @OnBothVendors
  void saysSoIfTheDatabaseDiffersAtTheEnd(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, INDEXED);
    assertStatus(
        apply.run(
            at("done after", () -> apply.server().execute("ALTER TABLE t ADD hotfix INT")),
            "--yes"),
        1,
        "still differs",
        "DROP COLUMN `hotfix`");
  }

  @OnBothVendors
  void countsRowsFirstAndTellsWhatRan(String flavor) {
    Applying apply =
        Applying.of(
            flavor,
            folder,
            OLD,
            "CREATE TABLE s (id INT PRIMARY KEY);"
                + TABLE.replace("a INT", "a INT UNIQUE")
                + "CREATE VIEW v AS SELECT 1 AS one;");
    assertRefused(apply, "rows are in the way", "--yes");
    assertThat(apply.server().column("SHOW TABLES")).containsExactly("t");

    Processes.Result result = apply.run("--yes", "--no-check", "--format", "json");
    assertStatus(result, 2, "stopped at statement 2", "error 1062", "1 of 3 statements have run");
    assertThat(result.out())
        .startsWith("{")
        .containsSubsequence(
            "\"status\" : \"failed\"",
            "\"result\" : \"done\"",
            "\"result\" : \"failed\"",
            "\"serverError\" : 1062",
            "\"result\" : \"not-run\"",
            "\"seconds\" : null")
        .containsPattern("\"seconds\" : \\d");

    apply.server().execute("UPDATE t SET a = id");
    assertStatus(apply.run("--yes"), 0, "2 statements have run");
  }

  @OnBothVendors
  void leavesADatabaseToFlyway(String flavor) {
    Applying apply =
        Applying.of(
            flavor,
            folder,
            OLD
                + "CREATE TABLE versions (installed_rank INT, version TEXT, script TEXT, checksum"
                + " INT, installed_by TEXT, execution_time INT, success BOOL);",
            INDEXED);
    assertRefused(apply, "Flyway manages this database", "--yes");
    assertStatus(apply.run("--yes", "--allow-flyway"), 0);
    assertThat(apply.server().column("SHOW TABLES")).containsExactly("t", "versions");
  }

  @OnBothVendors
  void checksPrivilegesAndPrintsNoPassword(String flavor) {
    String procedure = "CREATE PROCEDURE p() CREATE USER x IDENTIFIED BY 'hunter2';";
    Applying apply =
        Applying.of(flavor, folder, OLD, INDEXED + "CREATE TABLE s (id INT PRIMARY KEY);");
    apply.server().account("deploy", "sesame", "SELECT, CREATE ON tested.*");
    assertStatus(apply.runAs("deploy:sesame", "--yes"), 3, "ALTER ON `tested`.`t`");
    assertThat(apply.server().column("SHOW TABLES")).containsExactly("t");

    apply.server().account("deploy", "sesame", "SELECT, CREATE ON tested.*", "ALTER ON tested.t");
    Processes.Result result = apply.runAs("deploy:sesame", "--yes", "--format", "json");
    assertStatus(result, 0);
    assertThat(result.out() + result.err()).doesNotContain("sesame");

    result = apply.to(INDEXED + "CREATE TABLE s (id INT PRIMARY KEY);" + procedure).run("--yes");
    assertStatus(result, 0);
    assertThat(result.out() + result.err()).contains("CREATE USER").doesNotContain("hunter2");
    assertThat(apply.definition("PROCEDURE p")).contains("hunter2");
  }

  @OnBothVendors
  void savesProgramsWithTheServersOwnMode(String flavor) {
    Applying apply =
        Applying.of(flavor, folder, OLD, TABLE + "CREATE PROCEDURE p() SELECT 'größe';");
    assertStatus(apply.run("--yes"), 0);
    assertThat(
            apply
                .server()
                .column(
                    "SELECT sql_mode FROM information_schema.routines WHERE routine_schema ="
                        + " 'tested'"))
        .isEqualTo(apply.server().column("SELECT @@GLOBAL.sql_mode"));
    assertThat(apply.server().column("CALL p()")).containsExactly("größe");
  }

  /** Only the server knows that a table has used up its 64 row versions. */
  @Test
  void stopsRatherThanDoesMoreThanItShows() {
    Applying apply = Applying.of("mysql-8.4", folder, OLD, TABLE.replace("(20)", "(20), c INT"));
    for (int i = 0; i < 32; i++) {
      apply
          .server()
          .execute(
              "ALTER TABLE t ADD z INT, ALGORITHM=INSTANT",
              "ALTER TABLE t DROP z, ALGORITHM=INSTANT");
    }
    assertStatus(apply.run("--yes"), 2, "error 4092", "--any-algorithm");
    assertStatus(apply.run("--yes", "--any-algorithm"), 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          old.sql                      | --yes                            | apply needs a URL
          mysql://root@127.0.0.1:PORT  | --yes                            | apply changes one database
          mysql://root@127.0.0.1:PORT/a | --with pt-osc --larger-than big | takes a size such as
          mysql://root@127.0.0.1:PORT/a | --larger-than 1G                | no online tool is named
          mysql://root@127.0.0.1:PORT/a | --lock-wait-timeout 0           | positive whole number
          mysql://root@127.0.0.1:PORT/a | --format html                   | text, json
          """)
  void namesAWrongArgument(String live, String flags, String message) {
    Applying apply = new Applying(Servers.get("mysql-8.4"), folder).to(TABLE);
    assertStatus(
        apply.runOn(
            live.replace("PORT", "" + apply.server().port()),
            Map.of(),
            line -> {},
            flags.split(" ", -1)),
        2,
        message);
  }
}
