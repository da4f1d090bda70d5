package dev.schemadiff.cli.internal.terminal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a command takes, and what its help says. All texts are plain: the help wraps them. {@link
 * Flags} has the methods that add options and parameters.
 */
public final class CommandSyntax {
  /** How an option takes its value. */
  public enum Kind {
    /** It needs none, and may have {@code =true} or {@code =false}. */
    SWITCH,
    /** It takes one. If it is repeated, the last counts. */
    VALUE,
    /** Its values add up, and each may be a list with commas. */
    LIST,
    /** Its values add up, and may hold commas. */
    REPEATED
  }

  /**
   * An option.
   *
   * @param shortName such as {@code -p}, or empty
   * @param label what the help calls the value, or empty for a switch
   * @param group the heading under which the help lists it, or empty for the command's own options
   */
  public record Option(
      String shortName, String name, Kind kind, String label, String description, String group) {}

  /**
   * An argument that is no option.
   *
   * @param isList whether it stands for any number of arguments, rather than for exactly one
   */
  public record Parameter(String label, boolean isList, String description) {}

  private final List<Option> options = new ArrayList<>();
  private final Map<String, Option> byName = new HashMap<>();
  private final List<Parameter> parameters = new ArrayList<>();
  private String group = "";
  private List<String> synopsis = List.of();
  private String description = "";
  private String exitStatus = "";
  private List<String> examples = List.of();

  public CommandSyntax synopsis(String... lines) {
    synopsis = List.of(lines);
    return this;
  }

  public List<String> synopsis() {
    return synopsis;
  }

  public CommandSyntax description(String text) {
    description = text;
    return this;
  }

  public String description() {
    return description;
  }

  public CommandSyntax exitStatus(String meanings) {
    exitStatus = meanings;
    return this;
  }

  public String exitStatus() {
    return exitStatus;
  }

  public CommandSyntax examples(String... commandLines) {
    examples = List.of(commandLines);
    return this;
  }

  public List<String> examples() {
    return examples;
  }

  /** Puts the options that are added from now on under a heading of the help. */
  public void beginGroup(String heading) {
    group = heading;
  }

  /** The options that are added from now on are the command's own, which lead its help. */
  public void endGroup() {
    group = "";
  }

  void addOption(String shortName, String name, Kind kind, String label, String text) {
    Option option = new Option(shortName, name, kind, label, text, group);
    options.add(option);
    byName.put(name, option);
    if (!shortName.isEmpty()) {
      byName.put(shortName, option);
    }
  }

  void addParameter(Parameter parameter) {
    parameters.add(parameter);
  }

  /** For a run in which an option stands in for the other parameters. */
  public void keepOneParameter() {
    parameters.subList(1, parameters.size()).clear();
  }

  public List<Option> options() {
    return Collections.unmodifiableList(options);
  }

  /** The option that has this long or short name. */
  public Optional<Option> option(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  public List<Parameter> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  /** Whether that many arguments are too few for the parameters. */
  public boolean needsMoreThan(int count) {
    return count < parameters.size() - (endsWithList() ? 1 : 0);
  }

  /** Whether that many arguments are too many for the parameters. */
  public boolean takesFewerThan(int count) {
    return count > parameters.size() && !endsWithList();
  }

  private boolean endsWithList() {
    return parameters.get(parameters.size() - 1).isList();
  }
}
