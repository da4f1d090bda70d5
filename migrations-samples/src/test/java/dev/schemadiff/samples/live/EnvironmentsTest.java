package dev.schemadiff.samples.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes.Result;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code env:NAME}, and passwords from variables and commands. */
class EnvironmentsTest {
  /** It has all that means something in a URL. */
  private static final String PASSWORD = "s3cret@a/b?ssl=1&c%41+ #${d}";

  @TempDir Path folder;
  private final Map<String, String> variables = new HashMap<>();
  private Server server;

  @BeforeEach
  void load() {
    server = Servers.get("mariadb-11");
    server.load(
        "CREATE TABLE t (a INT); CREATE TABLE tmp_1 (a INT); CREATE TABLE audit (a INT);"
            + " CREATE DATABASE other; CREATE TABLE other.t (a INT);");
    server.account("deploy", PASSWORD, "ALL ON *.*");
    variables.putAll(Map.of("HOME", folder.toString(), "SECRET", PASSWORD));
    variables.put("PORT", Integer.toString(server.port()));
    Tool.write(folder, "schema.sql", "CREATE TABLE t (a INT);");
    Tool.write(
        folder,
        ".schemadiff.properties",
        """
        exclude=tmp_*
        exit-zero=false
        env.production.url=mysql://deploy:${SECRET}@127.0.0.1:${PORT}/${DB:-tested}
        env.production.exclude=audit
        env.jdbc.url=jdbc:mysql://127.0.0.1:${PORT}/tested?user=deploy&password=${SECRET}
        env.jdbc.fail-on=destructive
        env.lines.url=mysql://127.0.0.1:${PORT}/tested
        env.lines.user=deploy
        env.lines.password=${SECRET}
        env.lines.exit-zero=true
        env.unset.url=${NOT_SET}
        """);
  }

  private Result run(String... arguments) {
    Result result = Tool.run(List.of(arguments), "", variables, folder);
    assertThat(result.out() + result.err()).doesNotContain("s3cret");
    return result;
  }

  @Test
  void anEnvironmentStandsWhereverAUrlDoes() {
    assertThat(run("show", "env:production").orThrow()).contains("CREATE TABLE `t`");
    assertThat(run("show", "env:production/other").orThrow()).contains("CREATE TABLE `t`");
    assertThat(run("lint", "env:lines").status()).isZero();
    assertThat(run("env:production", "schema.sql")).isEqualTo(new Result(0, "", ""));
    assertThat(run("drift", "schema.sql", "env:production").orThrow()).contains("1 matches");
    assertThat(run("check", "env:production", "schema.sql").err()).contains("no row is in the way");
    assertThat(run("verify", "schema.sql", "schema.sql", "--on", "env:jdbc").orThrow())
        .contains("The plan gives");
    Tool.write(folder, "new.sql", "CREATE TABLE t (a INT NOT NULL);");
    server.execute("INSERT INTO t VALUES (NULL)");
    assertThat(run("review", "schema.sql", "new.sql", "--live", "env:lines").out())
        .isEqualTo(
            run("review", "schema.sql", "new.sql", "--live", server.url())
                .out()
                .replace("root@", "deploy@"))
        .isNotEqualTo(run("review", "schema.sql", "new.sql").out());
  }

  @Test
  void itsListsAddToTheFilesAndItsValuesReplaceThem() {
    Result result = run("env:lines", "schema.sql");
    assertThat(result.orThrow()).contains("DROP TABLE `audit`").doesNotContain("tmp_1");
    assertThat(result.err()).doesNotContain("warning");
    assertThat(run("env:lines", "schema.sql", "--exit-zero=false").status()).isEqualTo(1);
    assertThat(run("env:jdbc", "schema.sql").status()).isEqualTo(3);
  }

  @Test
  void theOptionsAreThoseOfTheFirstServer() {
    assertThat(run("schema.sql", "env:production").status()).isZero();
    for (String old : List.of("env:jdbc/other", server.url("root", "other"))) {
      Result result = run(old, "env:lines");
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err()).contains("env:lines: warning: ", "does not use: exit-zero");
    }
  }

  @Test
  void eachTargetHasItsOwnOptions() {
    Tool.write(folder, "targets", "env:production\nenv:lines\nenv:unset\nenv:lines/oth*\n");
    Result result = run("drift", "schema.sql", "--targets", "targets");
    assertThat(result.out())
        .contains("2 match; 1 has unexpected table `audit`; 1 could not be compared", "env:unset");
  }

  @Test
  void anEnvironmentsPasswordGoesToNoOtherServer() {
    assertThat(run("env:lines", server.url("deploy", "other")).err())
        .contains("Access denied", "using password: NO");
  }

  @Test
  void aCommandGivesThePasswordOnceForManyConnections() throws IOException {
    String command =
        "echo \"$SCHEMADIFF_USER $SCHEMADIFF_HOST $SCHEMADIFF_PORT\" >> runs;"
            + " printf '%s\\nmore\\n' \"$SECRET\"";
    String all = server.url("deploy", "*");
    assertThat(run("drift", "schema.sql", all, "--password-command", command).status()).isOne();
    assertThat(Files.readAllLines(folder.resolve("runs")))
        .containsExactly("deploy 127.0.0.1 " + server.port());
    variables.put("SCHEMADIFF_PASSWORD_COMMAND", command);
    assertThat(run("show", server.url("deploy", "other")).status()).isZero();
  }

  @Test
  void theFlagComesBeforeAStoredPasswordAndTheVariableAfterIt() {
    variables.put("SCHEMADIFF_PASSWORD_COMMAND", "echo wrong");
    assertThat(run("show", "env:lines").status()).isZero();
    assertThat(run("show", "env:lines", "--password-command", "echo wrong").err())
        .contains("Access denied");
  }

  @Test
  void aTokenThatHasExpiredIsFetchedAgain() throws IOException {
    // The first server's password is kept. The second run of the command, for the other name of
    // the same server, changes it.
    Tool.write(folder, "token", PASSWORD);
    String client = String.join(" ", server.command("mariadb", Stream.of()));
    Tool.write(
        folder,
        "expire.sql",
        "ALTER USER deploy@localhost IDENTIFIED BY 'next', deploy IDENTIFIED BY 'next'");
    String command =
        "echo $SCHEMADIFF_HOST >> runs; if [ $SCHEMADIFF_HOST = localhost ]; then "
            + client
            + " < expire.sql; echo next > token; fi; cat token";
    String first = server.url("deploy", "other");
    String second = first.replace("127.0.0.1", "localhost");
    Result result =
        run("drift", first, second, first, "--jobs", "1", "--password-command", command);
    assertThat(result.orThrow()).contains("2 match");
    assertThat(Files.readAllLines(folder.resolve("runs")))
        .containsExactly("127.0.0.1", "localhost", "127.0.0.1");
  }
}
