package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point. */
public final class Main {
  private static final long STACK_BYTES = 64L << 20;

  private Main() {}

  public static void main(String[] arguments) {
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Console console =
        new Console(System.in, new FileOutputStream(FileDescriptor.out), err, System.getenv());
    // Expressions are walked by recursion, and the limits on their depth assume this much stack.
    new Thread(null, () -> System.exit(run(List.of(arguments), console)), "schemadiff", STACK_BYTES)
        .start();
  }

  /** Runs a command, and returns its exit status. */
  public static int run(List<String> arguments, Console console) {
    try {
      return dispatch(arguments, console);
    } catch (SchemaException e) {
      console.err().println(e.getMessage());
    } catch (ParameterException e) {
      console
          .err()
          .println(
              Quoting.oneLine(
                      "schemadiff: error: " + Passwords.mask(String.valueOf(e.getMessage())))
                  + "\nTry --help.");
    } catch (OutOfMemoryError e) {
      console
          .err()
          .println(
              "schemadiff: error: out of memory; give Java more with JAVA_TOOL_OPTIONS=-Xmx4g");
    } catch (RuntimeException | StackOverflowError e) {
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

  private static int dispatch(List<String> arguments, Console console) {
    Command named =
        switch (arguments.isEmpty() ? "" : arguments.get(0)) {
          case "show" -> new ShowCommand();
          default -> null;
        };
    Command command = named == null ? new DiffCommand() : named;
    CommandSpec spec = CommandSpec.create().name("schemadiff");
    spec.usageMessage().sortOptions(false).longOptionsMaxWidth(28).width(100);
    command.describe(spec);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    CommandLine line =
        new CommandLine(spec).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    ParseResult parsed =
        line.parseArgs(
            arguments.subList(named == null ? 0 : 1, arguments.size()).toArray(String[]::new));
    if (parsed.isUsageHelpRequested()) {
      console.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (parsed.isVersionHelpRequested()) {
      console.print(
          "schemadiff "
              + requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
              + "\n");
    } else {
      return command.run(new Flags(parsed), console);
    }
    return ExitStatus.SUCCESS;
  }
}
