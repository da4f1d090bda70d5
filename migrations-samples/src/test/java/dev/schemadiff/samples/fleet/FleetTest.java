package dev.schemadiff.samples.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.schemadiff.cli.internal.Main;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes.Result;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code diff}, {@code check} and {@code apply} on many databases. */
class FleetTest {
  private static final String DUPLICATES = "INSERT INTO %s.users VALUES (1, 'a'), (2, 'a')";

  @TempDir Path folder;
  private Server server;
  private String all;

  @BeforeEach
  void writeSchema() {
    Tool.write(
        folder,
        "schema.sql",
        "CREATE TABLE users (id INT PRIMARY KEY, email VARCHAR(80), UNIQUE by_email (email));");
  }

  private void tenants(String flavor, int count) {
    server = Servers.get(flavor);
    server.reset();
    for (int i = 0; i < count; i++) {
      String name = "tenant_%03d".formatted(i);
      server.execute(
          "CREATE DATABASE " + name,
          "CREATE TABLE " + name + ".users (id INT PRIMARY KEY, email VARCHAR(80))");
    }
    all = server.url("root", "tenant_*") + "?sslMode=disabled";
  }

  /** The first three have one plan, the fourth another, and the fifth none. */
  private void fiveTenants() {
    tenants("mariadb-11", 5);
    server.execute(
        "ALTER TABLE tenant_003.users MODIFY email VARCHAR(40)",
        "ALTER TABLE tenant_004.users ADD UNIQUE by_email (email)");
  }

  private Result run(String... arguments) {
    return Tool.runIn(folder, arguments);
  }

  /** The databases that have the index, as the server says. */
  private List<String> migrated() {
    return server.column(
        "SELECT table_schema FROM information_schema.statistics"
            + " WHERE index_name = 'by_email' ORDER BY 1");
  }

  /** The databases that the table gives a result. */
  private static List<String> rows(Result result, String state) {
    return Pattern.compile("(?m)^" + state + " .*/(\\S+)$")
        .matcher(result.out())
        .results()
        .map(row -> row.group(1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mysql-8.4", "mariadb-11"})
  void twoHundredTenantsWithOneBadOne(String flavor) {
    tenants(flavor, 200);
    server.execute(DUPLICATES.formatted("tenant_050"));

    Result stopped = run("apply", all, "schema.sql", "--yes", "--no-check", "--jobs", "4");
    assertThat(stopped.status()).isEqualTo(2);
    assertThat(stopped.out()).contains("-- For 200 targets:").containsOnlyOnce("ADD UNIQUE");
    assertThat(rows(stopped, "failed")).containsExactly("tenant_050");
    assertThat(stopped.err()).contains("Duplicate entry");
    List<String> done = rows(stopped, "done");
    assertThat(done).isEqualTo(migrated()).hasSizeGreaterThanOrEqualTo(50);
    assertThat(rows(stopped, "untouched")).hasSize(199 - done.size()).contains("tenant_199");
    assertThat(stopped.err().lines().filter(line -> line.contains(": [1/1] ")).limit(2))
        .allMatch(line -> line.contains("/tenant_000: "));

    server.execute("DELETE FROM tenant_050.users WHERE id = 2");
    Result finished = run("apply", all, "schema.sql", "--yes");
    assertThat(finished.status()).isZero();
    assertThat(rows(finished, "unchanged")).isEqualTo(done);
    assertThat(migrated()).hasSize(200);
    assertThat(server.column("SELECT email FROM tenant_050.users")).containsExactly("a");
  }

  @Test
  void aCountThatIsNotZeroInOneTenantStopsAll() {
    fiveTenants();
    server.execute(DUPLICATES.formatted("tenant_002"));
    Result result = run("apply", all, "schema.sql", "--yes");
    assertThat(result.status()).isEqualTo(3);
    assertThat(rows(result, "refused")).containsExactly("tenant_002");
    assertThat(rows(result, "untouched")).containsExactly("tenant_000", "tenant_001", "tenant_003");
    assertThat(migrated()).containsExactly("tenant_004");
  }

  @Test
  void eachPlanRunsOnOneTargetFirstAndNothingStartsAfterAFailure() {
    fiveTenants();
    server.execute(DUPLICATES.formatted("tenant_003"));
    Result result = run("apply", all, "schema.sql", "--yes", "--no-check");
    assertThat(rows(result, "failed")).containsExactly("tenant_003");
    assertThat(migrated()).containsExactly("tenant_000", "tenant_004");

    server.execute("DELETE FROM tenant_003.users", DUPLICATES.formatted("tenant_002"));
    server.execute("ALTER TABLE tenant_000.users DROP INDEX by_email");
    server.execute("ALTER TABLE tenant_004.users DROP INDEX by_email");
    result = run("apply", all, "schema.sql", "--yes", "--no-check", "--jobs", "1");
    assertThat(rows(result, "untouched")).containsExactly("tenant_004");
    assertThat(result.err()).contains("3 done, 1 untouched, 1 failed");
  }

  @Test
  @Timeout(120)
  void aSignalCancelsTheRunningTargetAndPrintsTheTable() throws Exception {
    fiveTenants();
    server.execute("START TRANSACTION", "SELECT * FROM tenant_001.users");
    Path out = folder.resolve("out");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "apply",
                all,
                "schema.sql",
                "--yes",
                "--jobs=1",
                "--lock-wait-timeout=100",
                "--defaults-file=empty.cnf")
            .directory(Tool.write(folder, "empty.cnf", "").getParent().toFile())
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    String waiting =
        "SELECT id FROM information_schema.processlist WHERE db = 'tenant_001' AND info LIKE"
            + " '%ALTER TABLE%'";
    try {
      while (server.column(waiting).isEmpty()) {
        assertThat(process.waitFor(100, TimeUnit.MILLISECONDS)).as(Files.readString(out)).isFalse();
      }
      process.destroy();
      Result result = new Result(process.waitFor(), Files.readString(out), "");
      assertThat(server.column(waiting)).isEmpty();
      assertThat(rows(result, "done")).containsExactly("tenant_000", "tenant_003");
      assertThat(rows(result, "failed")).containsExactly("tenant_001");
      assertThat(rows(result, "untouched")).containsExactly("tenant_002");
    } finally {
      process.destroyForcibly();
      server.execute("COMMIT");
    }
    assertThat(migrated()).containsExactly("tenant_000", "tenant_003", "tenant_004");
  }

  @Test
  void aPlanForRollingPartitionsSaysItsDate() {
    tenants("mariadb-11", 2);
    Tool.write(
        folder,
        "schema.sql",
        """
        CREATE TABLE users (id INT PRIMARY KEY, email VARCHAR(80));
        -- @partitions every=month ahead=1
        CREATE TABLE log (d DATE) PARTITION BY RANGE COLUMNS (d)
          (PARTITION p202001 VALUES LESS THAN ('2020-02-01'));
        """);
    assertThat(run(all, "schema.sql", "--today", "2020-02-17").out())
        .containsOnlyOnce("2020-02-17");
    assertThat(run("apply", all, "schema.sql", "--today", "2020-02-17", "--dry-run").out())
        .containsOnlyOnce("2020-02-17");
  }

  @Test
  void gatesChangeNothing() throws IOException {
    fiveTenants();
    assertThat(run("apply", all, "schema.sql").err()).contains("there is no terminal");
    assertThat(run("apply", all, "schema.sql", "--yes", "--fail-on", "may-fail").status())
        .isEqualTo(3);
    Tool.write(folder, "down", "mysql://root:s3cret@127.0.0.1:" + Servers.freePort() + "/shop");
    Result down = run("apply", all, "schema.sql", "--yes", "--targets", "down");
    assertThat(rows(down, "failed")).containsExactly("shop");
    assertThat(down.status()).isEqualTo(2);
    assertThat(down.out() + down.err()).doesNotContain("s3cret");
    server.execute("SET GLOBAL read_only = 1");
    try {
      Result replica = run("apply", all, "schema.sql", "--yes");
      assertThat(replica.err()).containsOnlyOnce("is read-only").contains("and 4 more targets");
      assertThat(replica.status()).isEqualTo(3);
    } finally {
      server.execute("SET GLOBAL read_only = 0");
    }
    assertThat(migrated()).containsExactly("tenant_004");
  }

  @Test
  void onlyThePlansOfADryRunAreRun() {
    fiveTenants();
    String shown = run("apply", all, "schema.sql", "--dry-run").orThrow();
    assertThat(shown).containsSubsequence("For 3 targets", "Digest: ", "For 1 target", "Digest: ");
    String digests = shown.replaceFirst("(?s).*-- Digests: ", "").strip();
    Result partly = run("apply", all, "schema.sql", "--yes", "--expect", digests.split(",", 2)[0]);
    assertThat(rows(partly, "refused")).containsExactly("tenant_003");
    assertThat(migrated()).containsExactly("tenant_004");
    assertThat(run("apply", all, "schema.sql", "--yes", "--expect", digests).status()).isZero();
    assertThat(migrated()).hasSize(5);
  }

  @Test
  void whatOneEnvironmentAllowsHoldsForItAlone() {
    fiveTenants();
    server.execute("CREATE TABLE tenant_000.old (a INT)", "CREATE TABLE tenant_001.old (a INT)");
    Tool.write(
        folder,
        ".schemadiff.properties",
        "env.test.url=%s\nenv.test.allow-destructive=true\nenv.real.url=%s\n"
            .formatted(server.url("root", "tenant_000"), server.url("root", "tenant_001")));
    Tool.write(folder, "targets", "env:real\n");
    Result result = run("apply", "env:test", "schema.sql", "--targets", "targets", "--yes");
    assertThat(rows(result, "untouched")).containsExactly("tenant_000");
    assertThat(rows(result, "refused")).containsExactly("tenant_001");
  }

  @Test
  void theTargetsOfTheProjectsFileAreForDriftAlone() {
    fiveTenants();
    Tool.write(folder, ".schemadiff.properties", "targets=targets\n");
    Tool.write(folder, "targets", all + "\n" + server.url("root", "tenant_001") + "\n");
    assertThat(run("apply", server.url("root", "tenant_000"), "schema.sql", "--yes").status())
        .isZero();
    assertThat(migrated()).containsExactly("tenant_000", "tenant_004");
    assertThat(run("apply", "--targets", "targets", "schema.sql", "--yes").err())
        .contains("2 unchanged, 3 done");
  }

  @Test
  void theJsonHasEachTargetAndItsStatements() throws IOException {
    fiveTenants();
    server.execute(DUPLICATES.formatted("tenant_003"));
    Result result = run("apply", all, "schema.sql", "--yes", "--no-check", "--format", "json");
    List<String> tokens = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(result.out())) {
      while (json.nextToken() != null) {
        tokens.add(json.getText());
      }
    }
    assertThat(String.join(" ", tokens))
        .contains(
            "summary { unchanged 1 done 1 untouched 2 refused 0 failed 1 }",
            "result failed target " + server.url("root", "tenant_003"),
            "serverError 1062");
  }

  @Test
  void diffPrintsEachPlanOnce() throws IOException {
    fiveTenants();
    Result result = run(all, "schema.sql");
    assertThat(result.status()).isOne();
    assertThat(result.out())
        .containsSubsequence("For 3 targets", "tenant_002", "ADD UNIQUE", "tenant_003", "MODIFY")
        .doesNotContain("tenant_004");
    assertThat(result.err()).isEqualTo("schemadiff: 2 plans for 4 of 5 targets\n");
    assertThat(run(server.url("root", "*4"), "schema.sql")).isEqualTo(new Result(0, "", ""));
    for (String format : List.of("sql", "json")) {
      Result refused = run(all, "schema.sql", "--fail-on", "may-fail", "--format", format);
      assertThat(refused.status()).isEqualTo(3);
      assertThat(refused.out()).isEmpty();
    }

    Tool.write(folder, "targets", all + "\nmysql://127.0.0.1:" + Servers.freePort() + "/shop\n");
    Result down = run("--targets", "targets", "schema.sql");
    assertThat(down.status()).isEqualTo(2);
    assertThat(down.out()).isEmpty();
    assertThat(run("diff", "--targets=targets", "schema.sql", "--format", "text").out())
        .contains("1 matches; 3 lack index `by_email`", "1 could not be compared");
  }

  @Test
  void checkNamesTheTenantsWithRowsInTheWay() {
    fiveTenants();
    assertThat(run("check", all, "schema.sql"))
        .isEqualTo(new Result(0, "", "schemadiff: no row is in the way in 5 of 5 targets\n"));
    server.execute(DUPLICATES.formatted("tenant_001"));
    Result result = run("check", all, "schema.sql");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains("For 1 target", "tenant_001", "SELECT");
    assertThat(run("check", all, "schema.sql", "--print").orThrow()).contains("tenant_000");
  }
}
