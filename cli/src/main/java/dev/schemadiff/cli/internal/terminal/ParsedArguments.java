package dev.schemadiff.cli.internal.terminal;

import java.util.List;
import java.util.Map;

/**
 * What a command line says.
 *
 * @param options the values of each option that it has, by the long name. A switch has {@code true}
 *     or {@code false}
 */
public record ParsedArguments(Map<String, List<String>> options, List<String> parameters) {
  public static final String HELP = "--help";
  public static final String VERSION = "--version";

  public boolean asksForHelp() {
    return options.containsKey(HELP);
  }

  public boolean asksForVersion() {
    return options.containsKey(VERSION);
  }
}
