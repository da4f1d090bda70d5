package dev.schemadiff.gradle;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.provider.ProviderFactory;
import org.jspecify.annotations.Nullable;

/** Reads what a build tells Flyway's own Gradle plugin, whose classes this plugin may not see. */
final class FlywayPlugin {
  private static final String PREFIX = "flyway.";

  private FlywayPlugin() {}

  /** The {@code flyway} block, whose settings are public fields. It has none without the plugin. */
  static Map<String, String> settings(Project project) {
    Map<String, String> values = new HashMap<>();
    Object block = project.getExtensions().findByName("flyway");
    if (block == null) {
      return values;
    }
    for (Field field : block.getClass().getFields()) {
      // The configuration cache would store the password, and no task connects to a server.
      if (!field.getName().equals("password")) {
        add(field.getName(), read(field, block), values);
      }
    }
    return values;
  }

  private static @Nullable Object read(Field field, Object block) {
    try {
      return field.get(block);
    } catch (IllegalAccessException e) {
      throw new GradleException("The setting flyway." + field.getName() + " cannot be read.", e);
    }
  }

  private static void add(String name, @Nullable Object value, Map<String, String> values) {
    if (value instanceof Map<?, ?> entries && name.equals("placeholders")) {
      entries.forEach((key, text) -> values.put(name + "." + key, String.valueOf(text)));
    } else if (value instanceof String[] items) {
      values.put(name, String.join(",", items));
    } else if (value instanceof String || value instanceof Boolean || value instanceof Number) {
      values.put(name, value.toString());
    }
  }

  /**
   * The Gradle and system properties {@code flyway.*}, without that prefix. As for Flyway's plugin,
   * a system property wins.
   */
  static Map<String, String> properties(ProviderFactory providers) {
    Map<String, String> values = new HashMap<>();
    Stream.of(
            providers.gradlePropertiesPrefixedBy(PREFIX),
            providers.systemPropertiesPrefixedBy(PREFIX))
        .flatMap(properties -> properties.get().entrySet().stream())
        .forEach(entry -> values.put(entry.getKey().substring(PREFIX.length()), entry.getValue()));
    return values;
  }
}
