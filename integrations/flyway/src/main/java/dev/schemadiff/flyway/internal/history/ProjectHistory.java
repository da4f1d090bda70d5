package dev.schemadiff.flyway.internal.history;

import dev.schemadiff.flyway.internal.config.FlywayProject;
import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.JavaMigrations;
import dev.schemadiff.flyway.internal.config.MigrationLocation;
import dev.schemadiff.flyway.internal.config.MigrationLocations;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Collects the files in a project's locations into a {@link History}. */
final class ProjectHistory {
  private static final Pattern CALLBACK =
      Pattern.compile("(?s)(.*/)?((before|after)[A-Z]|createSchema)[^/]*");

  private ProjectHistory() {}

  /** The warnings go to {@code early} if there is one, and else with the history. */
  static History read(
      FlywayProject project,
      String name,
      Substitutes substitutes,
      Optional<Consumer<Diagnostic>> early) {
    FlywaySettings settings = project.settings();
    MigrationLocations locations = project.locations();
    MigrationLocations callbacks = project.callbacks();
    List<Diagnostic> warnings = new ArrayList<>(settings.warnings());
    warnings.addAll(project.check(locations));
    warnings.addAll(project.check(callbacks));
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
      return History.scan(name, folders, told, substitutes)
          .explainingFault(fault -> withVendorAdvice(fault, locations));
    } catch (SchemaException e) {
      throw withVendorAdvice(e, locations);
    }
  }

  private static SchemaException withVendorAdvice(
      SchemaException error, MigrationLocations locations) {
    return vendorFolder(locations)
        .map(
            folder ->
                Messages.withAdvice(
                    error,
                    "If each kind of database has a folder of its own, name "
                        + locations.tree().name(folder)
                        + ", or pass the ",
                    SettingName.PROFILE,
                    " that lists it."))
        .orElse(error);
  }

  /** A folder such as {@code db/migration/mysql} under a location, which may repeat versions. */
  private static Optional<Path> vendorFolder(MigrationLocations locations) {
    return locations.all().stream()
        .flatMap(locations::folders)
        .flatMap(folder -> MigrationLocations.VENDORS.stream().map(folder::resolve))
        .filter(locations.tree()::isFolder)
        .findFirst();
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
}
