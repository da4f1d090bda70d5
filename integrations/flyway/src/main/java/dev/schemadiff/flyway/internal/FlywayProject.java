package dev.schemadiff.flyway.internal;

import static dev.schemadiff.model.internal.text.Quoting.oneLine;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationVersion;

/**
 * Flyway's settings in a project, and the places that they name.
 *
 * @param callbacks the {@code callbackLocations}
 * @param spring whether the project has {@code spring.flyway} properties
 */
record FlywayProject(
    FlywaySettings settings,
    MigrationLocations locations,
    MigrationLocations callbacks,
    boolean spring) {
  private static final Pattern CALLBACK =
      Pattern.compile("(?s)(.*/)?((before|after)[A-Z]|createSchema)[^/]*");

  FlywayProject warning(Object subject, String message) {
    return new FlywayProject(
        settings.withWarnings(List.of(Messages.warning(subject, message))),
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
    return locations.lists(folder)
        || (isConfigured() && (locations.covers(folder, settings) || locations.lieUnder(folder)));
  }

  boolean isConfigured() {
    return settings.hasLocations();
  }

  List<Path> foldersWithMigrations() {
    return locations.foldersWithMigrations(settings);
  }

  /** The warnings go to {@code early} if there is one, and else with the history. */
  History history(String name, Substitutes substitutes, Optional<Consumer<String>> early) {
    List<String> warnings = new ArrayList<>(settings.warnings());
    warnings.addAll(check(locations));
    warnings.addAll(check(callbacks));
    // Where callbacks have locations of their own, Flyway looks for them nowhere else.
    Predicate<String> isCallback = CALLBACK.asMatchPredicate();
    List<Folder> folders =
        new ArrayList<>(
            folders(locations, callbacks.all().isEmpty() ? path -> true : isCallback.negate()));
    folders.addAll(folders(callbacks, isCallback));
    JavaMigrations code = new JavaMigrations(locations, settings);
    folders.add(code.folder());
    warnings.addAll(code.warnings(folders));
    early.ifPresent(warnings::forEach);
    FlywaySettings told =
        new FlywaySettings(
            settings.values(), settings.base(), early.isPresent() ? List.of() : warnings);
    try {
      return History.scan(name, folders, told, substitutes);
    } catch (SchemaException e) {
      throw vendorFolder()
          .map(
              folder ->
                  new SchemaException(
                      e.getMessage()
                          + "\nIf each kind of database has a folder of its own, name "
                          + oneLine(locations.tree().name(folder))
                          + ", or pass the --profile that lists it."))
          .orElse(e);
    }
  }

  /** A folder such as {@code db/migration/mysql} under a location, which may repeat versions. */
  private Optional<Path> vendorFolder() {
    return locations.all().stream()
        .flatMap(locations::folders)
        .flatMap(folder -> MigrationLocations.VENDORS.stream().map(folder::resolve))
        .filter(locations.tree()::isFolder)
        .findFirst();
  }

  /** Returns a warning for each location that does not exist, which Flyway passes over too. */
  private List<String> check(MigrationLocations list) {
    if (!list.problems().isEmpty()) {
      throw Messages.error(list.origin(), list.problems().get(0));
    }
    List<String> warnings = new ArrayList<>();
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
          throw Messages.error(list.origin(), problem + "; create it, or correct the location");
        }
        warnings.add(
            Messages.warning(
                list.origin(),
                problem
                    + "; if its migrations are elsewhere, list all folders in FLYWAY_LOCATIONS"));
      }
    }
    return warnings;
  }

  /**
   * Each file is taken once, even if locations overlap, or two folders of the class path have it.
   * The source code in a module is left to {@link JavaMigrations}.
   */
  private static List<Folder> folders(MigrationLocations list, Predicate<String> wanted) {
    List<Folder> folders = new ArrayList<>();
    Set<String> files = new HashSet<>();
    for (MigrationLocation location : list.all()) {
      Set<String> resources = new HashSet<>();
      for (Path folder : list.folders(location).toList()) {
        boolean code = JavaMigrations.isCode(folder);
        String prefix = MigrationLocation.slashed(folder) + "/";
        Map<String, ScriptFile> own = list.files(location, folder);
        own.keySet()
            .removeIf(path -> !wanted.test(path) || (code && JavaMigrations.isSource(path)));
        own.keySet().removeIf(path -> !resources.add(path) || !files.add(prefix + path));
        folders.add(new Folder(list.tree().name(folder), own));
      }
    }
    return folders;
  }

  /**
   * The folder for a new migration: the named one, if Flyway would find the migration there. Else
   * it is the vendor's location, since the SQL is for that server alone, or the first location.
   */
  Path destination(Path named) {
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
                    locations.origin(),
                    "no migration shows where in "
                        + quote(location.text())
                        + " the next one goes; name that folder"));
  }

  /** The SQL migration with the highest version. */
  private Optional<Path> latest(MigrationLocation location, Stream<Path> folders) {
    record Versioned(Path file, MigrationVersion version) {}
    return folders
        .flatMap(
            folder ->
                locations.files(location, folder).keySet().stream()
                    .filter(path -> !Folder.isHidden(path))
                    .flatMap(
                        path ->
                            MigrationName.parse(path, settings)
                                .filter(MigrationName::sql)
                                .map(MigrationName::version)
                                .map(
                                    version ->
                                        new Versioned(
                                            folder.resolve(path), History.version(version)))
                                .stream()))
        .max(Comparator.comparing(Versioned::version))
        .map(Versioned::file);
  }
}
