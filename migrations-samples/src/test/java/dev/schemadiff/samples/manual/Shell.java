package dev.schemadiff.samples.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.cli.internal.Main;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Server;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs a reader's commands in bash, each in a shell of its own that knows the last exit status.
 *
 * <p>Starting Java for each command would take a minute in all. So the {@code schemadiff} on the
 * PATH sends its folder and arguments to this JVM on descriptor 3. On descriptor 4 it gets back a
 * script that prints the output, and exits with the status.
 */
final class Shell {
  private static final String SCHEMADIFF =
      """
      #!/usr/bin/env bash
      printf '%s\\0' "$PWD" "$#" "$@" >&3
      IFS= read -r -d '' reply <&4
      eval "$reply"
      """;

  private final Path home;
  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private String port = "";
  private int status;

  /** {@code home} is for the shell's own files, and {@code folder} is where the commands run. */
  Shell(Path home, Path folder) throws IOException {
    this.home = home;
    this.folder = folder;
    install("schemadiff", SCHEMADIFF);
    Tool.write(home, ".gitconfig", "[user]\nname = reader\nemail = reader@example.com\n");
    environment.put("HOME", home.toString());
    environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("LC_ALL", "C.UTF-8");
    environment.put("GIT_CONFIG_NOSYSTEM", "1");
  }

  /** Makes this the server that {@code mysql} and {@code schemadiff} reach at 127.0.0.1. */
  void connect(Server server) throws IOException {
    port = ":" + server.port();
    environment.put("MYSQL_TCP_PORT", Integer.toString(server.port()));
    String client = quoted(server.program("mysql").toString());
    install("mysql", "#!/bin/sh\nexec " + client + " --no-defaults \"$@\"\n");
  }

  /** Returns stdout and stderr as a terminal would show them, but for the server's port. */
  String run(String command) throws IOException {
    Path script = Files.writeString(home.resolve("command"), session(command));
    ProcessBuilder builder =
        new ProcessBuilder("bash", script.toString()).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process bash = builder.start();
    try (InputStream requests = bash.getInputStream();
        OutputStream replies = bash.getOutputStream()) {
      for (Optional<String> from = field(requests); from.isPresent(); from = field(requests)) {
        replies.write(schemadiff(Path.of(from.get()), arguments(requests)).getBytes(UTF_8));
        replies.write(0);
        replies.flush();
      }
    }
    status = bash.onExit().join().exitValue();
    return Files.readString(home.resolve("output")).replace("127.0.0.1" + port, "127.0.0.1");
  }

  private String session(String command) {
    return """
    exec 3>&1 4<&0 </dev/null >"$HOME/output" 2>&1
    bin/schemadiff() { schemadiff "$@"; }
    (exit %s)
    %s
    """
        .formatted(status, command);
  }

  private String schemadiff(Path directory, List<String> arguments) {
    Transcript transcript = new Transcript();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            transcript.stream(1),
            new PrintStream(transcript.stream(2), true, UTF_8),
            environment,
            directory);
    int exit = Main.run(arguments, console);
    // A process of its own would start in that folder, and so print paths without it.
    return transcript.script().replace(directory + "/", "") + "exit " + exit;
  }

  private static List<String> arguments(InputStream requests) throws IOException {
    List<String> arguments = new ArrayList<>();
    int count = Integer.parseInt(field(requests).orElseThrow());
    while (arguments.size() < count) {
      arguments.add(field(requests).orElseThrow());
    }
    return arguments;
  }

  private static Optional<String> field(InputStream requests) throws IOException {
    ByteArrayOutputStream field = new ByteArrayOutputStream();
    int next = requests.read();
    for (; next > 0; next = requests.read()) {
      field.write(next);
    }
    return next == 0 ? Optional.of(field.toString(UTF_8)) : Optional.empty();
  }

  private void install(String program, String script) throws IOException {
    Files.setPosixFilePermissions(
        Tool.write(home, "bin/" + program, script), PosixFilePermissions.fromString("rwx------"));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  /** What a run writes to stdout and stderr, in order, as the commands that print it again. */
  private static final class Transcript {
    private final StringBuilder script = new StringBuilder();
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private int pendingDescriptor = 1;

    OutputStream stream(int descriptor) {
      return new OutputStream() {
        @Override
        public void write(int next) {
          add(descriptor, next);
        }

        @Override
        public void write(byte[] bytes, int start, int length) {
          for (int i = start; i < start + length; i++) {
            add(descriptor, bytes[i]);
          }
        }
      };
    }

    synchronized String script() {
      addPending();
      return script.toString();
    }

    private synchronized void add(int descriptor, int next) {
      if (descriptor != pendingDescriptor) {
        addPending();
        pendingDescriptor = descriptor;
      }
      pending.write(next);
    }

    private void addPending() {
      script.append(
          "printf %s " + quoted(pending.toString(UTF_8)) + " >&" + pendingDescriptor + "\n");
      pending.reset();
    }
  }
}
