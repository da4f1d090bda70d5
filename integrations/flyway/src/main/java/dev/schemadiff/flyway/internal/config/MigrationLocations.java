package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A list of Flyway's locations, looked up in a project.
 *
 * @param origin where the list is configured
 * @param problems why some of the configured locations cannot be looked up
 */
public record MigrationLocations(
    FileTree tree, List<MigrationLocation> all, String origin, List<Message> problems) {
  static final String DEFAULT = "classpath:db/migration";
  static final String VENDOR = "{vendor}";
  public static final List<String> VENDORS = List.of("mysql", "mariadb");

  /**
   * Where configured locations are looked up.
   *
   * @param base the folder from which a relative {@code filesystem:} location is taken
   * @param classPath the modules in which a {@code classpath:} location is looked for
   */
  record Lookup(FileTree tree, Path base, List<Path> classPath, String origin) {
    MigrationLocations find(List<String> texts, String vendor) {
      List<MigrationLocation> all = new ArrayList<>();
      List<Message> problems = new ArrayList<>();
      for (String text : texts) {
        Optional<String> unfilled = SpringProperties.unfilled(text);
        if (unfilled.isPresent()) {
          problems.add(
              Message.of(
                  "the locations cannot be known, as "
                      + unfilled.get()
                      + " has no value; set it in the environment, or pass ",
                  SettingName.PROFILE));
        } else if (text.startsWith("\"") || text.startsWith("'")) {
          problems.add(Message.of("the quotes would be part of the location; leave them out"));
        } else if (text.matches("(?is)(?!classpath:|filesystem:)[^:/]{2,}:.*")) {
          problems.add(
              Message.of(
                  "only filesystem: and classpath: locations can be read, not %s:; copy its files, and list the folders in FLYWAY_LOCATIONS"
                      .formatted(text.substring(0, text.indexOf(':')))));
        } else {
          try {
            all.add(parse(text, text.replace(VENDOR, vendor)));
          } catch (InvalidPathException e) {
            problems.add(
                Message.of("the location " + quote(text) + " is not a path: " + e.getReason()));
          }
        }
      }
      return new MigrationLocations(tree, all, origin, problems);
    }

    /**
     * A class path location that does not exist may be written as a package, {@code db.migration},
     * or be a folder that lacks its {@code filesystem:}.
     */
    private MigrationLocation parse(String text, String location) {
      String path = location.replaceFirst("(?i)^(classpath|filesystem):", "");
      if (location.matches("(?is)filesystem:.*")) {
        return MigrationLocation.onFileSystem(text, path, base);
      }
      List<MigrationLocation> readings = new ArrayList<>();
      readings.add(MigrationLocation.onClassPath(text, path, classPath));
      readings.add(MigrationLocation.onClassPath(text, path.replace('.', '/'), classPath));
      if (path.equals(location)) {
        readings.add(MigrationLocation.onFileSystem(text, path, base));
      }
      return readings.stream()
          .filter(reading -> reading.folders().stream().anyMatch(tree::isFolder))
          .findFirst()
          .orElse(readings.get(0));
    }
  }

  /** One folder that the user has named. */
  static MigrationLocations of(FileTree tree, Path folder) {
    String name = tree.name(folder);
    return new MigrationLocations(
        tree, List.of(MigrationLocation.of(folder, name)), name, List.of());
  }

  /** The folders that exist. */
  public Stream<Path> folders(MigrationLocation location) {
    return location.folders().stream().filter(tree::isFolder);
  }

  /** The files of a location in one of its folders, by their paths from that folder. */
  public Map<String, ScriptFile> files(MigrationLocation location, Path folder) {
    Map<String, ScriptFile> files = new TreeMap<>(tree.folder(folder).files());
    if (!location.wildcards().isEmpty()) {
      Pattern wanted = location.files();
      // A script's own settings go with it.
      files.keySet().removeIf(path -> !wanted.matcher(path.replaceFirst("\\.conf$", "")).matches());
    }
    return files;
  }

  /** Whether the location is a folder, or has wildcards that match a file. */
  boolean exists(MigrationLocation location) {
    return folders(location)
        .anyMatch(folder -> location.wildcards().isEmpty() || !files(location, folder).isEmpty());
  }

  boolean anyExists() {
    return all.stream().anyMatch(this::exists);
  }

  /** The folders that have a migration in them or under them. */
  List<Path> foldersWithMigrations(FlywaySettings settings) {
    return all.stream()
        .flatMap(
            location ->
                folders(location)
                    .filter(
                        folder ->
                            MigrationName.anyIn(new Folder("", files(location, folder)), settings)))
        .distinct()
        .toList();
  }

  /** Whether the folder is one of the locations itself. */
  boolean lists(Path folder) {
    return all.stream().anyMatch(location -> location.folders().contains(folder));
  }

  /** Whether Flyway would find a migration that is written in the folder. */
  boolean covers(Path folder, FlywaySettings settings) {
    Path file =
        folder.resolve(
            MigrationName.Type.VERSIONED.prefix(settings)
                + "1"
                + settings.separator()
                + "new"
                + settings.suffixes().stream().findFirst().orElse(""));
    return all.stream().anyMatch(location -> location.covers(file));
  }

  /** Whether the folder has one of the locations under it. */
  boolean lieUnder(Path folder) {
    return all.stream()
        .filter(this::exists)
        .flatMap(this::folders)
        .anyMatch(location -> location.startsWith(folder));
  }
}
