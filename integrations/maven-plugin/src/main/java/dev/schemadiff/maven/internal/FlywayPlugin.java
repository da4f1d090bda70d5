package dev.schemadiff.maven.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Reads what a POM tells Flyway's own Maven plugin. */
final class FlywayPlugin {
  private static final String PREFIX = "flyway.";

  private FlywayPlugin() {}

  /**
   * The plugin's configuration, then that of its execution of {@code migrate}, and on top the
   * project's {@code flyway.*} properties, as the plugin takes them.
   */
  static Map<String, String> settings(Model pom, Consumer<String> warnings) {
    Map<String, String> values = new HashMap<>();
    Stream.of(pom.getBuild(), pom.getBuild().getPluginManagement())
        .flatMap(Stream::<PluginContainer>ofNullable)
        .flatMap(container -> container.getPlugins().stream())
        .filter(plugin -> plugin.getArtifactId().equals("flyway-maven-plugin"))
        .findFirst()
        .ifPresent(plugin -> add(plugin, values, warnings));
    values.putAll(properties(pom.getProperties()));
    // Maven leaves ${name} in place where it has no such property.
    values
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue().matches("(?s).*\\$\\{[^}]+}.*")
                    && !entry.getKey().matches("url|initSql|.*[lL]ocations"));
    return values;
  }

  private static void add(Plugin plugin, Map<String, String> values, Consumer<String> warnings) {
    add(plugin.getConfiguration(), values);
    List<PluginExecution> executions =
        plugin.getExecutions().stream()
            .filter(
                each -> each.getGoals().contains("migrate") || each.getId().equals("default-cli"))
            .filter(each -> each.getConfiguration() != null)
            .toList();
    if (executions.isEmpty()) {
      return;
    }
    add(executions.get(0).getConfiguration(), values);
    if (executions.stream().map(PluginExecution::getConfiguration).distinct().count() > 1) {
      warnings.accept(
          "flyway-maven-plugin has several executions, and the settings of the first, "
              + executions.get(0).getId()
              + ", are used; -Dflyway.locations and the like replace them");
    }
  }

  private static void add(@Nullable Object configuration, Map<String, String> values) {
    if (!(configuration instanceof Xpp3Dom elements)) {
      return;
    }
    for (Xpp3Dom element : elements.getChildren()) {
      if (element.getName().equals("placeholders")) {
        for (Xpp3Dom placeholder : element.getChildren()) {
          values.put("placeholders." + placeholder.getName(), text(placeholder));
        }
      } else if (element.getChildCount() > 0) {
        values.put(
            element.getName(),
            Stream.of(element.getChildren()).map(FlywayPlugin::text).collect(joining(",")));
      } else if (!text(element).isEmpty()) {
        values.put(element.getName(), text(element));
      }
    }
  }

  private static String text(Xpp3Dom element) {
    return requireNonNullElse(element.getValue(), "");
  }

  /** The {@code flyway.*} properties, without that prefix. */
  static Map<String, String> properties(Properties properties) {
    Map<String, String> values = new HashMap<>();
    for (String name : properties.stringPropertyNames()) {
      if (name.startsWith(PREFIX)) {
        values.put(name.substring(PREFIX.length()), properties.getProperty(name));
      }
    }
    return values;
  }
}
