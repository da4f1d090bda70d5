package dev.schemadiff.cli.internal;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * Declares options, and reads their values: from the command line, or else from the project's file.
 */
public final class Flags {
  private final ParseResult parsed;
  private final Optional<ProjectFile> project;
  private final Path directory;

  Flags(ParseResult parsed, Optional<ProjectFile> project, Path directory) {
    this.parsed = parsed;
    this.project = project;
    this.directory = directory;
  }

  static void addSwitch(CommandSpec spec, String name, String description) {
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
  static void addList(CommandSpec spec, String name, String label, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .splitRegex(",")
            .hideParamSyntax(true)
            .paramLabel(label)
            .description(description)
            .build());
  }

  static void addParameter(CommandSpec spec, String label, String description) {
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
  static void addParameters(CommandSpec spec, String label, String description) {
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

  /**
   * Whether a switch is on. {@code --switch=false} turns off one that the project's file turns on.
   */
  public boolean has(String name) {
    if (parsed.hasMatchedOption(name)) {
      return parsed.matchedOption(name).<Boolean>getValue();
    }
    String value = stored(name).orElse("false");
    if (!value.matches("(?i)true|false")) {
      throw Messages.error(name + " is true or false, not " + quote(value));
    }
    return Boolean.parseBoolean(value);
  }

  public Optional<String> value(String name) {
    return parsed.hasMatchedOption(name)
        ? Optional.of(parsed.matchedOption(name).<String>getValue())
        : stored(name);
  }

  /** A path in the project's file is taken from that file's folder. */
  public Optional<Path> path(String name) {
    return value(name)
        .map(
            value ->
                parsed.hasMatchedOption(name)
                    ? resolve(value)
                    : project.orElseThrow().path().resolveSibling(value));
  }

  /** A path from the command line. */
  Path resolve(String argument) {
    try {
      return directory.resolve(argument);
    } catch (InvalidPathException e) {
      throw Messages.error(quote(argument) + " is not a path: " + e.getReason());
    }
  }

  public int number(String name, int otherwise) {
    return value(name)
        .map(
            value -> {
              if (!value.matches("[1-9]\\d{0,5}")) {
                throw Messages.error(name + " takes a positive whole number, not " + quote(value));
              }
              return Integer.valueOf(value);
            })
        .orElse(otherwise);
  }

  List<String> list(String name) {
    return parsed.hasMatchedOption(name)
        ? parsed.matchedOption(name).<List<String>>getValue()
        : stored(name).stream()
            .flatMap(value -> Stream.of(value.split(",", -1)))
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .toList();
  }

  List<String> parameters() {
    return parsed.commandSpec().positionalParameters().stream()
        .flatMap(parameter -> parameter.stringValues().stream())
        .toList();
  }

  private Optional<String> stored(String name) {
    return parsed.commandSpec().findOption(name) == null
        ? Optional.empty()
        : project.map(file -> file.values().get(name));
  }

  /** The constant that a word such as {@code ignore-list} stands for. */
  public static <E extends Enum<E>> E choice(Class<E> type, String option, String word) {
    return Stream.of(type.getEnumConstants())
        .filter(constant -> Names.word(constant).equals(fold(word)))
        .findFirst()
        .orElseThrow(
            () -> Messages.error(option + " takes " + words(type) + ", not " + quote(word)));
  }

  static String words(Class<? extends Enum<?>> type) {
    return Stream.of(type.getEnumConstants()).map(Names::word).collect(joining(", "));
  }
}
