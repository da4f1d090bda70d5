package dev.schemadiff.samples;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.cli.internal.Console;
import dev.schemadiff.cli.internal.Main;
import dev.schemadiff.samples.server.Processes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** Runs the command line in this JVM. */
public final class Tool {
  private Tool() {}

  public static Processes.Result run(String... arguments) {
    return run(List.of(arguments), "", Map.of());
  }

  public static Processes.Result run(
      List<String> arguments, String input, Map<String, String> environment) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            arguments,
            new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintStream(err, true, UTF_8),
                environment));
    return new Processes.Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
