package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.cli.internal.command.Commands;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.CommandSyntax.Option;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The man page, in roff. Its prose is the resource {@code schemadiff.1}, and its commands and
 * options come from their declarations. Each shared option is described once.
 */
final class ManPage {
  private ManPage() {}

  static String render() throws IOException {
    try (InputStream prose = requireNonNull(ManPage.class.getResourceAsStream("schemadiff.1"))) {
      return new String(prose.readAllBytes(), UTF_8)
          .replace("@COMMANDS@\n", Commands.NAMES.stream().map(ManPage::command).collect(joining()))
          .replace("@SHARED_OPTIONS@\n", sharedOptions());
    }
  }

  private static String command(String name) {
    CommandSyntax syntax = Commands.describe(name);
    StringBuilder page =
        new StringBuilder(
            ".SS " + escape(syntax.synopsis().get(0)) + "\n" + line(syntax.description()));
    syntax
        .parameters()
        .forEach(parameter -> page.append(entry(parameter.label(), parameter.description())));
    syntax.options().stream()
        .filter(option -> option.group().isEmpty())
        .forEach(option -> page.append(entry(option, "")));
    if (!syntax.exitStatus().isEmpty()) {
      page.append(".PP\n").append(line("Exit status: " + syntax.exitStatus()));
    }
    page.append(".PP\n.EX\n");
    syntax.examples().forEach(example -> page.append(line(example)));
    return page.append(".EE\n").toString();
  }

  private static String sharedOptions() {
    Map<String, Map<Option, List<String>>> groups = new LinkedHashMap<>();
    for (String command : Commands.NAMES) {
      for (Option option : Commands.describe(command).options()) {
        if (!option.group().isEmpty()) {
          groups
              .computeIfAbsent(option.group(), unused -> new LinkedHashMap<>())
              .computeIfAbsent(option, unused -> new ArrayList<>())
              .add(command);
        }
      }
    }
    StringBuilder page = new StringBuilder();
    groups.forEach(
        (heading, options) -> {
          page.append(".SS ").append(heading).append('\n');
          options.forEach((option, commands) -> page.append(entry(option, takenBy(commands))));
        });
    return page.toString();
  }

  private static String takenBy(List<String> commands) {
    return commands.equals(Commands.NAMES) ? "" : " (" + String.join(", ", commands) + ")";
  }

  private static String entry(Option option, String remark) {
    return entry(
        (option.shortName().isEmpty() ? "" : option.shortName() + ", ")
            + option.name()
            + (option.label().isEmpty() ? "" : " " + option.label()),
        option.description() + remark);
  }

  private static String entry(String term, String text) {
    return ".TP\n\\fB" + escape(term) + "\\fR\n" + line(text);
  }

  /** A line that starts with a dot would be a request to roff. */
  private static String line(String text) {
    return "\\&" + escape(text) + "\n";
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replace("\"", "\\(dq")
        .replace("~", "\\(ti");
  }
}
