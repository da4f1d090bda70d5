package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationVersion;

/**
 * Flyway's settings in a project, and the places that they name.
 *
 * @param callbacks the {@code callbackLocations}
 * @param spring whether the project has {@code spring.flyway} properties
 */
public record FlywayProject(
    FlywaySettings settings,
    MigrationLocations locations,
    MigrationLocations callbacks,
    boolean spring) {
  FlywayProject warning(Object subject, Object... message) {
    return new FlywayProject(
        settings.withWarnings(List.of(Messages.warning(Code.ASSUMED_SETTING, subject, message))),
        locations,
        callbacks,
        spring);
  }

  /** The same settings, for the migrations in one folder. */
  FlywayProject only(Path folder) {
    return new FlywayProject(
        settings, MigrationLocations.of(locations.tree(), folder), callbacks, spring);
  }

  /**
   * Whether a folder stands for these locations: it is one of them, or lies in or around one that
   * is configured. Under the default location may be folders that code chooses from, such as {@code
   * db/migration/mysql} and {@code db/migration/h2}.
   */
  boolean isNamedBy(Path folder) {
    if (locations.lists(folder)) {
      return true;
    }
    return isConfigured() && (locations.covers(folder, settings) || locations.lieUnder(folder));
  }

  boolean isConfigured() {
    return settings.hasLocations();
  }

  List<Path> foldersWithMigrations() {
    return locations.foldersWithMigrations(settings);
  }

  /** Returns a warning for each location that does not exist, which Flyway passes over too. */
  public List<Diagnostic> check(MigrationLocations list) {
    if (!list.problems().isEmpty()) {
      throw Messages.error(Code.INVALID_SETTING, list.origin(), list.problems().get(0));
    }
    List<Diagnostic> warnings = new ArrayList<>();
    for (MigrationLocation location : list.all()) {
      if (!list.exists(location)) {
        String place = list.tree().name(location.folders().get(0));
        String problem =
            "the location "
                + quote(location.text())
                + (location.wildcards().isEmpty()
                    ? " is not read, as there is no folder "
                    : " matches no file in ")
                + place;
        if (settings.get("failOnMissingLocations", "").equalsIgnoreCase("true")) {
          throw Messages.error(
              Code.INVALID_SETTING,
              list.origin(),
              problem + "; create it, or correct the location");
        }
        warnings.add(
            Messages.warning(
                Code.UNUSED_SETTING,
                list.origin(),
                problem
                    + "; if its migrations are elsewhere, list all folders in FLYWAY_LOCATIONS"));
      }
    }
    return warnings;
  }

  /**
   * The folder for a new migration: the named one, if Flyway would find the migration there. Else
   * it is the vendor's location, since the SQL is for that server alone, or the first location.
   */
  public Path destination(Path named) {
    if (locations.covers(named, settings) && !JavaMigrations.isCode(named)) {
      return named;
    }
    check(locations);
    MigrationLocation location =
        locations.all().stream()
            .min(
                Comparator.comparing((MigrationLocation each) -> !locations.exists(each))
                    .thenComparing(each -> !each.folders().contains(named))
                    .thenComparing(each -> !each.text().contains(MigrationLocations.VENDOR)))
            .orElseThrow();
    if (location.wildcards().isEmpty()) {
      return locations
          .folders(location)
          .filter(folder -> latest(location, Stream.of(folder)).isPresent())
          .findFirst()
          .orElse(location.folders().get(0));
    }
    return latest(location, locations.folders(location))
        .map(Path::getParent)
        .orElseThrow(
            () ->
                Messages.error(
                    Code.INVALID_SETTING,
                    locations.origin(),
                    "no migration shows where in "
                        + quote(location.text())
                        + " the next one goes; name that folder"));
  }

  /** The SQL migration with the highest version. */
  private Optional<Path> latest(MigrationLocation location, Stream<Path> folders) {
    NavigableMap<MigrationVersion, Path> files = new TreeMap<>();
    for (Path folder : folders.toList()) {
      for (String path : locations.files(location, folder).keySet()) {
        if (!Folder.isHidden(path)) {
          MigrationName.parse(path, settings)
              .filter(MigrationName::sql)
              .map(MigrationName::version)
              .ifPresent(
                  version -> files.putIfAbsent(Versions.parse(version), folder.resolve(path)));
        }
      }
    }
    return Optional.ofNullable(files.lastEntry()).map(Map.Entry::getValue);
  }
}
