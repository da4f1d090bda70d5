package dev.schemadiff.flyway;

import dev.schemadiff.SchemaDiff;
import dev.schemadiff.flyway.internal.config.SettingSources;
import dev.schemadiff.flyway.internal.history.FlywayFolders;
import dev.schemadiff.flyway.internal.history.Substitutes;
import dev.schemadiff.flyway.internal.view.ProjectView;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Opens Flyway projects. An instance is immutable and can be shared between threads.
 *
 * <pre>{@code
 * FlywayProject project = FlywayReader.of(SchemaDiff.create()).open(Path.of("db/migration"));
 * project.writeNext(Source.of(Path.of("schema.sql")), MigrationRequest.of("add locale"));
 * }</pre>
 *
 * <p>Flyway's settings are taken from where Flyway and Spring Boot would take them: {@code
 * flyway.toml}, {@code flyway.conf}, the application's properties and the environment.
 */
public final class FlywayReader {
  private final Options options;
  private final Map<String, String> settings;
  private final List<String> profiles;
  private final Substitutes substitutes;

  private FlywayReader(
      Options options,
      Map<String, String> settings,
      List<String> profiles,
      Substitutes substitutes) {
    this.options = options;
    this.settings = settings;
    this.profiles = profiles;
    this.substitutes = substitutes;
  }

  /** A reader whose projects are compared and planned with the options of {@code schemaDiff}. */
  public static FlywayReader of(SchemaDiff schemaDiff) {
    return new FlywayReader(
        Bridge.INSTANCE.options(schemaDiff), Map.of(), List.of(), Substitutes.NONE);
  }

  /**
   * Gives one of Flyway's settings, which wins over the project's files.
   *
   * @param name without {@code flyway.}, such as {@code table} or {@code placeholders.owner}
   */
  public FlywayReader withSetting(String name, String value) {
    return new FlywayReader(options, plus(settings, name, value), profiles, substitutes);
  }

  /**
   * Reads the settings of this Spring profile too. The default is {@code spring.profiles.active}.
   */
  public FlywayReader withProfile(String profile) {
    return new FlywayReader(options, settings, plus(profiles, profile), substitutes);
  }

  /** Says that the migration of this version, which cannot be replayed, changes no schema. */
  public FlywayReader skipping(String version) {
    return new FlywayReader(
        options,
        settings,
        profiles,
        new Substitutes(plus(substitutes.skipped(), version), substitutes.standIns()));
  }

  /**
   * Replays a file of DDL in place of the migration of this version, such as one written in Java. A
   * repeatable migration is named by its description.
   *
   * @throws dev.schemadiff.model.SchemaException if there is no such file
   */
  public FlywayReader standingIn(String version, Path file) {
    return new FlywayReader(
        options,
        settings,
        profiles,
        new Substitutes(
            substitutes.skipped(), plus(substitutes.standIns(), version, ScriptFile.of(file))));
  }

  /**
   * The migrations in a folder, or those of the project whose root the folder is. An empty folder
   * is a history that has yet to start.
   *
   * @throws dev.schemadiff.model.SchemaException if there is no such folder
   */
  public FlywayProject open(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE, folder + " is not a folder; create it to start a history");
    }
    SettingSources sources =
        new SettingSources(
            Path.of(""), System.getenv(), Map.of(), settings, profiles, Optional.empty());
    return new ProjectView(
        new FlywayFolders(sources, substitutes, Optional.empty()).with(options), folder, options);
  }

  private static List<String> plus(List<String> list, String item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }

  private static <V> Map<String, V> plus(Map<String, V> map, String key, V value) {
    Map<String, V> all = new LinkedHashMap<>(map);
    all.put(key, value);
    return all;
  }
}
