package dev.schemadiff.cli.internal.command;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A first look at a command's arguments, for what picocli would take wrongly. To picocli, {@code -h
 * db1} asks for help and {@code -pVery} for the version, and both end with the exit status 0, which
 * says that the schemas are the same.
 *
 * @param options the options, without the values that follow them
 * @param parameters the arguments that are neither an option nor its value
 * @param clientValue whether a word after {@code -h} could be a host, or one after {@code -p} a
 *     password
 */
record Arguments(List<String> options, List<String> parameters, boolean clientValue) {
  /** How the mysql client is told where to connect, and as whom. Our -p takes no password. */
  private static final Pattern CLIENT_OPTION =
      Pattern.compile(
          "(?s)-[uPSD].*|-h.+|-p(?!=(?i:true|false)$).+"
              + "|--(user(name)?|host|port|socket|protocol|login-path|pass(word|wd)?\\d?|pwd)(=.*)?");

  static Arguments of(List<String> arguments, CommandSpec spec) {
    List<String> options = new ArrayList<>();
    List<String> parameters = new ArrayList<>();
    boolean hostFollowsH = false;
    boolean wordFollowsP = false;
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      if (argument.equals("--")) {
        parameters.addAll(arguments.subList(i + 1, arguments.size()));
        break;
      }
      if (argument.startsWith("-") && !argument.equals("-")) {
        options.add(argument);
        OptionSpec option = spec.optionsMap().get(argument);
        i += option == null ? 0 : option.arity().min();
      } else {
        String previous = i > 0 ? arguments.get(i - 1) : "";
        boolean helpForCommand = arguments.size() == 2 && Commands.isCommand(argument);
        hostFollowsH |= previous.equals("-h") && !helpForCommand;
        wordFollowsP |= previous.equals("-p");
        parameters.add(argument);
      }
    }
    boolean passwordFollowsP =
        wordFollowsP
            && parameters.size() > spec.positionalParameters().size()
            && spec.positionalParameters().stream().noneMatch(PositionalParamSpec::isMultiValue);
    return new Arguments(options, parameters, hostFollowsH || passwordFollowsP);
  }

  boolean hasTargets() {
    return options.stream()
        .anyMatch(option -> option.equals(Fleet.TARGETS) || option.startsWith(Fleet.TARGETS + "="));
  }

  /** The error repeats no argument, as any of them may be a password. */
  void requireNoClientOptions() {
    if (clientValue || options.stream().anyMatch(CLIENT_OPTION.asMatchPredicate())) {
      throw Messages.error(
          Code.INVALID_SETTING,
          "a server is named by a URL, not by the mysql client's -h, -u, -P or -pPASSWORD:"
              + " write mysql://user@host:3306/database in place of a file, and add -p alone to"
              + " be asked for the password. --help prints the help");
    }
  }
}
