package dev.schemadiff.goals.internal;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a plugin knows of the project. Each setter takes null for a parameter that is not set. */
public final class Build {
  /**
   * A project's JPA entities.
   *
   * @param classPath is asked only if a goal needs the entities, so it may compile the project
   * @param java is asked after that
   */
  record EntitySettings(
      List<String> packages,
      Map<String, String> properties,
      Supplier<List<Path>> classPath,
      Supplier<Optional<Path>> java) {}

  final Path directory;
  final Path outputDirectory;
  final BuildTool tool;
  final Map<String, List<String>> options = new HashMap<>();
  final Map<String, String> flywayPlugin = new HashMap<>();
  final Map<String, String> flywayOverrides = new HashMap<>();
  final Map<String, String> placeholders = new HashMap<>();
  Map<String, String> environment = Map.of();
  @Nullable Path migrations;
  @Nullable Path schema;
  @Nullable EntitySettings entities;

  /**
   * Starts with no parameter set.
   *
   * @param directory the project's folder
   * @param outputDirectory where the build tool puts what it makes, such as {@code target}
   */
  public Build(Path directory, Path outputDirectory, BuildTool tool) {
    this.directory = directory;
    this.outputDirectory = outputDirectory;
    this.tool = tool;
  }

  /**
   * Sets an option, which then wins over {@code .schemadiff.properties}.
   *
   * @param flag its name on the command line, such as {@code --flavor}
   * @param value one value, a collection of them, or a map, of which each entry is NAME=VALUE
   */
  public Build option(String flag, @Nullable Object value) {
    Stream<?> items = Stream.ofNullable(value);
    if (value instanceof Collection<?> collection) {
      items = collection.stream();
    } else if (value instanceof Map<?, ?> map) {
      items = texts(map).entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue());
    }
    List<String> values = items.map(String::valueOf).toList();
    if (!values.isEmpty()) {
      options.put(flag, values);
    }
    return this;
  }

  /** The folder of migrations, if not the one in the project's settings for Flyway. */
  public Build migrations(@Nullable Path folder) {
    migrations = folder;
    return this;
  }

  /** The schema that is wanted. It wins over entities, and the default is {@code schema.sql}. */
  public Build schema(@Nullable Path path) {
    schema = path;
    return this;
  }

  /** The settings of Flyway's own plugin, without {@code flyway.}. They win over Flyway's files. */
  public Build flywayPlugin(@Nullable Map<String, String> settings) {
    flywayPlugin.putAll(texts(settings));
    return this;
  }

  /** Flyway's settings that win over all others, without {@code flyway.}. */
  public Build flywayOverrides(@Nullable Map<String, String> settings) {
    flywayOverrides.putAll(texts(settings));
    return this;
  }

  /** The values of Flyway's placeholders. */
  public Build placeholders(@Nullable Map<String, String> values) {
    placeholders.putAll(texts(values));
    return this;
  }

  /** The variables that Flyway's and Spring's settings see. By default there are none. */
  public Build environment(@Nullable Map<String, String> variables) {
    environment = texts(variables);
    return this;
  }

  /** Takes the schema from the entities in some packages, unless there are no packages. */
  public Build entities(
      List<String> packages,
      Map<String, String> properties,
      Supplier<List<Path>> classPath,
      @Nullable Path java) {
    return entitiesWithLateJava(packages, properties, classPath, () -> Optional.ofNullable(java));
  }

  /** The same for a tool that knows which Java to use only once it has compiled the project. */
  public Build entitiesWithLateJava(
      List<String> packages,
      Map<String, String> properties,
      Supplier<List<Path>> classPath,
      Supplier<Optional<Path>> java) {
    entities =
        packages.isEmpty()
            ? null
            : new EntitySettings(packages, texts(properties), classPath, java);
    return this;
  }

  /** Maven gives null for an empty element. */
  private static Map<String, String> texts(@Nullable Map<?, ?> map) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (map != null) {
      map.forEach((key, value) -> texts.put(key.toString(), value == null ? "" : value.toString()));
    }
    return texts;
  }
}
