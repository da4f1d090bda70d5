package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Kind;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Option;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Parameter;
import dev.schemadiff.cli.internal.terminal.ParsedArguments;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Hands a command's syntax to picocli, which lays out the help, writes the shell completion, and
 * reads the spellings that {@link Arguments} does not. An ordinary run never loads this class.
 */
public final class Picocli {
  private static final int WIDTH = 80;

  /** A longer option has its description on the next line. */
  private static final int OPTION_WIDTH = 21;

  private Picocli() {}

  static ParsedArguments parse(List<String> words, CommandSyntax syntax, UsageErrors errors) {
    ParseResult parsed;
    try {
      parsed = commandLine(syntax).parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      throw e instanceof CommandLine.UnmatchedArgumentException unmatched
          ? errors.unmatched(unmatched.getUnmatched())
          : errors.other(String.valueOf(e.getMessage()));
    }
    Map<String, List<String>> options = new HashMap<>();
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      options.put(
          option.longestName(),
          option.isMultiValue()
              ? option.<List<String>>getValue()
              : List.of(String.valueOf(option.<Object>getValue())));
    }
    return new ParsedArguments(
        options,
        parsed.commandSpec().positionalParameters().stream()
            .flatMap(parameter -> parameter.stringValues().stream())
            .toList());
  }

  /** The command's own options come first, and then each group under its heading. */
  static String help(CommandSyntax syntax) {
    CommandSpec spec = withParameters(syntax);
    Map<String, ArgGroupSpec.Builder> groups = new LinkedHashMap<>();
    for (Option option : syntax.options()) {
      if (option.group().isEmpty()) {
        spec.addOption(option(option));
      } else {
        groups
            .computeIfAbsent(option.group(), heading -> group(heading, groups.size()))
            .addArg(option(option));
      }
    }
    groups.values().forEach(group -> spec.addArgGroup(group.build()));
    spec.usageMessage()
        .sortOptions(false)
        .width(WIDTH)
        .longOptionsMaxWidth(OPTION_WIDTH)
        .customSynopsis(escape(String.join("\n       ", syntax.synopsis())))
        .description(escape(syntax.description()))
        .parameterListHeading("%n")
        .optionListHeading("%nOptions:%n")
        .footer(escape(footer(syntax)));
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static ArgGroupSpec.Builder group(String heading, int order) {
    return ArgGroupSpec.builder().heading("%n" + heading + ":%n").validate(false).order(order);
  }

  private static String footer(CommandSyntax syntax) {
    return (syntax.exitStatus().isEmpty() ? "" : "\nExit status: " + syntax.exitStatus() + "\n")
        + (syntax.examples().size() == 1 ? "\nExample:\n  " : "\nExamples:\n  ")
        + String.join("\n  ", syntax.examples());
  }

  /** The script that completes commands and options in bash. */
  public static String completion() {
    CommandLine root = commandLine(Commands.describe("diff"));
    for (String name : Commands.NAMES) {
      root.addSubcommand(name, commandLine(Commands.describe(name)));
    }
    return picocli.AutoComplete.bash("schemadiff", root);
  }

  private static CommandLine commandLine(CommandSyntax syntax) {
    CommandSpec spec = withParameters(syntax);
    syntax.options().forEach(option -> spec.addOption(option(option)));
    return new CommandLine(spec).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  private static CommandSpec withParameters(CommandSyntax syntax) {
    CommandSpec spec = CommandSpec.create().name("schemadiff");
    for (Parameter parameter : syntax.parameters()) {
      int index = spec.positionalParameters().size();
      PositionalParamSpec.Builder built =
          PositionalParamSpec.builder()
              .paramLabel(parameter.label())
              .description(escape(parameter.description()));
      if (parameter.isList()) {
        built.index(index + "..*").arity("0..*").type(List.class).auxiliaryTypes(String.class);
      } else {
        built.index(Integer.toString(index)).arity("1").required(true).type(String.class);
      }
      spec.addPositional(built.build());
    }
    return spec;
  }

  private static OptionSpec option(Option option) {
    OptionSpec.Builder built =
        (option.shortName().isEmpty()
                ? OptionSpec.builder(option.name())
                : OptionSpec.builder(option.shortName(), option.name()))
            .description(escape(option.description()))
            .usageHelp(option.name().equals(ParsedArguments.HELP))
            .versionHelp(option.name().equals(ParsedArguments.VERSION));
    return (switch (option.kind()) {
          case SWITCH -> built.type(boolean.class);
          case VALUE -> built.paramLabel(option.label()).type(String.class);
          case LIST, REPEATED ->
              built
                  .paramLabel(option.label())
                  .type(List.class)
                  .auxiliaryTypes(String.class)
                  .hideParamSyntax(true)
                  .splitRegex(option.kind() == Kind.LIST ? "," : "");
        })
        .build();
  }

  /** picocli takes each text as a format string. */
  private static String escape(String text) {
    return text.replace("%", "%%").replace("\n", "%n");
  }
}
