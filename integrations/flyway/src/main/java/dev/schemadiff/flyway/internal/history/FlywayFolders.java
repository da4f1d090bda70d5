package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.flyway.internal.config.DiskTree;
import dev.schemadiff.flyway.internal.config.FileTree;
import dev.schemadiff.flyway.internal.config.FlywayProject;
import dev.schemadiff.flyway.internal.config.ModuleLayout;
import dev.schemadiff.flyway.internal.config.ProjectSearch;
import dev.schemadiff.flyway.internal.config.SettingSources;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.tools.OtherTools;
import dev.schemadiff.model.internal.tools.ToolHistory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Opens a Flyway folder, or a project that has one. Flyway is loaded only once one is found.
 *
 * @param warnings takes the warnings about settings and locations at once, since a missing location
 *     is often why the replay then fails. Without it, the replay gives them.
 */
public record FlywayFolders(
    SettingSources sources, Substitutes substitutes, Optional<Consumer<Diagnostic>> warnings) {
  FlywayFolders(SettingSources sources, Substitutes substitutes) {
    this(sources, substitutes, Optional.empty());
  }

  /**
   * With the database as Flyway's default schema, and the vendor for a location with {@code
   * {vendor}}, if the options name them.
   */
  public FlywayFolders with(Options options) {
    Map<String, String> overrides = new HashMap<>(sources.overrides());
    if (options.database() != null) {
      overrides.put("defaultSchema", options.database());
    }
    Optional<String> vendor =
        Optional.ofNullable(options.flavor()).map(flavor -> fold(flavor.vendor().name()));
    return new FlywayFolders(
        new SettingSources(
            sources.directory(),
            sources.environment(),
            sources.plugin(),
            overrides,
            sources.profiles(),
            vendor),
        substitutes,
        warnings);
  }

  /**
   * A Flyway folder or a project as its replay, and anything else as another tool's history or as
   * its scripts.
   */
  public SchemaSource source(Path path) {
    DiskTree disk = new DiskTree(path);
    return Files.isDirectory(path) ? source(disk, disk.start()) : OtherTools.orScripts(path);
  }

  /** The same for a folder that need not be on the disk. */
  public SchemaSource source(FileTree tree, Path folder) {
    return new ProjectSearch(tree, sources, folder)
        .toRead()
        .<SchemaSource>map(
            project ->
                ProjectHistory.read(project, tree.name(folder), substitutes, warnings).replay())
        .orElseGet(() -> OtherTools.orScripts(tree.folder(folder)));
  }

  /** Whether a folder is the root of a project that has no migrations yet. */
  public boolean isProjectWithoutMigrations(FileTree tree, Path folder) {
    return new ProjectSearch(tree, sources, folder).isRootWithoutMigrations();
  }

  /** The history in a folder or a project, which may be empty. */
  public History open(Path folder) {
    DiskTree disk = new DiskTree(folder);
    return ProjectHistory.read(toWrite(disk), disk.name(disk.start()), substitutes, warnings)
        .requireValid();
  }

  /** The folder that new migrations go to. */
  public Path destination(Path folder) {
    DiskTree disk = new DiskTree(folder);
    return disk.shown(toWrite(disk).destination(disk.start()));
  }

  /** A build's folder if it has sources or configured locations, and else the usual place in it. */
  public Path migrationsOf(Path project) {
    return search(new DiskTree(project)).isRoot()
        ? project
        : project.resolve(ModuleLayout.RESOURCES).resolve("db/migration");
  }

  /** Whether a path stands for a history of Flyway's, which may have yet to be started. */
  public boolean isForFlyway(Path path) {
    return !Files.isRegularFile(path) && ofOtherTool(new DiskTree(path)).isEmpty();
  }

  private FlywayProject toWrite(DiskTree disk) {
    Optional<ToolHistory> other = ofOtherTool(disk);
    if (other.isPresent()) {
      throw Messages.error(
          Code.NOT_SUPPORTED,
          other.get().name(),
          "these migrations are "
              + other.get().tool()
              + "'s, and schemadiff writes only Flyway's; `schemadiff FOLDER NEW` prints the SQL"
              + " for the next one");
    }
    return search(disk).toWrite();
  }

  private Optional<ToolHistory> ofOtherTool(DiskTree disk) {
    ProjectSearch search = search(disk);
    return !disk.isFolder(disk.start()) || search.isRoot() || search.toRead().isPresent()
        ? Optional.empty()
        : OtherTools.find(disk.folder(disk.start()));
  }

  private ProjectSearch search(DiskTree disk) {
    return new ProjectSearch(disk, sources, disk.start());
  }
}
