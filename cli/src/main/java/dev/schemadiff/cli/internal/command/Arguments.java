package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Kind;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Option;
import dev.schemadiff.cli.internal.terminal.ParsedArguments;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A command's arguments, told apart into options and parameters. Loading picocli would take a
 * quarter of a small diff's time, so {@link #parse} reads the ordinary spellings itself, and leaves
 * the others and all mistakes to {@link Picocli}.
 */
final class Arguments {
  /** How the mysql client is told where to connect, and as whom. Our -p takes no password. */
  private static final String CLIENT_OPTION =
      "(?s)-[uPSD].*|-h.+|-p(?!=(?i:true|false)$).+"
          + "|--(user(name)?|host|port|socket|protocol|login-path|pass(word|wd)?\\d?|pwd)(=.*)?";

  private static final String END_OF_OPTIONS = "--";

  private final List<String> words;
  private final CommandSyntax syntax;
  private final Map<String, List<String>> values = new HashMap<>();
  private final List<String> parameters = new ArrayList<>();

  /** The words that start with a dash and name no option, such as {@code --flavour} or -py. */
  private final List<String> unknown = new ArrayList<>();

  /** Whether each value means just what it says. */
  private boolean isPlain = true;

  private boolean hostFollowsH;
  private boolean wordFollowsP;
  private int firstParameter = -1;

  Arguments(List<String> words, CommandSyntax syntax) {
    this.words = words;
    this.syntax = syntax;
    int next = 0;
    while (next < words.size() && !words.get(next).equals(END_OF_OPTIONS)) {
      next = looksLikeOption(words.get(next)) ? readOption(next) : readParameter(next);
    }
    if (next < words.size()) {
      parameters.addAll(words.subList(next + 1, words.size()));
      isPlain &= !parameters.contains(END_OF_OPTIONS);
    }
  }

  private static boolean looksLikeOption(String word) {
    return word.startsWith("-") && !word.equals("-");
  }

  /** Returns the index of the word after it. */
  private int readParameter(int index) {
    String word = words.get(index);
    String previous = index > 0 ? words.get(index - 1) : "";
    boolean helpForCommand = words.size() == 2 && Commands.isCommand(word);
    hostFollowsH |= previous.equals("-h") && !helpForCommand;
    wordFollowsP |= previous.equals("-p");
    if (parameters.isEmpty() && unknown.isEmpty()) {
      firstParameter = index;
    }
    parameters.add(word);
    return index + 1;
  }

  /** Returns the index of the word after the option and its value. */
  private int readOption(int index) {
    String word = words.get(index);
    int equals = word.startsWith("--") ? word.indexOf('=') : -1;
    Option option = syntax.option(equals < 0 ? word : word.substring(0, equals)).orElse(null);
    if (option == null) {
      unknown.add(word);
    } else if (equals >= 0) {
      add(option, word.substring(equals + 1));
      isPlain &=
          !option.name().equals(ParsedArguments.HELP)
              && !option.name().equals(ParsedArguments.VERSION);
    } else if (option.kind() == Kind.SWITCH) {
      add(option, "true");
    } else if (index + 1 < words.size()) {
      add(option, words.get(index + 1));
      return index + 2;
    } else {
      isPlain = false;
    }
    return index + 1;
  }

  private void add(Option option, String value) {
    List<String> items =
        option.kind() == Kind.LIST ? List.of(value.split(",", -1)) : List.of(value);
    isPlain &=
        !looksLikeOption(value)
            && switch (option.kind()) {
              case SWITCH -> value.equals("true") || value.equals("false");
              // picocli does not split inside double quotes, and drops an empty last item.
              case LIST -> !items.contains("") && !value.contains("\"");
              case VALUE, REPEATED -> true;
            };
    List<String> all = new ArrayList<>();
    if (option.kind() == Kind.LIST || option.kind() == Kind.REPEATED) {
      all.addAll(values.getOrDefault(option.name(), List.of()));
    }
    all.addAll(items);
    values.put(option.name(), all);
  }

  List<String> parameters() {
    return parameters;
  }

  List<String> unknownOptions() {
    return unknown;
  }

  /** Whether the word at an index is the first parameter, with only known options before it. */
  boolean startsParametersAt(int index) {
    return index == firstParameter;
  }

  /** Whether the help or the version is wanted, or may be, among short options such as -pV. */
  boolean mayAskAboutProgram() {
    for (String word : unknown) {
      if (!word.startsWith("--")) {
        return true;
      }
    }
    return values.containsKey(ParsedArguments.HELP) || values.containsKey(ParsedArguments.VERSION);
  }

  boolean hasTargets() {
    return values.containsKey(Fleet.TARGETS);
  }

  /** Fails with an error that says what to type instead. */
  ParsedArguments parse() {
    if (hasTargets() && parameters.size() == 1) {
      // The file's targets stand in for OLD or LIVE.
      syntax.keepOneParameter();
    }
    Optional<ParsedArguments> plain = parseIfPlain();
    return plain.isPresent()
        ? plain.get()
        : Picocli.parse(words, syntax, new UsageErrors(this, syntax));
  }

  /** What picocli would make of the arguments, if that is beyond doubt. */
  Optional<ParsedArguments> parseIfPlain() {
    ParsedArguments parsed = new ParsedArguments(values, parameters);
    boolean lacksParameters = syntax.needsMoreThan(parameters.size()) && !parsed.asksForVersion();
    boolean isWellFormed =
        unknown.isEmpty() && !lacksParameters && !syntax.takesFewerThan(parameters.size());
    return isPlain && isWellFormed ? Optional.of(parsed) : Optional.empty();
  }

  /**
   * To picocli, {@code -h db1} asks for help and {@code -pVery} for the version, and both end with
   * the exit status 0, which says that the schemas are the same. The error repeats no argument, as
   * any of them may be a password.
   */
  void requireNoClientOptions() {
    boolean found = hostFollowsH || (wordFollowsP && syntax.takesFewerThan(parameters.size()));
    for (String option : unknown) {
      found |= option.matches(CLIENT_OPTION);
    }
    if (found) {
      throw Messages.error(
          Code.INVALID_SETTING,
          "a server is named by a URL, not by the mysql client's -h, -u, -P or -pPASSWORD:"
              + " write mysql://user@host:3306/database in place of a file, and add -p alone to"
              + " be asked for the password. --help prints the help");
    }
  }
}
