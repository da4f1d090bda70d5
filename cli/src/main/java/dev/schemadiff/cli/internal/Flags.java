package dev.schemadiff.cli.internal;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Declares options, and reads the values that they were given. */
final class Flags {
  private final ParseResult parsed;

  Flags(ParseResult parsed) {
    this.parsed = parsed;
  }

  static void addSwitch(CommandSpec spec, String name, String description) {
    spec.addOption(OptionSpec.builder(name).type(boolean.class).description(description).build());
  }

  static void addValue(CommandSpec spec, String name, String label, String description) {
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

  boolean has(String name) {
    return parsed.hasMatchedOption(name);
  }

  Optional<String> value(String name) {
    return has(name)
        ? Optional.of(parsed.matchedOption(name).<String>getValue())
        : Optional.empty();
  }

  List<String> list(String name) {
    return has(name) ? parsed.matchedOption(name).<List<String>>getValue() : List.of();
  }

  List<String> parameters() {
    return parsed.commandSpec().positionalParameters().stream()
        .flatMap(parameter -> parameter.stringValues().stream())
        .toList();
  }

  /** The constant that a word such as {@code ignore-list} stands for. */
  static <E extends Enum<E>> E choice(Class<E> type, String option, String word) {
    return Stream.of(type.getEnumConstants())
        .filter(constant -> word(constant).equals(fold(word)))
        .findFirst()
        .orElseThrow(
            () -> Console.failure(option + " takes " + words(type) + ", not " + quote(word)));
  }

  static String words(Class<? extends Enum<?>> type) {
    return Stream.of(type.getEnumConstants()).map(Flags::word).collect(joining(", "));
  }

  private static String word(Enum<?> constant) {
    return fold(constant.name()).replace('_', '-');
  }
}
