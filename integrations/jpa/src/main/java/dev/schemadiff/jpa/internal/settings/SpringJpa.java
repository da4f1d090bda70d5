package dev.schemadiff.jpa.internal.settings;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.flyway.internal.config.SpringConfiguration;
import dev.schemadiff.flyway.internal.config.SpringConfiguration.Value;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns {@code spring.jpa.*} into the settings that Spring Boot gives Hibernate. */
final class SpringJpa {
  /** The settings for which a difference between profiles is worth a warning. */
  private static final Pattern SHAPES_SCHEMA =
      Pattern.compile(".*(naming|quot|\\.type\\.|\\.id\\.|envers|timezone|validat).*");

  private final SpringConfiguration spring;
  private final Consumer<Diagnostic> warnings;

  SpringJpa(SpringConfiguration spring, Consumer<Diagnostic> warnings) {
    this.spring = spring;
    this.warnings = warnings;
  }

  /**
   * As in Spring Boot, {@code spring.jpa.properties} wins over {@code database-platform}, and loses
   * to the naming strategies' own properties.
   */
  Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>();
    spring
        .get("spring.jpa.database")
        .filter(database -> database.text().equalsIgnoreCase("mysql"))
        .ifPresent(database -> settings.put(Dialects.SETTING, Dialects.MYSQL));
    copy("spring.jpa.database-platform", Dialects.SETTING, settings);
    spring
        .map("spring.jpa.properties")
        .forEach(
            (key, value) -> {
              if (HibernateSettings.isPassedOn(key) && isFilled(key, value)) {
                settings.put(key, value.text());
              }
            });
    copy("spring.jpa.hibernate.naming.physical-strategy", HibernateSettings.PHYSICAL, settings);
    copy("spring.jpa.hibernate.naming.implicit-strategy", HibernateSettings.IMPLICIT, settings);
    return settings;
  }

  List<String> mappingResources() {
    String name = "spring.jpa.mapping-resources";
    return spring.get(name).filter(value -> isFilled(name, value)).stream()
        .flatMap(value -> Stream.of(value.text().split(",", -1)))
        .map(String::strip)
        .toList();
  }

  private void copy(String property, String setting, Map<String, String> settings) {
    spring
        .get(property)
        .filter(value -> isFilled(property, value))
        .ifPresent(value -> settings.put(setting, value.text()));
  }

  private boolean isFilled(String name, Value value) {
    value
        .unfilled()
        .ifPresent(
            reference ->
                warnings.accept(
                    Messages.warning(
                        Code.UNUSED_SETTING,
                        value.origin(),
                        "%s is not used, as %s has no value; set it in the environment, or pass "
                            .formatted(name, reference),
                        SettingName.PROFILE)));
    return value.unfilled().isEmpty();
  }

  /** Warns of a profile that does not exist, or of those that would give another schema. */
  void checkProfiles(List<String> requested) {
    Set<String> known = spring.knownProfiles();
    for (String profile : requested) {
      if (!known.contains(profile) && !profile.equals("default")) {
        warn(
            Code.UNUSED_SETTING,
            "no configuration file or document on the class path is for the profile "
                + quote(profile));
      }
    }
    List<String> others =
        known.stream().filter(profile -> requested.isEmpty() && isChangedBy(profile)).toList();
    if (!others.isEmpty()) {
      warn(
          Code.ASSUMED_SETTING,
          "Hibernate's settings are read for the profile %s, and are different for %s; "
              .formatted(String.join(",", spring.activeProfiles()), String.join(", ", others)),
          SettingName.PROFILE,
          " chooses");
    }
  }

  /** A profile whose file cannot be read stops only those who ask for it. */
  private boolean isChangedBy(String profile) {
    try {
      return !shapingSettings(spring.under(profile)).equals(shapingSettings(spring));
    } catch (SchemaException e) {
      return false;
    }
  }

  private static Map<String, String> shapingSettings(SpringConfiguration spring) {
    Map<String, String> settings = new SpringJpa(spring, warning -> {}).settings();
    settings.keySet().removeIf(SHAPES_SCHEMA.asMatchPredicate().negate());
    return settings;
  }

  private void warn(Code code, Object... message) {
    warnings.accept(Messages.warning(code, Messages.PROGRAM, message));
  }
}
