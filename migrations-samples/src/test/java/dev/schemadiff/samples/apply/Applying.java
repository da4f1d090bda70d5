package dev.schemadiff.samples.apply;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.Main;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs {@code apply} on a server's database, and acts on the lines of its log as they come. */
record Applying(Server server, Path folder) {
  /** Ends a run on the spot, as a kill does: nothing catches it before the command line itself. */
  static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }

  /** Starts afresh with the old schema, and writes the new one. */
  static Applying of(String flavor, Path folder, String old, String fresh) {
    return new Applying(Servers.get(flavor).load(old), folder).to(fresh);
  }

  Applying to(String fresh) {
    Tool.write(folder, "new.sql", fresh);
    return this;
  }

  Processes.Result run(String... flags) {
    return run(line -> {}, flags);
  }

  Processes.Result run(Consumer<String> onLine, String... flags) {
    return runOn(server.url(), Map.of(), onLine, flags);
  }

  Processes.Result runAs(String login, String... flags) {
    return runOn(server.url(login, Server.DATABASE), Map.of(), line -> {}, flags);
  }

  /** Runs until the log has a line with this text. */
  void killAt(String text, String... flags) {
    Processes.Result result =
        run(
            at(
                text,
                () -> {
                  throw new Killed();
                }),
            flags);
    assertThat(result.err()).contains("Killed");
  }

  /** Acts at the first line that has this text. */
  static Consumer<String> at(String text, Runnable action) {
    AtomicBoolean hasActed = new AtomicBoolean();
    return line -> {
      if (line.contains(text) && !hasActed.getAndSet(true)) {
        action.run();
      }
    };
  }

  Processes.Result runOn(
      String url, Map<String, String> environment, Consumer<String> onLine, String... flags) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    PrintStream log =
        new PrintStream(err, true, UTF_8) {
          @Override
          public void println(String line) {
            super.println(line);
            onLine.accept(line);
          }
        };
    Map<String, String> all = new HashMap<>(environment);
    all.put("HOME", folder.toString());
    int status =
        Main.run(
            arguments(url, flags),
            new Console(InputStream.nullInputStream(), out, log, all, folder));
    return new Processes.Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static List<String> arguments(String url, String... flags) {
    return Stream.concat(Stream.of("apply", url, "new.sql"), Stream.of(flags)).toList();
  }

  /** Starts it as a program of its own, which can get a signal. Its log goes to {@link #log}. */
  Process start(String... flags) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(arguments(server.url(), flags));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().put("HOME", folder.toString());
    return builder.start();
  }

  String log() {
    try {
      return Files.readString(folder.resolve("log"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Another session, which has run these statements. */
  Connection session(String... statements) throws SQLException {
    Connection connection = DriverManager.getConnection(server.jdbcUrl(Server.DATABASE));
    execute(connection, statements);
    return connection;
  }

  static void execute(Connection connection, String... statements) {
    try {
      for (String sql : statements) {
        new Queries(connection).execute(sql);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The session that holds the named lock, or "null". */
  String lockHolder() {
    return server.column("SELECT IS_USED_LOCK('schemadiff.tested')").get(0);
  }

  String definition(String kindAndName) {
    return server.query("SHOW CREATE " + kindAndName).get(0).toString();
  }

  /** Asserts that {@code diff} finds nothing. */
  void assertEqual() {
    Processes.Result result = Tool.runIn(folder, server.url(), "new.sql");
    assertThat(result.status()).as(result.out() + result.err()).isZero();
  }

  static void assertStatus(Processes.Result result, int status, String... logged) {
    assertThat(result.status()).as(result.err()).isEqualTo(status);
    for (String text : logged) {
      assertThat(result.err()).contains(text);
    }
  }

  static void await(BooleanSupplier condition) {
    for (int i = 0; !condition.getAsBoolean(); i++) {
      assertThat(i).as("tries until the condition holds").isLessThan(3000);
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }
}
