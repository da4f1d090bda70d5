package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.cli.internal.command.Commands;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Terminals;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Passwords;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** The entry point. */
public final class Main {

  private Main() {}

  public static void main(String[] arguments) {
    // picocli would load the classes of every type that it can convert, and our options are all
    // text.
    System.setProperty("picocli.converters.excludes", ".*");
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            err,
            System.getenv(),
            Path.of(""),
            () -> Terminals.isTerminal(1),
            () -> Terminals.isTerminal(2));

    DeepStack.thread(() -> System.exit(run(List.of(arguments), console)), "schemadiff").start();
    openJar();
  }

  /**
   * With all classes coming from the launcher's archive, Java opens the jar only when the list of
   * collations is read, and that takes a twentieth of a small run. This thread is free to do it
   * now.
   */
  private static void openJar() {
    try {
      requireNonNull(Main.class.getResourceAsStream("Main.class")).close();
    } catch (IOException e) {
      /* Whoever needs the jar reports that. */
    }
  }

  /** Runs a command, and returns its exit status. */
  public static int run(List<String> arguments, Console console) {
    try {
      return Commands.run(arguments, console);
    } catch (SchemaException e) {
      console.err().println(FlagSpelling.INSTANCE.text(e));
      return ExitStatus.of(e);
    } catch (OutOfMemoryError e) {
      console
          .err()
          .println("schemadiff: error: out of memory; give Java more with SCHEMADIFF_OPTS=-Xmx4g");
    } catch (RuntimeException | Error e) {
      console
          .err()
          .println(
              "schemadiff: internal error: "
                  + Passwords.mask(
                      e instanceof IllegalStateException
                          ? String.valueOf(e.getMessage())
                          : e.toString()));
      if (console.environment().containsKey("SCHEMADIFF_DEBUG")) {
        e.printStackTrace(console.err());
      }
    }
    return ExitStatus.ERROR;
  }
}
