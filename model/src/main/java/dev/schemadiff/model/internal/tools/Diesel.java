package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.source.Folder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Diesel sends each {@code NAME/up.sql} whole, in the order of the names. */
final class Diesel implements MigrationTool {
  private static final Pattern SCRIPT = Pattern.compile("(.*/)?\\d[^/]*/up\\.sql");

  @Override
  public String name() {
    return "Diesel";
  }

  @Override
  public List<String> tables() {
    return List.of("__diesel_schema_migrations");
  }

  @Override
  public Stream<String> migrationFolders(Folder folder) {
    return folder.files().keySet().stream()
        .filter(SCRIPT.asMatchPredicate())
        .map(FileNames::grandparent);
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    return FileNames.inOrderOfNames(Pattern.compile("([^/]+)/up\\.sql"), folder);
  }

  @Override
  public boolean isDownMigration(String path) {
    return path.endsWith("/down.sql");
  }
}
