package dev.schemadiff.flyway.internal;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.source.ScriptFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Flyway's settings, under their names in lower case and without {@code flyway.}
 *
 * @param base the folder from which relative locations are taken
 */
public record FlywaySettings(Map<String, String> values, Path base) {
  private static final List<String> FILES =
      List.of("flyway.toml", "flyway.user.toml", "flyway.conf");
  private static final String PLACEHOLDERS = "placeholders.";

  /**
   * From the files in {@code folder}, or failing that in {@code directory}; then from the
   * environment, which wins.
   */
  public static FlywaySettings load(
      @Nullable Path folder, Path directory, Map<String, String> environment) {
    Path base = folder != null && hasFiles(folder) ? folder : directory;
    String named = environment.get("FLYWAY_CONFIG_FILES");
    List<Path> files =
        named != null
            ? Stream.of(named.split(",", -1)).map(directory::resolve).toList()
            : FILES.stream()
                .filter(
                    name -> !name.endsWith(".conf") || !Files.exists(base.resolve(FILES.get(0))))
                .map(base::resolve)
                .filter(Files::exists)
                .toList();
    Map<String, String> values = new HashMap<>();
    files.forEach(file -> values.putAll(ConfigFiles.read(ScriptFile.of(file), environment)));
    String chosen =
        "environments."
            + fold(
                environment.getOrDefault(
                    "FLYWAY_ENVIRONMENT", values.getOrDefault("environment", "default")))
            + ".";
    Map.copyOf(values)
        .forEach(
            (key, value) -> {
              if (key.startsWith(chosen)) {
                values.put(key.substring(chosen.length()).replaceFirst("^flyway\\.", ""), value);
              }
            });
    environment.forEach(
        (variable, value) -> {
          if (variable.startsWith("FLYWAY_PLACEHOLDERS_")) {
            values.put(
                PLACEHOLDERS + fold(variable.substring("FLYWAY_PLACEHOLDERS_".length())), value);
          } else if (variable.startsWith("FLYWAY_")) {
            values.put(fold(variable.substring("FLYWAY_".length()).replace("_", "")), value);
          }
        });
    return new FlywaySettings(values, base);
  }

  static boolean hasFiles(Path folder) {
    return FILES.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(values.get(fold(key)));
  }

  String get(String key, String otherwise) {
    return get(key).orElse(otherwise);
  }

  List<String> list(String key, String otherwise) {
    return Stream.of(get(key, otherwise).split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** These settings with others on top. */
  public FlywaySettings with(Map<String, String> others) {
    Map<String, String> all = new HashMap<>(values);
    others.forEach((key, value) -> all.put(fold(key), value));
    return new FlywaySettings(all, base);
  }

  public String table() {
    return get("table", "flyway_schema_history");
  }

  String separator() {
    return get("sqlMigrationSeparator", "__");
  }

  List<String> suffixes() {
    return list("sqlMigrationSuffixes", ".sql");
  }

  Optional<String> placeholder(String name) {
    return get(PLACEHOLDERS + name);
  }

  /** The database that migrations run in, if the settings tell. */
  Optional<String> database() {
    return get("defaultSchema")
        .or(() -> list("schemas", "").stream().findFirst())
        .or(
            () ->
                get("url")
                    .flatMap(
                        url ->
                            Pattern.compile("//[^/]*/([^?/]+)")
                                .matcher(url)
                                .results()
                                .map(found -> found.group(1))
                                .findFirst()));
  }

  /**
   * The folders that {@code locations} names. A class path location is looked for where Maven and
   * Gradle keep it.
   */
  List<Path> locations() {
    return list("locations", "").stream()
        .map(
            location ->
                location.startsWith("filesystem:")
                    ? base.resolve(location.substring("filesystem:".length()))
                    : base.resolve("src/main/resources")
                        .resolve(location.replaceFirst("^classpath:/?", "")))
        .toList();
  }

  /** Without the values, which may hold a password. */
  @Override
  public String toString() {
    return values.keySet().toString();
  }
}
