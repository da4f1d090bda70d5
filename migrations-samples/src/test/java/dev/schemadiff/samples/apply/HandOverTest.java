package dev.schemadiff.samples.apply;

import static dev.schemadiff.samples.apply.Applying.assertStatus;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code apply --with}. */
class HandOverTest {
  private static final String TABLES =
      "CREATE TABLE t (id INT PRIMARY KEY, n INT); CREATE TABLE u (id INT PRIMARY KEY);";
  private static final String OLD = TABLES + "INSERT INTO t VALUES (1, 10), (2, 20);";
  private static final String NEW =
      TABLES.replace("n INT", "n BIGINT").replace("KEY);", "KEY, m INT);");
  private static final String PASSWORD = "s3 \"c#r\\t'";

  /** Debian's pt-osc looks for replicas with a statement that MySQL 8.4 no longer has. */
  private static final String WITHOUT_REPLICAS = "--tool-option=--recursion-method=none";

  @TempDir Path folder;

  private Applying applying(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, NEW);
    apply.server().account("deploy", "s3 \"c#r\\\\t''", "ALL ON *.*");
    return apply;
  }

  private Processes.Result run(Applying apply, String... flags) {
    return apply.runOn(
        apply.server().url("deploy", Server.DATABASE),
        Map.of("MYSQL_PWD", PASSWORD, "PATH", folder + ":" + System.getenv("PATH")),
        line -> {},
        flags);
  }

  /** Puts a script in place of gh-ost. */
  private void ghOst(String script) {
    assertThat(Tool.write(folder, "gh-ost", "#!/bin/sh\n" + script).toFile().setExecutable(true))
        .isTrue();
  }

  private static void assumePtOsc() {
    assumeTrue(
        Processes.find("pt-online-schema-change").isPresent() || "true".equals(System.getenv("CI")),
        "pt-online-schema-change is not on the PATH");
  }

  @OnBothVendors
  void ptOscRebuildsTheLargeTable(String flavor) {
    assumePtOsc();
    Applying apply = applying(flavor);
    Processes.Result result =
        apply.runOn(
            apply
                .server()
                .url(
                    "deploy:" + URLEncoder.encode(PASSWORD, UTF_8).replace("+", "%20"),
                    Server.DATABASE),
            Map.of(),
            line -> {},
            "--yes",
            "--with",
            "pt-osc",
            "--larger-than",
            "1K",
            WITHOUT_REPLICAS,
            "--format",
            "json");

    assertStatus(result, 0, "Successfully altered `tested`.`t`", "2 statements have run");
    assertThat(result.out())
        .containsSubsequence("\"tool\" : \"pt-online-schema-change\"", "\"tool\" : null");
    assertThat(apply.server().column("SELECT n FROM t")).containsExactly("10", "20");
  }

  @Test
  void whatAFailedToolLeavesIsRemoved() {
    assumePtOsc();
    Applying apply = applying("mysql-8.4");
    Path plugin =
        Tool.write(
            folder,
            "plugin.pl",
            "package pt_online_schema_change_plugin; sub new { bless {}, shift } sub"
                + " before_copy_rows { kill 'KILL', $$ } 1;");
    assertStatus(
        run(
            apply,
            "--yes",
            "--with",
            "pt-osc",
            WITHOUT_REPLICAS,
            "--tool-option=--plugin=" + plugin),
        2,
        "cleaned up: DROP TRIGGER",
        "cleaned up: DROP TABLE `_t_new`");
    assertThat(apply.server().column("SHOW TABLES")).containsExactly("t", "u");
    assertThat(apply.server().column("SHOW TRIGGERS")).isEmpty();
  }

  @Test
  void thePasswordIsOnNoCommandLine() throws IOException {
    Applying apply = applying("mysql-8.4");
    ghOst(
        "printf '%s\\n' \"$@\" > '"
            + folder
            + "/arguments'; ls -ld \"$(dirname \"$DEFAULTS_FILE\")\"; printf 'said %s\\n"
            + "' \"$MYSQL_PWD\"; exit 7");
    Processes.Result result =
        run(apply, "--yes", "--with", "gh-ost", "--tool-option=--chunk-size=50");

    assertStatus(result, 2, "gh-ost has ended with status 7", "drwx------", "said ***");
    List<String> arguments = Files.readAllLines(folder.resolve("arguments"));
    assertThat(arguments)
        .contains(
            "--user=deploy", "--table=t", "--chunk-size=50", "--cut-over-lock-timeout-seconds=2")
        .noneMatch(argument -> argument.contains("c#r"));
    assertThat(Path.of(arguments.get(0).replace("--conf=", "")).getParent()).doesNotExist();
  }

  @Test
  void aSmallTableStaysWithTheServer() {
    Applying apply = applying("mysql-8.4");
    ghOst("exit 7");
    assertStatus(run(apply, "--yes", "--with", "gh-ost", "--larger-than", "1MB"), 0);
  }

  @Test
  void aLargeRebuildThatTheToolCannotMakeDoesNotBlockWrites() {
    Applying apply = applying("mysql-8.4").to(NEW.replace("n BIGINT", "n BIGINT UNIQUE"));
    assertStatus(
        run(apply, "--yes", "--with", "pt-osc"),
        3,
        "cannot make a rebuild that would block writes");
  }

  @Test
  void aToolThatIsStillAtWorkStopsTheNextRun() {
    Applying apply = applying("mysql-8.4");
    apply
        .server()
        .execute(
            "CREATE TABLE _t_new LIKE t",
            "CREATE TRIGGER pt_osc_tested_t_del AFTER DELETE ON t FOR EACH ROW DELETE FROM _t_new"
                + " WHERE id = OLD.id");
    Processes.Result result = apply.run("--yes");
    assertStatus(result, 3, "an online tool is at work");
    assertThat(result.err())
        .containsSubsequence(
            "DROP TRIGGER `tested`.`pt_osc_tested_t_del`", "DROP TABLE `tested`.`_t_new`");
  }
}
