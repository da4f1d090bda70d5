package dev.schemadiff.model.internal.tools;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Prisma Migrate sends each {@code NAME/migration.sql} whole, in the order of the names. */
final class Prisma implements MigrationTool {
  private static final String LOCK = "migration_lock.toml";
  private static final Pattern SCRIPT = Pattern.compile("(.*/)?\\d[^/]*/migration\\.sql");
  private static final Pattern PROVIDER = Pattern.compile("(?m)^provider\\s*=\\s*\"([^\"]*)\"");

  @Override
  public String name() {
    return "Prisma";
  }

  @Override
  public List<String> tables() {
    return List.of("_prisma_migrations");
  }

  @Override
  public Stream<String> migrationFolders(Folder folder) {
    // Drizzle 1 has the same layout, with a snapshot beside each script.
    List<String> drizzle = new Drizzle().migrationFolders(folder).toList();
    return Stream.concat(
        FileNames.named(Pattern.compile(Pattern.quote(LOCK)), folder).map(FileNames::parent),
        folder.files().keySet().stream()
            .filter(SCRIPT.asMatchPredicate())
            .map(FileNames::grandparent)
            .filter(prefix -> !drizzle.contains(prefix)));
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    ScriptFile lock = folder.files().get(LOCK);
    Matcher provider = PROVIDER.matcher(lock == null ? "" : Lines.head(lock));
    if (provider.find() && !provider.group(1).equals("mysql")) {
      throw Messages.error(
          Code.NOT_SUPPORTED,
          folder.file(LOCK).name(),
          "these migrations are for " + quote(provider.group(1)) + ", not for MySQL or MariaDB");
    }
    return FileNames.inOrderOfFolders(folder);
  }

  /** Prisma's manual has users keep such a file beside a migration, to run by hand. */
  @Override
  public boolean isDownMigration(String path) {
    return path.endsWith("/down.sql");
  }
}
