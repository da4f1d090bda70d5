package dev.schemadiff.cli.internal.command;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.cli.internal.connect.Environments;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import java.nio.file.Files;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Finds the command that the arguments name, and runs it. */
public final class Commands {
  /** The command whose name may be left out. */
  private static final String DIFF = "diff";

  /** The other commands. */
  public static final List<String> NAMES =
      List.of("show", "drift", "flyway", "apply", "pull", "check", "verify", "lint", "review");

  private Commands() {}

  /** Returns the exit status. */
  public static int run(List<String> arguments, Console console) {
    boolean named = startsWithCommand(arguments, console);
    String chosen = named ? arguments.get(0) : "";
    List<String> rest = arguments.subList(named ? 1 : 0, arguments.size());
    CommandSpec spec = describe(chosen);
    Arguments given = Arguments.of(rest, spec);
    given.requireNoClientOptions();
    if (given.hasTargets() && given.parameters().size() == 1) {
      // The file's targets stand in for OLD or LIVE.
      spec.positionalParameters().stream().skip(1).toList().forEach(spec::remove);
    }
    CommandLine line =
        new CommandLine(spec).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    ParseResult parsed = line.parseArgs(rest.toArray(String[]::new));
    if (parsed.isUsageHelpRequested()) {
      console.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (parsed.isVersionHelpRequested()) {
      console.print(
          "schemadiff "
              + requireNonNullElse(
                  Commands.class.getPackage().getImplementationVersion(), "(unpackaged)")
              + "\n");
    } else {
      Command command = command(chosen);
      Flags flags = new Flags(parsed, console);
      return command.run(Environments.ofRun(flags, command.subjects(flags), console), console);
    }
    return ExitStatus.SUCCESS;
  }

  /**
   * In {@code schemadiff diff new.sql}, with one schema after it, diff can be a file: OLD. So can
   * review.
   */
  private static boolean startsWithCommand(List<String> arguments, Console console) {
    if (arguments.isEmpty() || !isCommand(arguments.get(0))) {
      return false;
    }
    String word = arguments.get(0);
    boolean takesTwoSources = word.equals(DIFF) || word.equals("review");
    if (!takesTwoSources || !Files.exists(console.directory().resolve(word))) {
      return true;
    }
    Arguments given = Arguments.of(arguments, describe(word));
    return given.hasTargets() || given.parameters().size() != 2;
  }

  static boolean isCommand(String word) {
    return word.equals(DIFF) || NAMES.contains(word);
  }

  private static Command command(String name) {
    return switch (name) {
      case "show" -> new ShowCommand();
      case "drift" -> new DriftCommand();
      case "flyway" -> new FlywayCommand();
      case "apply" -> new ApplyCommand();
      case "check" -> new CheckCommand();
      case "verify" -> new VerifyCommand();
      case "lint" -> new LintCommand();
      case "pull" -> new PullCommand();
      case "review" -> new ReviewCommand();
      default -> new DiffCommand();
    };
  }

  /** The command without a name is the diff. */
  public static CommandSpec describe(String name) {
    CommandSpec spec = CommandSpec.create().name("schemadiff");
    spec.usageMessage().sortOptions(false).longOptionsMaxWidth(28).width(100);
    command(name).describe(spec);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    return spec;
  }
}
