package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.apply.ApplyOptions.HandOver;
import dev.schemadiff.internal.apply.Attempt.Cause;
import dev.schemadiff.internal.apply.StatementResult.State;
import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Passwords;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/**
 * Has an online tool make one step. The password goes in an option file, in a folder that only this
 * user can enter, and never on a command line.
 */
final class ToolRun {
  static final String TRIGGER_PREFIX = "pt_osc_";

  private static final Duration TICK = Duration.ofMillis(200);
  private static final int LONGEST_CUT_OVER_SECONDS = 10;

  /** This shell removes the folder even if this program is killed before the tool ends. */
  private static final String WRAPPER =
      "folder=$1; shift; trap 'rm -rf \"$folder\"' EXIT; trap 'exit 1' HUP INT TERM PIPE; sh"
          + " \"$folder/run.sh\" \"$@\"";

  private final Session session;
  private final Watcher watcher;
  private final LivePlan plan;
  private final HandOver handOver;

  ToolRun(Session session, Watcher watcher, LivePlan plan) {
    this.session = session;
    this.watcher = watcher;
    this.plan = plan;
    handOver = session.options().handOver().orElseThrow();
  }

  static boolean isInstalled(String program, HandOver handOver) {
    String path =
        handOver.environment().getOrDefault("PATH", requireNonNullElse(System.getenv("PATH"), ""));
    return Stream.of(path.split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  /** The tables that the tools fill. Those in which they keep the old rows are not among them. */
  static List<String> workTables(String table) {
    return Stream.of("new", "gho", "ghc").map(suffix -> "_" + table + "_" + suffix).toList();
  }

  Attempt run(Step step) throws SQLException {
    Subject subject = Subject.of(step.statement());
    Optional<String> before = subject.definition(session.queries());
    List<String> earlier = cleanUpStatements(subject.table());
    String program = handOver.tool().program();

    String error;
    try {
      int status = execute(step);
      if (status == 0) {
        return Attempt.done(1);
      }
      error = program + " has ended with status " + status;
    } catch (IOException e) {
      error = program + " could not be run: " + e.getMessage();
    } catch (SQLException e) {
      return new Attempt(
          State.UNKNOWN,
          1,
          "the connection was lost, so " + program + " was stopped: " + Queries.message(e),
          0,
          Cause.CONNECTION_LOST);
    }

    cleanUp(subject.table(), earlier);
    boolean isCancelled = session.cancellation().isRequested();
    Attempt failure =
        isCancelled
            ? new Attempt(State.CANCELLED, 1, program + " was cancelled", 0, Cause.CANCELLED)
            : new Attempt(State.FAILED, 1, error, 0, Cause.ERROR);
    return before.equals(subject.definition(session.queries()))
        ? failure
        : failure.in(State.UNKNOWN);
  }

  private int execute(Step step) throws IOException, SQLException {
    Map<String, String> login = session.database().login().get();
    Path folder = Files.createTempDirectory("schemadiff");
    Path optionFile = folder.resolve("client.cnf");
    Path script = folder.resolve("run.sh");
    try {
      Files.writeString(optionFile, optionFile(login));
      Files.writeString(script, plan.tools().script(step, login));
      List<String> command = new ArrayList<>(List.of("sh", "-c", WRAPPER, "sh", folder.toString()));
      command.addAll(arguments(login));
      command.addAll(handOver.arguments());

      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      Map<String, String> environment = builder.environment();
      environment.putAll(handOver.environment());
      environment.put("DEFAULTS_FILE", optionFile.toString());
      environment.put("DATABASE", session.database().database());
      environment.putIfAbsent("MYSQL", isInstalled("mysql", handOver) ? "mysql" : "mariadb");
      return follow(builder.start(), login.getOrDefault("password", ""));
    } finally {
      for (Path path : List.of(optionFile, script, folder)) {
        Files.deleteIfExists(path);
      }
    }
  }

  /** An option that starts with loose- is passed over by the vendor's client that lacks it. */
  private String optionFile(Map<String, String> login) {
    StringBuilder text = new StringBuilder("[client]\n");
    new TreeMap<>(login)
        .forEach(
            (name, value) ->
                text.append(name.equals("ssl-mode") ? "loose-" : "")
                    .append(name)
                    .append("=\"")
                    .append(value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n"))
                    .append("\"\n"));
    if (login.getOrDefault("ssl-mode", "").startsWith("VERIFY")) {
      text.append("loose-ssl-verify-server-cert=1\n");
    }
    return text
        + "[mysql]\ninit-command=\"SET lock_wait_timeout = "
        + session.options().lockSeconds()
        + "\"\n";
  }

  /** The tool waits for a lock no longer than a statement of ours does. */
  private List<String> arguments(Map<String, String> login) {
    int seconds = session.options().lockSeconds();
    if (handOver.tool() == OnlineTool.PT_OSC) {
      String tries =
          ":" + (1 + session.options().maxWait().toSeconds() / (2L * seconds)) + ":" + seconds;
      return List.of(
          "--set-vars=lock_wait_timeout=" + seconds,
          "--tries=create_triggers" + tries + ",swap_tables" + tries + ",drop_triggers" + tries);
    }

    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--cut-over-lock-timeout-seconds=" + Math.min(seconds, LONGEST_CUT_OVER_SECONDS)));
    if (login.containsKey("ssl-mode")) {
      arguments.addAll(
          login.get("ssl-mode").startsWith("VERIFY")
              ? List.of("--ssl")
              : List.of("--ssl", "--ssl-allow-insecure"));
      Stream.of("ssl-ca", "ssl-cert", "ssl-key")
          .filter(login::containsKey)
          .forEach(name -> arguments.add("--" + name + "=" + login.get(name)));
    }
    return arguments;
  }

  /** The session is kept in use meanwhile, as it holds the named lock. */
  private int follow(Process process, String password) throws IOException, SQLException {
    process.getOutputStream().close();
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    CompletableFuture<Void> reading =
        CompletableFuture.runAsync(
            () -> process.inputReader(UTF_8).lines().forEach(lines::add),
            work -> new Thread(work, "tool").start());
    try {
      while (!reading.isDone() && !session.cancellation().isRequested()) {
        session.cancellation().pause(TICK);
        report(lines, password);
        session.queries().execute("DO 0");
      }
    } finally {
      if (!reading.isDone()) {
        List<ProcessHandle> tools = process.descendants().toList();
        tools.forEach(ProcessHandle::destroy);
        tools.forEach(tool -> tool.onExit().join());
      }
      process.onExit().join();
      report(lines, password);
    }
    return process.exitValue();
  }

  private void report(BlockingQueue<String> lines, String password) {
    for (String line = lines.poll(); line != null; line = lines.poll()) {
      session
          .listener()
          .notice(Passwords.mask(password.isEmpty() ? line : line.replace(password, "***")));
    }
  }

  /** A tool that is stopped leaves its triggers. They go first, as they write to its tables. */
  private void cleanUp(String table, List<String> earlier) throws SQLException {
    for (String sql : cleanUpStatements(table)) {
      if (!earlier.contains(sql)) {
        Attempt attempt = watcher.run(sql, Subject.NONE, new Cancellation());
        session
            .listener()
            .notice(
                attempt.succeeded()
                    ? "cleaned up: " + sql
                    : sql + " has failed: " + attempt.error());
        if (!attempt.succeeded()) {
          return;
        }
      }
    }
  }

  private List<String> cleanUpStatements(String table) throws SQLException {
    List<String> statements = new ArrayList<>();
    for (List<String> trigger : session.queries().text("SHOW TRIGGERS")) {
      if (trigger.get(0).startsWith(TRIGGER_PREFIX) && trigger.get(2).equals(table)) {
        statements.add("DROP TRIGGER " + quote(trigger.get(0)));
      }
    }
    session.queries().column("SHOW TABLES").stream()
        .filter(workTables(table)::contains)
        .forEach(name -> statements.add("DROP TABLE " + quote(name)));
    return statements;
  }
}
