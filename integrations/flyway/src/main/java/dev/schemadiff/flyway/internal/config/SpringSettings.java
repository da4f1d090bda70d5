package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.flyway.internal.config.SpringDocument.Property;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns {@code spring.flyway.*} and the data source into the settings that Flyway is given. */
final class SpringSettings {
  private static final Pattern FLYWAY = Pattern.compile("(?is)spring[._]flyway[._](.+)");
  private static final Pattern PLACEHOLDER = Pattern.compile("(?is)placeholders[._]?\\[?(.+?)]?");

  private final SpringProperties properties;
  private final Map<String, String> values = new HashMap<>();
  private final Map<String, String> origins = new HashMap<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private boolean configuresFlyway;

  private SpringSettings(SpringProperties properties) {
    this.properties = properties;
    for (SpringDocument document : properties.documents()) {
      for (Property property : document.properties()) {
        Matcher flyway = FLYWAY.matcher(property.name());
        if (flyway.matches()) {
          configuresFlyway = true;
          add(flyway.group(1), properties.get(property.name()).orElseThrow());
        }
      }
    }
    addConnection();
  }

  /** The settings under the profiles that the user asks for, or else under the active ones. */
  static SpringSettings of(SpringFiles files, List<String> requested, String application) {
    List<String> active = files.activeProfiles(requested);
    SpringSettings settings = new SpringSettings(files.properties(active));
    Set<String> known = files.knownProfiles();
    for (String profile : requested) {
      if (!known.contains(profile) && !profile.equals("default")) {
        settings.warn(
            Code.UNUSED_SETTING,
            application,
            "no configuration file or document is for the profile " + quote(profile),
            known.isEmpty()
                ? ""
                : Message.of("; ", SettingName.PROFILE, " can name " + String.join(", ", known)));
      }
    }
    List<String> others =
        known.stream()
            .filter(profile -> requested.isEmpty() && settings.isChangedBy(profile, files))
            .toList();
    if (!others.isEmpty()) {
      settings.warn(
          Code.ASSUMED_SETTING,
          application,
          "Flyway's settings are read for the profile %s, and are different for %s; "
              .formatted(String.join(",", active), String.join(", ", others)),
          SettingName.PROFILE,
          " chooses");
    }
    return settings;
  }

  /** A profile whose file cannot be read stops only those who ask for it. */
  private boolean isChangedBy(String profile, SpringFiles files) {
    try {
      SpringSettings other =
          new SpringSettings(files.properties(files.activeProfiles(List.of(profile))));
      return !other.comparable().givesSameSchema(comparable());
    } catch (SchemaException e) {
      return false;
    }
  }

  private FlywaySettings comparable() {
    return new FlywaySettings(values, Path.of(""));
  }

  private void add(String name, Property property) {
    Matcher placeholder = PLACEHOLDER.matcher(name);
    String key = SpringDocument.relaxed(name);
    if (placeholder.matches() && !key.matches("placeholder(s|suffix|separator)")) {
      // One without a value is reported by the migration that needs it.
      filled(property)
          .ifPresent(value -> values.put("placeholders." + fold(placeholder.group(1)), value));
    } else if (key.equals("initsqls")) {
      // Spring puts a line break between the items, and splits a single value at its commas.
      values.put(
          "initsql", String.join("\n", properties.items(property)).replaceAll(";\\s*,", ";\n"));
    } else if (!key.matches("url|user|password|placeholders")) {
      addPlain(key, property);
    }
  }

  private void addPlain(String key, Property property) {
    String value = String.join(",", properties.items(property)).strip();
    Optional<String> unfilled = SpringProperties.unfilled(value);
    origins.put(key, property.origin());
    if (unfilled.isPresent() && !key.endsWith("locations")) {
      if (FlywaySettings.DECISIVE.matcher(key).matches()) {
        warn(
            Code.UNUSED_SETTING,
            property.origin(),
            "%s is not used, as %s has no value; set it in the environment, or pass "
                .formatted(property.name(), unfilled.get()),
            SettingName.PROFILE);
      }
    } else if (value.matches("(?i)yes|on|no|off")) {
      values.put(key, Boolean.toString(value.matches("(?i)yes|on")));
    } else if (!value.isEmpty() || key.endsWith("prefix")) {
      values.put(key, value);
    }
  }

  /**
   * Flyway uses the application's data source, unless it has a URL of its own. The URL of another
   * kind of database, such as the H2 of a developer's profile, says nothing about MySQL.
   */
  private void addConnection() {
    Optional<String> url =
        first(
                "spring.flyway.url",
                "spring.datasource.hikari.jdbc-url",
                "spring.datasource.url",
                "spring.datasource.jdbc-url")
            .map(property -> String.join(",", properties.items(property)).strip())
            .filter(text -> JdbcUrl.vendor(text).isPresent());
    if (url.isPresent()) {
      values.put("url", url.get());
      first("spring.flyway.user", "spring.datasource.hikari.username", "spring.datasource.username")
          .flatMap(this::filled)
          .ifPresent(user -> values.put("user", user));
      first(
              "spring.flyway.password",
              "spring.datasource.hikari.password",
              "spring.datasource.password")
          .flatMap(this::filled)
          .ifPresent(password -> values.put("password", password));
    }
  }

  private Optional<Property> first(String... names) {
    return Stream.of(names).flatMap(name -> properties.get(name).stream()).findFirst();
  }

  private Optional<String> filled(Property property) {
    return Optional.of(String.join(",", properties.items(property)))
        .filter(value -> SpringProperties.unfilled(value).isEmpty());
  }

  private void warn(Code code, String subject, Object... message) {
    warnings.add(Messages.warning(code, subject, message));
  }

  /** By Flyway's own keys, in lower case. */
  Map<String, String> values() {
    return values;
  }

  /** The file and line that give a setting. */
  Optional<String> origin(String key) {
    return Optional.ofNullable(origins.get(key));
  }

  List<Diagnostic> warnings() {
    return warnings;
  }

  /** Whether there is any {@code spring.flyway} property. */
  boolean configuresFlyway() {
    return configuresFlyway;
  }
}
