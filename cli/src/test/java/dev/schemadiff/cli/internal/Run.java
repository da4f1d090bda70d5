package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.cli.internal.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What a run of the command line has given. */
record Run(int status, String out, String err) {
  /** Runs in a folder, which is the home folder too. Spaces separate the arguments. */
  static Run in(Path folder, String arguments) {
    return of(folder, arguments.split(" ", -1));
  }

  /** Runs in a folder, which is the home folder too. */
  static Run of(Path folder, String... arguments) {
    return of(List.of(arguments), Map.of("HOME", folder.toString()), folder);
  }

  static Run of(List<String> arguments, Map<String, String> environment, Path folder) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            arguments,
            new Console(
                InputStream.nullInputStream(),
                out,
                new PrintStream(err, true, UTF_8),
                environment,
                folder));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The output of a run that must have ended with status 0. */
  String orThrow() {
    if (status != 0) {
      throw new IllegalStateException(err + out);
    }
    return out;
  }
}
