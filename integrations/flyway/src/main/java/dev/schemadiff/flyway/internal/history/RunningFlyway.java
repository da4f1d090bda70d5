package dev.schemadiff.flyway.internal.history;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.internal.drift.Differences;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.DeepStack;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.flywaydb.core.api.Location;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.api.migration.JavaMigration;

/** Checks a database under the configuration of a Flyway that is running. */
public final class RunningFlyway {
  private RunningFlyway() {}

  /**
   * A sentence for each difference.
   *
   * @param standIns for a version, the location of the file that stands in for it
   */
  public static List<String> drift(
      Configuration flyway,
      Connection connection,
      Options options,
      List<String> skipped,
      Map<String, String> standIns) {
    RunningLocations locations = new RunningLocations(flyway.getClassLoader());
    Map<String, ScriptFile> files = new LinkedHashMap<>();
    standIns.forEach((version, location) -> files.put(version, locations.file(location)));
    try {
      String database = new Queries(connection).column("SELECT DATABASE()").get(0);
      FlywaySettings settings = settings(flyway, connection, database);
      History history =
          History.scan(
                  "the migrations",
                  folders(flyway, locations, settings),
                  settings,
                  new Substitutes(skipped, files))
              .requireValid();
      AppliedHistory applied = AppliedHistory.read(history, connection, database);
      SchemaSource live =
          LiveReader.read(database, connection, List.of(database), (done, total) -> {});
      return DeepStack.call(() -> Differences.of(applied.compare(live, options))).stream()
          .flatMap(difference -> difference.sentences().stream())
          .toList();
    } catch (SQLException e) {
      throw LiveReader.failure("(server)", e);
    } catch (IOException e) {
      throw ScriptFile.unreadable("the migrations", e);
    }
  }

  /** The settings that decide what a replay gives. */
  private static FlywaySettings settings(
      Configuration flyway, Connection connection, String database) throws SQLException {
    Map<String, String> values = new HashMap<>();
    values.put("table", flyway.getTable());
    values.put("defaultSchema", database);
    values.put("schemas", String.join(",", flyway.getSchemas()));
    values.put("url", requireNonNullElse(flyway.getUrl(), connection.getMetaData().getURL()));
    values.put(
        "user", new Queries(connection).column("SELECT SUBSTRING_INDEX(USER(), '@', 1)").get(0));
    values.put("initSql", requireNonNullElse(flyway.getInitSql(), ""));
    values.put("skipDefaultCallbacks", Boolean.toString(flyway.isSkipDefaultCallbacks()));
    values.put("encoding", flyway.getEncoding().name());
    values.put("sqlMigrationPrefix", flyway.getSqlMigrationPrefix());
    values.put("repeatableSqlMigrationPrefix", flyway.getRepeatableSqlMigrationPrefix());
    values.put("sqlMigrationSeparator", flyway.getSqlMigrationSeparator());
    values.put("sqlMigrationSuffixes", String.join(",", flyway.getSqlMigrationSuffixes()));
    values.put("placeholderPrefix", flyway.getPlaceholderPrefix());
    values.put("placeholderSuffix", flyway.getPlaceholderSuffix());
    values.put("placeholderSeparator", flyway.getPlaceholderSeparator());
    values.put("placeholderReplacement", Boolean.toString(flyway.isPlaceholderReplacement()));
    flyway.getPlaceholders().forEach((name, value) -> values.put("placeholders." + name, value));
    return new FlywaySettings(Map.of(), Path.of("")).with(values);
  }

  private static List<Folder> folders(
      Configuration flyway, RunningLocations locations, FlywaySettings settings)
      throws IOException {
    List<Folder> folders = new ArrayList<>(locations.folders(List.of(flyway.getLocations())));
    List<Location> callbacks = OlderFlyway.callbackLocations(flyway);
    if (!callbacks.isEmpty()) {
      // Flyway then looks for callbacks only there.
      Predicate<String> isMigration =
          path -> MigrationName.parse(path.replaceFirst("\\.conf$", ""), settings).isPresent();
      folders.replaceAll(folder -> only(isMigration, folder));
      locations
          .folders(callbacks)
          .forEach(folder -> folders.add(only(isMigration.negate(), folder)));
    }
    folders.add(javaMigrations(flyway, settings));
    return folders;
  }

  private static Folder only(Predicate<String> path, Folder folder) {
    Map<String, ScriptFile> files = new TreeMap<>(folder.files());
    files.keySet().removeIf(path.negate());
    return new Folder(folder.name(), files);
  }

  /**
   * The migrations that Flyway was given as objects, such as Spring beans, as if they were files.
   */
  private static Folder javaMigrations(Configuration flyway, FlywaySettings settings) {
    Map<String, ScriptFile> files = new TreeMap<>();
    for (JavaMigration migration : flyway.getJavaMigrations()) {
      MigrationVersion version = migration.getVersion();
      String prefix =
          version == null
              ? MigrationName.Type.REPEATABLE.prefix(settings)
              : MigrationName.Type.VERSIONED.prefix(settings) + version;
      files.put(
          prefix + settings.separator() + migration.getDescription() + ".java",
          ScriptFile.ofText(migration.getClass().getName(), ""));
    }
    return new Folder("javaMigrations", files);
  }
}
