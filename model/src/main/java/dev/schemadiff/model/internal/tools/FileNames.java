package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.source.Folder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and orders migrations by their paths, in the ways that several tools share. */
final class FileNames {
  private FileNames() {}

  /** The folder part of a path with its closing slash, or nothing. */
  static String parent(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /** The paths, at any depth, whose file has such a name. */
  static Stream<String> named(Pattern name, Folder folder) {
    return folder.files().keySet().stream()
        .filter(path -> name.matcher(path.substring(parent(path).length())).matches());
  }

  /** The files whose whole path matches, by name. The pattern's first group is the version. */
  static List<MigrationTool.Migration> inOrderOfNames(Pattern path, Folder folder) {
    List<MigrationTool.Migration> migrations = new ArrayList<>();
    new TreeMap<>(folder.files())
        .forEach(
            (name, file) -> {
              Matcher matcher = path.matcher(name);
              if (matcher.matches()) {
                migrations.add(new MigrationTool.Migration(matcher.group(1), file));
              }
            });
    return migrations;
  }

  /** The same where versions are numbers, so that 2 comes before 10. */
  static List<MigrationTool.Migration> inOrderOfNumbers(Pattern path, Folder folder) {
    return inOrderOfNames(path, folder).stream()
        .sorted(Comparator.comparing(migration -> new BigInteger(migration.version())))
        .toList();
  }

  /** The scripts of {@code NAME/migration.sql}, in the order of the folders' names. */
  static List<MigrationTool.Migration> inOrderOfFolders(Folder folder) {
    return inOrderOfNames(Pattern.compile("([^/]+)/migration\\.sql"), folder).stream()
        .sorted(Comparator.comparing(MigrationTool.Migration::version))
        .toList();
  }

  /** For {@code a/b/migration.sql}, the folder {@code a/}. */
  static String grandparent(String path) {
    return parent(parent(path).replaceFirst("/$", ""));
  }
}
