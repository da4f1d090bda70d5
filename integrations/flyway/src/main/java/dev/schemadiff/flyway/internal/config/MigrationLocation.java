package dev.schemadiff.flyway.internal.config;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One of Flyway's locations, such as {@code classpath:db/migration} or {@code filesystem:sql/v?}.
 *
 * @param text as it is configured
 * @param roots the folders that make up the class path, or the one that a file system path is in
 * @param path the part before any wildcard, from each root
 * @param wildcards the rest, which may be empty
 */
public record MigrationLocation(String text, List<Path> roots, String path, String wildcards) {
  /** Where a build copies the resources to. A migration that is written there would be lost. */
  private static final List<String> COPIES = List.of("target/classes", "build/resources/main");

  private static final Pattern WILDCARDS = Pattern.compile("(?s)(|.*?/)([^/]*[*?].*)");

  static MigrationLocation onClassPath(String text, String path, List<Path> modules) {
    String plain = path.replaceAll("^/+|/+$", "");
    Matcher parts = WILDCARDS.matcher(plain);
    List<Path> roots = sources(modules);
    return parts.matches()
        ? new MigrationLocation(text, roots, parts.group(1), parts.group(2))
        : new MigrationLocation(text, roots, plain, "");
  }

  static MigrationLocation onFileSystem(String text, String path, Path base) {
    Matcher parts = WILDCARDS.matcher(path.replace('\\', '/'));
    boolean wild = parts.matches();
    Path folder = base.resolve(wild ? parts.group(1) : path.replace('\\', '/')).normalize();
    String wildcards = wild ? parts.group(2) : "";
    return inModule(
        text,
        folder,
        wildcards,
        Stream.concat(ModuleLayout.SOURCES.stream(), COPIES.stream()).toList());
  }

  /** A folder that the user has named. */
  static MigrationLocation of(Path folder, String name) {
    return inModule(name, folder, "", ModuleLayout.SOURCES);
  }

  /** A module's resources and its code are compiled to the same place, so they are one location. */
  private static MigrationLocation inModule(
      String text, Path folder, String wildcards, List<String> places) {
    Optional<Path> module = ModuleLayout.moduleOf(folder, places);
    if (module.isEmpty()) {
      return new MigrationLocation(text, List.of(folder), "", wildcards);
    }
    Path root =
        places.stream()
            .map(module.get()::resolve)
            .filter(folder::startsWith)
            .findFirst()
            .orElseThrow();
    return new MigrationLocation(
        text, sources(List.of(module.get())), slashed(root.relativize(folder)), wildcards);
  }

  private static List<Path> sources(List<Path> modules) {
    return modules.stream()
        .flatMap(module -> ModuleLayout.SOURCES.stream().map(module::resolve))
        .toList();
  }

  public static String slashed(Path relative) {
    return relative.toString().replace(relative.getFileSystem().getSeparator(), "/");
  }

  /** The folders that are searched, whether or not they exist. */
  List<Path> folders() {
    return roots.stream().map(root -> root.resolve(path).normalize()).toList();
  }

  /**
   * Matches the files that belong, by their paths from one of the folders. As in Flyway, {@code **}
   * is any number of folders, and a last part with a dot in it is a file's name.
   */
  Pattern files() {
    List<String> parts =
        Stream.of(wildcards.split("/", -1)).filter(part -> !part.isEmpty()).toList();
    String folders = parts.stream().map(MigrationLocation::regex).collect(joining());
    boolean endsInFile = !parts.isEmpty() && parts.get(parts.size() - 1).contains(".");
    return Pattern.compile(
        endsInFile ? folders.substring(0, folders.length() - 1) : folders + ".*", Pattern.DOTALL);
  }

  private static String regex(String part) {
    return part.equals("**")
        ? "(?:.*/)?"
        : Pattern.quote(part).replace("*", "\\E[^/]+\\Q").replace("?", "\\E[^/]\\Q") + "/";
  }

  /** Whether Flyway would find a file at this path. */
  boolean covers(Path file) {
    return folders().stream()
        .anyMatch(
            folder ->
                file.startsWith(folder)
                    && files().matcher(slashed(folder.relativize(file))).matches());
  }
}
