package dev.schemadiff.cli.internal.command;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Option;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Parameter;
import dev.schemadiff.cli.internal.terminal.ParsedArguments;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The errors for a command line that cannot be read, each with what was probably meant. Any
 * argument may be a password, so they repeat only the name of an option or a mistyped command.
 */
record UsageErrors(Arguments given, CommandSyntax syntax) {
  private static final String SEE_HELP = ". --help prints the help";

  /** What other tools call our commands. */
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("help", ParsedArguments.HELP),
          Map.entry("version", ParsedArguments.VERSION),
          Map.entry("compare", "diff"),
          Map.entry("plan", "diff"),
          Map.entry("dump", "show"),
          Map.entry("export", "show"),
          Map.entry("inspect", "show"),
          Map.entry("push", "apply"),
          Map.entry("migrate", "apply"),
          Map.entry("init", "pull"),
          Map.entry("validate", "lint"));

  /** An option's name ends where a value may begin. */
  private static final Pattern NAME =
      Pattern.compile("(?i)--[a-z-]*?(password|passwd|pwd|token|secret)|--[a-z-]*|-[a-z]?");

  private static final Pattern INVALID_SWITCH =
      Pattern.compile("Invalid value for option '([\\w-]+)'");

  /** Fails if a word that names no file is close to a command, as in {@code schemadiff shwo x}. */
  static void requireNoMistypedCommand(String word) {

    Optional<String> meant =
        Optional.ofNullable(OTHER_NAMES.get(word))
            .or(() -> sameLetters(word))
            .or(() -> Names.nearest(word, Commands.NAMES));
    if (meant.isPresent()) {
      throw error("there is no command or file " + quote(word) + didYouMean(meant.get()));
    }
  }

  /** Two swapped letters count as two changes, which is too far for a short word. */
  private static Optional<String> sameLetters(String word) {
    return Commands.NAMES.stream()
        .filter(
            name -> Arrays.equals(name.chars().sorted().toArray(), word.chars().sorted().toArray()))
        .findFirst();
  }

  /** For the words that fit neither an option nor a parameter. */
  SchemaException unmatched(List<String> words) {
    return given.unknownOptions().stream()
        .filter(word -> words.contains(word) || !syntax.takesFewerThan(given.parameters().size()))
        .findFirst()
        .map(this::unknownOption)
        .orElseGet(this::wrongCount);
  }

  /** For any other complaint of picocli's, which quotes the argument that it is about. */
  SchemaException other(String message) {
    if (message.startsWith("Missing required parameter") && !message.contains("for option")) {
      return given.unknownOptions().stream()
          .filter(word -> word.startsWith("--"))
          .findFirst()
          .map(this::unknownOption)
          .orElseGet(this::wrongCount);
    }
    Matcher invalid = INVALID_SWITCH.matcher(message);
    if (invalid.lookingAt()) {
      return error(quote(invalid.group(1)) + " takes no value but true or false" + SEE_HELP);
    }
    return error(
        Quoting.oneLine(message.replaceAll("(?s)(://|'-p|'--[\\w-]+=).*", "$1…")) + SEE_HELP);
  }

  private SchemaException wrongCount() {
    int count = given.parameters().size();
    List<Parameter> parameters = syntax.parameters();
    String problem =
        syntax.needsMoreThan(count)
            ? parameters.get(count).label() + " is missing"
            : count + " arguments are too many";
    return error(problem + "; the usage is " + quote(syntax.synopsis().get(0)) + SEE_HELP);
  }

  private SchemaException unknownOption(String word) {
    Matcher start = NAME.matcher(word);
    String name = start.lookingAt() ? start.group() : "-";
    List<String> owners =
        Commands.NAMES.stream()
            .filter(command -> Commands.describe(command).option(name).isPresent())
            .toList();
    if (syntax.option(name).isEmpty() && !owners.isEmpty()) {
      return error(
          quote(name) + " is not an option of this command, but of " + String.join(", ", owners));
    }
    // With one dash, -flavor would be the letters f, l, a and so on.
    String asLong = word.startsWith("--") ? name : "-" + word.split("=", 2)[0];
    return error(
        "there is no option "
            + quote(word.equals(name) || word.startsWith(name + "=") ? name : name + "…")
            + nearOption(asLong).map(UsageErrors::didYouMean).orElse(SEE_HELP));
  }

  /** One with a letter or two changed, or else the only one that has the name as a part. */
  private Optional<String> nearOption(String name) {
    String bare = name.substring(2);
    List<String> names =
        syntax.options().stream().map(Option::name).map(each -> each.substring(2)).toList();
    List<String> longer =
        names.stream().filter(each -> bare.length() > 2 && each.contains(bare)).toList();
    return Names.nearest(bare, names)
        .or(() -> longer.size() == 1 ? Optional.of(longer.get(0)) : Optional.empty())
        .map(near -> "--" + near);
  }

  private static String didYouMean(String word) {
    return "; did you mean " + quote(word) + "?";
  }

  private static SchemaException error(String message) {
    return Messages.error(Code.INVALID_SETTING, message);
  }
}
