package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How one tool keeps and runs its migrations. */
interface MigrationTool {
  /**
   * One file that the tool runs.
   *
   * @param version what {@code --skip-migration} and {@code --stand-in} call it
   */
  record Migration(String version, ScriptFile file) {}

  String name();

  /** The tables in which the tool records what it has run, under their default names. */
  List<String> tables();

  /**
   * The folders that hold this tool's migrations, as prefixes of the paths in {@code folder}: empty
   * for that folder itself, and otherwise with a closing slash.
   */
  Stream<String> migrationFolders(Folder folder);

  /** Whether a file on its own shows that it is this tool's. */
  default boolean recognizes(ScriptFile file) {
    return false;
  }

  /**
   * The migrations in one of the {@link #migrationFolders}, in the order in which the tool runs
   * them.
   */
  List<Migration> migrations(Folder folder);

  /** Whether this file undoes a migration, so that it needs no warning that it is not run. */
  default boolean isDownMigration(String path) {
    return false;
  }

  /** What has been assumed about the order, if the folder does not settle it. */
  default Optional<String> assumption(List<Migration> migrations) {
    return Optional.empty();
  }

  /** Most tools keep no checksums, and run whatever they have not run yet. */
  default MigrationHistory.Strictness strictness() {
    return new MigrationHistory.Strictness(MigrationHistory.Late.RUNS, false, false, false);
  }

  /** Whether it knows a migration by its number alone, and runs the lowest first. */
  default boolean isNumbered() {
    return false;
  }

  /** What the tool records of a migration: the whole file, unless it is a changelog. */
  default List<ToolEntry> entries(Migration migration, String name) {
    return List.of(ToolEntry.ofFile(this, migration, name));
  }

  /** Runs what the tool sends to the server for a migration. */
  default void run(Migration migration, ToolRun run) {
    run.script(migration.file());
  }
}
