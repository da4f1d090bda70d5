package dev.schemadiff.samples.online;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.ServerProcess;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the scripts with the real tools while another connection writes. */
class OnlineToolsTest {
  private static final Map<String, ServerProcess> SERVERS = new HashMap<>();
  private static final List<String> FLAVORS = List.of("mysql-8.4", "mariadb-11");

  private static final String USERS =
      """
      CREATE TABLE t (id INT PRIMARY KEY, email VARCHAR(40), bio TEXT, UNIQUE KEY email (email)) CHARSET latin1;
      INSERT INTO t VALUES (1, 'anders', 'é');
      """;

  @TempDir Path folder;

  @AfterAll
  static void stopServers() {
    SERVERS.values().forEach(ServerProcess::close);
  }

  static Stream<Arguments> tools() {
    return FLAVORS.stream()
        .flatMap(flavor -> Stream.of(OnlineTool.values()).map(tool -> Arguments.of(flavor, tool)));
  }

  static Stream<Arguments> cases() {
    return tools()
        .map(Arguments::get)
        .flatMap(
            where ->
                OnlineCases.on((String) where[0]).stream()
                    .filter(example -> example.name().contains(System.getProperty("case", "")))
                    .map(example -> Arguments.of(where[0], where[1], example.name(), example)));
  }

  private ScriptRunner runner(String flavor, OnlineTool tool) {
    assumeTrue(ScriptRunner.canRun(tool), tool.program() + " is not on the PATH");
    return new ScriptRunner(server(flavor), tool, folder);
  }

  private static Server server(String flavor) {
    return SERVERS.computeIfAbsent(flavor, ScriptRunner::startServer).server();
  }

  @ParameterizedTest(name = "{1} on {0}: {2}")
  @MethodSource("cases")
  void givesWhatAPlainAlterGives(String flavor, OnlineTool tool, String name, OnlineCase example) {
    ScriptRunner runner = runner(flavor, tool);
    Server server = runner.server();
    Workload workload = example.workload();
    String start = example.oldSql() + ";\n" + workload.rows();
    String written = start + workload.beforeTheCopy() + workload.afterTheCopy();

    server.load(written);
    String script = runner.script(server.url(), example.newSql());
    server.runScript(Tool.runIn(folder, server.url(), "new.sql").out(), Server.DATABASE);
    List<List<String>> expected = contents(server);

    // The writes of a tool's hooks never happen if the client gets the statement.
    server.load(example.refusals().containsKey(tool) ? written : start);
    runner.runWithWrites(script, workload.beforeTheCopy(), workload.afterTheCopy()).orThrow();
    assertThat(contents(server)).as(name).containsExactlyElementsOf(expected);
  }

  @ParameterizedTest
  @MethodSource("tools")
  void aConversionStopsAtRowsThatAPlainAlterWouldRefuse(String flavor, OnlineTool tool) {
    ScriptRunner runner = runner(flavor, tool);
    Map<String, String> complaints =
        Map.of(
            "(2, 'änders', '')", "Duplicate entry",
            "(2, 'bo', REPEAT('é', 40000))", "would be cut|Data truncated");
    complaints.forEach(
        (row, complaint) -> {
          Server server = runner.server().load(USERS + "INSERT INTO t VALUES " + row);
          List<List<String>> before = contents(server);
          Processes.Result result = runner.run(conversion(runner), Map.of());
          assertThat(result.status()).isNotZero();
          assertThat(result.err()).containsPattern(complaint);
          assertThat(contents(server)).isEqualTo(before);
        });
  }

  /** With pt-online-schema-change the server refuses the write; gh-ost stops when it sees it. */
  @ParameterizedTest
  @MethodSource("tools")
  void aRowWrittenMeanwhileReplacesNoneThatItsNewCollationEquals(String flavor, OnlineTool tool) {
    ScriptRunner runner = runner(flavor, tool);
    Server server = runner.server().load(USERS);
    List<List<String>> definition = server.query("SHOW CREATE TABLE t");
    Processes.Result result =
        runner.runWithWrites(conversion(runner), "", "INSERT INTO t VALUES (2, 'änders', '')");
    assertThat(result.status()).isNotZero();
    assertThat(result.err()).contains("Duplicate entry");
    assertThat(server.column("SELECT email FROM t WHERE id = 1")).containsExactly("anders");
    assertThat(server.query("SHOW CREATE TABLE t")).isEqualTo(definition);
  }

  /** The script stops before gh-ost starts, so this needs no gh-ost. */
  @Test
  void ghOstGetsNoLatin1BytesThatItCannotDecode() {
    Server server = server("mysql-8.4");
    server.load(USERS + "INSERT INTO t VALUES (2, 'bo', _latin1 0xC381)");
    ScriptRunner runner = new ScriptRunner(server, OnlineTool.GH_OST, folder);
    Processes.Result result = runner.run(conversion(runner), Map.of());
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("1 row(s) of table `t` could be garbled by gh-ost");
  }

  @ParameterizedTest
  @MethodSource("tools")
  void textStaysTextAndThePasswordStaysInItsFile(String flavor, OnlineTool tool) {
    ScriptRunner runner = runner(flavor, tool);
    Server server = runner.server().load(USERS);
    server.account("osc", "s3cret", "ALL ON *.*");
    String script =
        runner.script(
            server.url("osc:s3cret", Server.DATABASE),
            USERS.replace("id INT", "id BIGINT COMMENT 'it''s $(touch hacked) `ž` \\\\'")
                + "CREATE TABLE `u'$x` (a INT);");
    Path options = Tool.write(folder, "my.cnf", "[client]\npassword=s3cret\n");
    Processes.Result result = runner.run(script, Map.of("DEFAULTS_FILE", options.toString()));
    assertThat(script + result.orThrow() + result.err()).doesNotContain("s3cret");
    assertThat(script).doesNotContain("cannot be used");
    assertThat(Tool.runIn(folder, server.url(), "new.sql").status()).isZero();
    assertThat(folder.resolve("hacked")).doesNotExist();
  }

  /** The script is written from files, so only what it is run with says where the server is. */
  @ParameterizedTest
  @MethodSource("tools")
  void theToolAndTheClientReachOneServer(String flavor, OnlineTool tool) {
    ScriptRunner runner = runner(flavor, tool);
    Server server = runner.server();
    String port = Integer.toString(server.port());
    Map<String, List<String>> argumentsByOptions =
        Map.of(
            "host=127.0.0.1\nport=" + port,
            List.of(),
            "socket=" + SERVERS.get(flavor).socket(),
            List.of(),
            "socket=" + folder.resolve("no-server"),
            List.of("--host", "127.0.0.1", "--port=" + port));
    Tool.write(folder, "old.sql", USERS);
    String script =
        runner.script("old.sql", USERS.replace("id INT", "id BIGINT") + "CREATE TABLE u (a INT);");
    argumentsByOptions.forEach(
        (options, arguments) -> {
          server.load(USERS);
          Tool.write(folder, ".my.cnf", "[client]\nuser=root\n" + options + "\n");
          runner
              .run(script, Map.of("DATABASE", Server.DATABASE), arguments.toArray(String[]::new))
              .orThrow();
          Tool.write(folder, ".my.cnf", "");
          assertThat(Tool.runIn(folder, server.url(), "new.sql").status()).as(options).isZero();
        });
  }

  @Test
  void aUrlThatAsksForTlsGetsAWarningThatTheScriptDoesNot() {
    Server server = server("mysql-8.4").load(USERS);
    Tool.write(folder, "new.sql", USERS.replace("id INT", "id BIGINT"));
    String encrypted = server.url() + "?ssl-mode=REQUIRED";
    assertThat(Tool.runIn(folder, "--format", "gh-ost", encrypted, "new.sql").err())
        .contains("warning: OLD was read with TLS (REQUIRED)", "--ssl for gh-ost");
    assertThat(Tool.runIn(folder, "--format", "gh-ost", server.url(), "new.sql").err())
        .doesNotContain("TLS");
  }

  /** A program that prints its arguments takes gh-ost's place, so that CI runs this too. */
  @Test
  void ghOstIsToldWhereTheClientConnects() {
    Server server = server("mysql-8.4").load(USERS);
    ScriptRunner runner = new ScriptRunner(server, OnlineTool.GH_OST, folder);
    runner.program("bin/gh-ost", "printf '%s\\n' \"$@\"");
    Tool.write(folder, "old.sql", USERS);
    String script =
        runner.script("old.sql", USERS.replace("id INT", "id BIGINT") + "CREATE TABLE u (a INT);");
    Tool.write(folder, ".my.cnf", "[client]\nuser=root\nhost=127.0.0.1\nport=" + server.port());
    Map<String, String> environment =
        Map.of(
            "DATABASE",
            Server.DATABASE,
            "PATH",
            folder.resolve("bin") + ":" + System.getenv("PATH"));

    server.execute("SET GLOBAL read_only = ON");
    Processes.Result onAReplica = runner.run(script, environment);
    server.execute("SET GLOBAL read_only = OFF");
    assertThat(onAReplica.err()).contains("is read-only; name the primary");
    assertThat(server.column("SHOW TABLES")).containsExactly("t");

    assertThat(runner.run(script, environment).orThrow().lines())
        .contains(
            "--host=127.0.0.1",
            "--port=" + server.port(),
            "--assume-master-host=127.0.0.1:" + server.port(),
            "--allow-on-master");
    assertThat(server.column("SHOW TABLES")).containsExactly("t", "u");

    server.load(USERS);
    assertThat(runner.run(script, environment, "--migrate-on-replica").orThrow())
        .contains("--migrate-on-replica")
        .doesNotContain("-master");
  }

  private static String conversion(ScriptRunner runner) {
    return runner.script(runner.server().url(), USERS.replace("latin1", "utf8mb4"));
  }

  /** The definition of table t, and the bytes of every value. */
  private static List<List<String>> contents(Server server) {
    String values =
        server.query("SHOW COLUMNS FROM t").stream()
            .map(column -> "HEX(CONCAT(" + exact(column.get(0), column.get(1)) + "))")
            .collect(joining(", "));
    return Stream.concat(
            server.query("SHOW CREATE TABLE t").stream(),
            server.query("SELECT " + values + " FROM t").stream()
                .sorted(Comparator.comparing(List::toString)))
        .toList();
  }

  /** The server shows only six digits of a FLOAT. */
  private static String exact(String column, String type) {
    return Server.name(column) + (type.startsWith("float") ? " + 0e0" : "");
  }
}
