package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.MigrationHistory;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** golang-migrate sends each file {@code 7_name.up.sql} whole, in the order of the numbers. */
final class GolangMigrate implements MigrationTool {
  private static final Pattern EITHER_HALF = Pattern.compile("\\d+_.*\\.(up|down)\\..*sql");
  private static final Pattern UP = Pattern.compile("(\\d+)_[^/]*\\.up\\.[^/]*");

  @Override
  public String name() {
    return "golang-migrate";
  }

  @Override
  public List<String> tables() {
    return List.of("schema_migrations");
  }

  @Override
  public Stream<String> migrationFolders(Folder folder) {
    return FileNames.named(EITHER_HALF, folder).map(FileNames::parent);
  }

  /** It records only the last version. */
  @Override
  public MigrationHistory.Strictness strictness() {
    return new MigrationHistory.Strictness(MigrationHistory.Late.SKIPPED, false, false, false);
  }

  @Override
  public boolean isNumbered() {
    return true;
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    return FileNames.inOrderOfNumbers(UP, folder);
  }

  @Override
  public boolean isDownMigration(String path) {
    return path.contains(".down.");
  }
}
