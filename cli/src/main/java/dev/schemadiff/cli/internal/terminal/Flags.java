package dev.schemadiff.cli.internal.terminal;

import dev.schemadiff.internal.settings.Setting;
import dev.schemadiff.internal.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Declares a command's options and parameters, and gives their values as settings. */
public final class Flags extends Settings {
  private final ParseResult parsed;
  private final Flags withoutEnvironment;
  private final Optional<String> environment;

  public Flags(ParseResult parsed, Console console) {
    super(
        given(parsed),
        console.directory(),
        name -> parsed.commandSpec().findOption(name) != null,
        console::warn);
    this.parsed = parsed;
    this.withoutEnvironment = this;
    this.environment = Optional.empty();
  }

  private Flags(Flags withoutEnvironment, String environment, Map<String, List<Setting>> lines) {
    super(withoutEnvironment, lines);
    this.parsed = withoutEnvironment.parsed;
    this.withoutEnvironment = withoutEnvironment;
    this.environment = Optional.of(environment);
  }

  /** These flags with the lines of one environment, and of no other. */
  public Flags in(String environment, Map<String, List<Setting>> lines) {
    return new Flags(withoutEnvironment, environment, lines);
  }

  public Flags withoutEnvironment() {
    return withoutEnvironment;
  }

  /** The name of the environment whose lines these flags have. */
  public Optional<String> environment() {
    return environment;
  }

  /** Whether the running command has an option. */
  public boolean takes(String name) {
    return parsed.commandSpec().findOption(name) != null;
  }

  /** Whether an option stands on the command line, and not only in the project's file. */
  public boolean isTyped(String name) {
    return parsed.hasMatchedOption(name);
  }

  private static Map<String, List<String>> given(ParseResult parsed) {
    Map<String, List<String>> given = new HashMap<>();
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      given.put(
          option.longestName(),
          option.isMultiValue()
              ? option.<List<String>>getValue()
              : List.of(String.valueOf(option.<Object>getValue())));
    }
    return given;
  }

  public static void addSwitch(CommandSpec spec, String name, String description) {
    spec.addOption(OptionSpec.builder(name).type(boolean.class).description(description).build());
  }

  public static void addValue(CommandSpec spec, String name, String label, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .type(String.class)
            .paramLabel(label)
            .description(description)
            .build());
  }

  /** An option that may be repeated, or given a list with commas. */
  public static void addList(CommandSpec spec, String name, String label, String description) {
    spec.addOption(repeated(name, label, description).splitRegex(",").build());
  }

  /** An option that may be repeated, and whose value may hold commas. */
  public static void addRepeated(CommandSpec spec, String name, String label, String description) {
    spec.addOption(repeated(name, label, description).build());
  }

  private static OptionSpec.Builder repeated(String name, String label, String description) {
    return OptionSpec.builder(name)
        .type(List.class)
        .auxiliaryTypes(String.class)
        .hideParamSyntax(true)
        .paramLabel(label)
        .description(description);
  }

  public static void addParameter(CommandSpec spec, String label, String description) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(Integer.toString(spec.positionalParameters().size()))
            .arity("1")
            .required(true)
            .type(String.class)
            .paramLabel(label)
            .description(description)
            .build());
  }

  /** The last parameter, which takes any number of arguments. */
  public static void addParameters(CommandSpec spec, String label, String description) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(spec.positionalParameters().size() + "..*")
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel(label)
            .description(description)
            .build());
  }

  public List<String> parameters() {
    return parsed.commandSpec().positionalParameters().stream()
        .flatMap(parameter -> parameter.stringValues().stream())
        .toList();
  }
}
