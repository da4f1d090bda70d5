package dev.schemadiff.cli.internal.connect;

import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.settings.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A server that the project's file names, with its options.
 *
 * @param flags the run's flags, with the environment's lines
 * @param lines under the names of their options, such as {@code --exclude}
 */
record Environment(ServerUrl url, Flags flags, Map<String, List<Setting>> lines) {
  private static final Pattern ABOUT_CONNECTING =
      Pattern.compile("--(ssl-.*|defaults-file|ask-password|(connect|read)-timeout|database)");

  Optional<String> password() {
    return last(lines, "--password").map(Setting::value);
  }

  /** The last line of an option, unless that is empty. */
  static Optional<Setting> last(Map<String, List<Setting>> lines, String option) {
    return lines.getOrDefault(option, List.of()).stream()
        .reduce((earlier, later) -> later)
        .filter(line -> !line.value().isEmpty());
  }

  /** Those of its options that the command has, other than the ones for connecting. */
  List<String> optionsOfRun() {
    return lines.keySet().stream()
        .filter(flags::takes)
        .filter(ABOUT_CONNECTING.asMatchPredicate().negate())
        .map(option -> option.substring(2))
        .toList();
  }

  /** Without the lines, which may hold a password. */
  @Override
  public String toString() {
    return url.toString();
  }
}
