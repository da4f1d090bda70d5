package dev.schemadiff.cli.internal.terminal;

import dev.schemadiff.cli.internal.terminal.CommandSyntax.Kind;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Parameter;
import dev.schemadiff.internal.settings.Setting;
import dev.schemadiff.internal.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Declares a command's options and parameters, and gives their values as settings. */
public final class Flags extends Settings {
  private final CommandSyntax syntax;
  private final ParsedArguments parsed;
  private final Flags withoutEnvironment;
  private final Optional<String> environment;

  public Flags(CommandSyntax syntax, ParsedArguments parsed, Console console) {
    super(
        parsed.options(),
        console.directory(),
        name -> syntax.option(name).isPresent(),
        console::warn);
    this.syntax = syntax;
    this.parsed = parsed;
    this.withoutEnvironment = this;
    this.environment = Optional.empty();
  }

  private Flags(Flags withoutEnvironment, String environment, Map<String, List<Setting>> lines) {
    super(withoutEnvironment, lines);
    this.syntax = withoutEnvironment.syntax;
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
    return syntax.option(name).isPresent();
  }

  /** Whether an option stands on the command line, and not only in the project's file. */
  public boolean isTyped(String name) {
    return parsed.options().containsKey(name);
  }

  public List<String> parameters() {
    return parsed.parameters();
  }

  public static void addSwitch(CommandSyntax spec, String name, String description) {
    addSwitch(spec, "", name, description);
  }

  public static void addSwitch(
      CommandSyntax spec, String shortName, String name, String description) {
    spec.addOption(shortName, name, Kind.SWITCH, "", description);
  }

  public static void addValue(CommandSyntax spec, String name, String label, String description) {
    addValue(spec, "", name, label, description);
  }

  public static void addValue(
      CommandSyntax spec, String shortName, String name, String label, String description) {
    spec.addOption(shortName, name, Kind.VALUE, label, description);
  }

  /** An option that may be repeated, or given a list with commas. */
  public static void addList(CommandSyntax spec, String name, String label, String description) {
    spec.addOption("", name, Kind.LIST, label, description);
  }

  /** An option that may be repeated, and whose value may hold commas. */
  public static void addRepeated(
      CommandSyntax spec, String name, String label, String description) {
    spec.addOption("", name, Kind.REPEATED, label, description);
  }

  public static void addParameter(CommandSyntax spec, String label, String description) {
    spec.addParameter(new Parameter(label, false, description));
  }

  /** The last parameter, which takes any number of arguments. */
  public static void addParameters(CommandSyntax spec, String label, String description) {
    spec.addParameter(new Parameter(label, true, description));
  }
}
