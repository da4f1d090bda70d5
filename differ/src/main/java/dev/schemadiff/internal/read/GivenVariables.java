package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.text.Names;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the server variables that a user gives by name. */
final class GivenVariables {

  /** The variables that are only other names for options. */
  private static final List<String> ALIASES =
      List.of("character_set_server", "collation_server", "lower_case_table_names", "time_zone");

  private GivenVariables() {}

  /** Returns the {@link ServerVariable}s, and sets the option for each of the others. */
  static Map<ServerVariable, String> read(Options.Builder options) {
    Map<ServerVariable, String> variables = new EnumMap<>(ServerVariable.class);
    options.serverVariables.forEach(
        (written, quoted) -> {
          // An option file may have dashes in a name, and quotes round a value.
          String name = fold(written.strip()).replace('-', '_');
          String value = quoted.strip().replaceFirst("^(['\"])(.*)\\1$", "$2");
          if (ALIASES.contains(name)) {
            setOption(options, name, value);
          } else {
            ServerVariable variable = ServerVariable.named(name).orElseThrow(() -> unknown(name));
            if (variable == ServerVariable.SQL_MODE) {
              SqlMode.requireKnown(value);
            }
            variables.put(variable, variable.normalize(value));
          }
        });
    return Collections.unmodifiableMap(variables);
  }

  private static void setOption(Options.Builder options, String name, String value) {
    switch (name) {
      case "character_set_server" ->
          options.defaultCharset = options.defaultCharset.withCharset(value);
      case "collation_server" ->
          options.defaultCharset = options.defaultCharset.withCollation(value);
      case "time_zone" -> options.zone = zone(value);
      default -> {
        if (!value.matches("[012]")) {
          throw new IllegalArgumentException(name + " takes 0, 1 or 2, not " + quote(value));
        }
        options.lowerCaseNames = !value.equals("0");
      }
    }
  }

  private static ZoneId zone(String value) {
    try {
      return ZoneId.of(value);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "time_zone takes a zone such as +02:00 or Europe/Paris, not " + quote(value), e);
    }
  }

  private static IllegalArgumentException unknown(String name) {
    List<String> known =
        Stream.concat(Stream.of(ServerVariable.values()).map(ServerVariable::id), ALIASES.stream())
            .sorted()
            .toList();
    return new IllegalArgumentException(
        "schemadiff does not follow the server variable "
            + quote(name)
            + Names.nearest(name, known)
                .map(near -> "; did you mean " + quote(near) + "?")
                .orElse("; it follows " + String.join(", ", known)));
  }
}
