package dev.schemadiff.internal.settings;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads {@code --server-variable NAME=VALUE}, and {@code --sql-mode}, which is short for one. A
 * value is never split at commas, as in {@code sql_mode=ANSI_QUOTES,STRICT_ALL_TABLES}.
 */
final class VariableSettings {
  private VariableSettings() {}

  /** The values by name. What the caller gives replaces the file's value of that variable only. */
  static Map<String, String> read(Settings settings) {
    Optional<Setting> mode =
        settings
            .single("--sql-mode")
            .map(modes -> new Setting("sql_mode=" + modes.value(), modes.origin()));
    List<Setting> stored = new ArrayList<>(settings.stored("--server-variable"));
    List<Setting> given = new ArrayList<>(settings.given("--server-variable"));
    mode.ifPresent(assignment -> (assignment.isFromFile() ? stored : given).add(assignment));
    Map<String, String> variables = byName(stored);
    variables.putAll(byName(given));
    return variables;
  }

  private static Map<String, String> byName(List<Setting> assignments) {
    Map<String, String> variables = new LinkedHashMap<>();
    for (Setting assignment : assignments) {
      String[] parts = assignment.value().split("=", 2);
      if (parts.length < 2) {
        throw assignment.error(
            SettingName.SERVER_VARIABLE,
            " takes NAME=VALUE, such as sql_require_primary_key=ON, not "
                + quote(assignment.value()));
      }
      // An option file has hyphens where SET has underscores.
      String name = fold(parts[0].strip()).replace('-', '_');
      String value = parts[1].strip();
      // Each is tried alone, so that an error can name its line.
      Options.Builder alone = new Options.Builder();
      alone.serverVariables.put(name, value);
      assignment.parse(unused -> alone.build());
      String earlier = variables.put(name, value);
      if (earlier != null && !earlier.equalsIgnoreCase(value)) {
        throw assignment.error(
            "%s is given two values, %s and %s; remove one"
                .formatted(name, quote(earlier), quote(value)));
      }
    }
    return variables;
  }
}
