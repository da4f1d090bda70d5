package dev.schemadiff.samples;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.cli.internal.Main;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.samples.server.Processes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs the command line in this JVM. */
public final class Tool {
  private Tool() {}

  public static Processes.Result run(String... arguments) {
    return run(List.of(arguments), "", Map.of());
  }

  /** Runs in a folder, which is the home folder too. */
  public static Processes.Result runIn(Path folder, String... arguments) {
    return run(List.of(arguments), "", Map.of("HOME", folder.toString()), folder);
  }

  public static Processes.Result run(
      List<String> arguments, String input, Map<String, String> environment) {
    return run(arguments, input, environment, Path.of(""));
  }

  /** Writes a file, and the folders above it. */
  public static Path write(Path folder, String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Processes.Result run(
      List<String> arguments, String input, Map<String, String> environment, Path directory) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            arguments,
            new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintStream(err, true, UTF_8),
                environment,
                directory));
    return new Processes.Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
