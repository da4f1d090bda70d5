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
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            List.of(arguments.split(" ", -1)),
            new Console(
                InputStream.nullInputStream(),
                out,
                new PrintStream(err, true, UTF_8),
                Map.of("HOME", folder.toString()),
                folder));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
