package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.connect.Environments;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.cli.internal.terminal.ParsedArguments;
import dev.schemadiff.internal.report.ProductVersion;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Finds the command that the arguments name, and runs it. */
public final class Commands {
  /** The command whose name may be left out. */
  private static final String DIFF = "diff";

  public static final List<String> NAMES =
      List.of(
          DIFF, "show", "drift", "flyway", "apply", "pull", "check", "verify", "lint", "review");

  /** The commands, for the help of the program as a whole. */
  private static final String OVERVIEW =
      """
      diff OLD NEW              Print the SQL that turns OLD into NEW.
      show SOURCE               Print a schema as the server would store it.
      drift EXPECTED ACTUAL...  Report how databases differ from a schema.
      flyway FOLDER NEW         Write the next Flyway migration.
      apply LIVE NEW            Show the plan for a database, ask, and run it.
      pull LIVE PATH            Bring schema files up to a database.
      check LIVE NEW            Count the rows in the way of a migration.
      verify OLD NEW --on URL   Rehearse the plan in scratch databases.
      lint SOURCE               Report what is wrong with a schema.
      review OLD NEW            Report what a change locks and loses.
      """;

  private Commands() {}

  /** Returns the exit status. */
  public static int run(List<String> arguments, Console console) {
    int at = indexOfCommand(arguments, console);
    List<String> rest = new ArrayList<>(arguments);
    String name = at < 0 ? DIFF : rest.remove(at);
    CommandSyntax syntax = describe(name);
    Arguments given = new Arguments(rest, syntax);
    given.requireNoClientOptions();
    if (at < 0 && !given.mayAskAboutProgram()) {
      requireNoMistypedCommand(given.parameters(), console);
    }
    ParsedArguments parsed = given.parse();
    if (parsed.asksForHelp()) {
      console.print(at < 0 ? helpWithCommands() : help(name));
    } else if (parsed.asksForVersion()) {
      console.print("schemadiff " + ProductVersion.find().orElse("(unpackaged)") + "\n");
    } else {
      Command command = command(name);
      Flags flags = new Flags(syntax, parsed, console);
      return command.run(Environments.ofRun(flags, command.subjects(flags), console), console);
    }
    return ExitStatus.SUCCESS;
  }

  /** The command is the first word that is no option and no value of one. Returns -1 for none. */
  private static int indexOfCommand(List<String> arguments, Console console) {
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      if (isCommand(word) && new Arguments(arguments, describe(word)).startsParametersAt(i)) {
        return isOldSchema(arguments, i, console) ? -1 : i;
      }
    }
    // In --online show x.sql, it is the option that is wrong.
    for (int i = 0; i < arguments.size(); i++) {
      if (isCommand(arguments.get(i))
          && new Arguments(arguments, describe(DIFF)).startsParametersAt(i)) {
        return isOldSchema(arguments, i, console) ? -1 : i;
      }
    }
    return -1;
  }

  /**
   * Whether a command's name is rather the file OLD of a diff, as in {@code schemadiff diff
   * new.sql}. That takes a file of the name, and as many schemas as a diff has. As the very first
   * word, only diff and review can be a file.
   */
  private static boolean isOldSchema(List<String> arguments, int index, Console console) {
    String word = arguments.get(index);
    boolean mayBeFile = index > 0 || word.equals(DIFF) || word.equals("review");
    if (!mayBeFile || !Files.exists(console.directory().resolve(word))) {
      return false;
    }
    Arguments asDiff = new Arguments(arguments, describe(index == 0 ? word : DIFF));
    int count = asDiff.parameters().size();
    return asDiff.startsParametersAt(index)
        && (asDiff.hasTargets() ? index > 0 && count == 1 : count == 2);
  }

  private static void requireNoMistypedCommand(List<String> parameters, Console console) {
    String first = parameters.isEmpty() ? "" : parameters.get(0);
    if (isWord(first) && !isCommand(first) && !Files.exists(console.directory().resolve(first))) {
      UsageErrors.requireNoMistypedCommand(first);
    }
  }

  private static boolean isWord(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 'z' || !Character.isLetter(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  static boolean isCommand(String word) {
    return NAMES.contains(word);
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

  /** What a command takes. */
  public static CommandSyntax describe(String name) {
    CommandSyntax spec = new CommandSyntax();
    command(name).describe(spec);
    spec.beginGroup("About schemadiff");
    Flags.addSwitch(spec, "-h", ParsedArguments.HELP, "Print this help.");
    Flags.addSwitch(spec, "-V", ParsedArguments.VERSION, "Print the version.");
    return spec;
  }

  /** What {@code --help} prints for a command. */
  private static String help(String name) {
    return Picocli.help(describe(name));
  }

  private static String helpWithCommands() {
    CommandSyntax diff = describe(DIFF);
    return Picocli.help(
        diff.synopsis(diff.synopsis().get(0), "schemadiff COMMAND [options] ARGUMENTS")
            .description(
                "Compares MySQL and MariaDB schemas. Each command has its own --help.\n\n"
                    + "Commands:\n"
                    + OVERVIEW.indent(2)
                    + "\nWithout a command, it runs diff, which takes these:"));
  }
}
