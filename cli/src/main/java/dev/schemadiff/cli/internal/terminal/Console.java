package dev.schemadiff.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Messages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The streams and surroundings of a run. Results go to {@code out}, and all else to {@code err}.
 */
public record Console(
    InputStream in,
    OutputStream out,
    PrintStream err,
    Map<String, String> environment,
    Path directory,
    BooleanSupplier outIsTerminal,
    BooleanSupplier errIsTerminal) {
  /** Streams that are no terminal. */
  public Console(
      InputStream in,
      OutputStream out,
      PrintStream err,
      Map<String, String> environment,
      Path directory) {
    this(in, out, err, environment, directory, () -> false, () -> false);
  }

  public boolean hasColour() {
    return allowsColour() && outIsTerminal.getAsBoolean();
  }

  private boolean allowsColour() {
    return environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !"dumb".equals(environment.get("TERM"));
  }

  /** Prints SQL: in colour on a terminal, and else exactly as it is. */
  public void printPlan(String sql) {
    print(
        !sql.isEmpty() && outIsTerminal.getAsBoolean()
            ? PlanColours.render(sql, allowsColour())
            : sql);
  }

  /** Shows SQL on stderr, which must be a terminal. */
  public void showPlanOnErr(String sql) {
    err.print(PlanColours.render(sql, allowsColour()));
  }

  public void print(String text) {
    print(text.getBytes(UTF_8));
  }

  public void print(byte[] bytes) {
    try {
      out.write(bytes);
      out.flush();
    } catch (IOException e) {
      // A reader that has seen enough, such as head, is no error.
      if (!String.valueOf(e.getMessage()).contains("Broken pipe")) {
        throw Messages.error(Code.CANNOT_WRITE, "the output cannot be written: " + e.getMessage());
      }
    }
  }

  /** The next line of the input, unless that has ended. Nothing after the line is consumed. */
  public Optional<String> readLine() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      for (int next = in.read(); next != '\n'; next = in.read()) {
        if (next < 0) {
          return Optional.empty();
        }
        line.write(next);
      }
    } catch (IOException e) {
      throw Messages.error(Code.UNREADABLE_SOURCE, "the answer cannot be read: " + e.getMessage());
    }
    return Optional.of(line.toString(UTF_8));
  }

  /** Prints a line for each path. */
  public void printPaths(List<Path> paths) {
    print(paths.stream().map(path -> path + "\n").collect(joining()));
  }

  public void warn(List<Diagnostic> warnings) {
    warnings.forEach(this::warn);
  }

  public void warn(Diagnostic warning) {
    err.println(FlagSpelling.INSTANCE.text(warning));
  }
}
