package dev.schemadiff.model.internal.tools;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Tells the migrations of other tools from plain scripts. Read as plain scripts, their down halves
 * would run too, and the plan would drop live tables.
 */
public final class OtherTools {
  private static final List<MigrationTool> TOOLS =
      List.of(
          new GolangMigrate(),
          new Goose(),
          new Dbmate(),
          new SqlMigrate(),
          new Diesel(),
          new Prisma(),
          new Drizzle(),
          new Liquibase(),
          new UpdateSqlOutput());

  /** A folder, within the one that was given, that holds a tool's migrations. */
  private record ToolFolder(MigrationTool tool, String prefix) {
    @Override
    public String toString() {
      return tool.name() + "'s in " + (prefix.isEmpty() ? "the folder itself" : prefix);
    }
  }

  private OtherTools() {}

  /** A file or folder as a tool's history if it is one, and otherwise as its scripts. */
  public static SchemaSource orScripts(Path path) {
    return Files.isDirectory(path) ? orScripts(Folder.of(path)) : orScripts(ScriptFile.of(path));
  }

  public static SchemaSource orScripts(Folder folder) {
    return find(folder).map(SchemaSource.class::cast).orElseGet(() -> Scripts.of(folder));
  }

  public static SchemaSource orScripts(ScriptFile file) {
    Liquibase.refuseStructured(file);
    for (MigrationTool tool : TOOLS) {
      if (tool.recognizes(file)) {
        return new ToolHistory(
            file.name(),
            tool,
            List.of(new MigrationTool.Migration(file.name(), file)),
            List.of(),
            ToolHistory.Settings.NONE);
      }
    }
    return Scripts.of(file);
  }

  /** The history in a folder, or in the one folder under it that has any SQL. */
  public static Optional<ToolHistory> find(Folder given) {
    Folder folder = under("", given);
    folder.files().values().forEach(Liquibase::refuseStructured);
    List<ToolFolder> found =
        TOOLS.stream()
            .flatMap(
                tool ->
                    tool.migrationFolders(folder)
                        .distinct()
                        .map(prefix -> new ToolFolder(tool, prefix)))
            .toList();
    List<ToolFolder> own = found.stream().filter(place -> place.prefix().isEmpty()).toList();
    List<ToolFolder> candidates = own.isEmpty() ? found : own;
    if (candidates.size() > 1) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE,
          folder.name(),
          "there are several sets of migrations here: "
              + candidates.stream().map(ToolFolder::toString).collect(joining(", "))
              + "; name a folder that has only one");
    }
    return candidates.stream().findFirst().map(place -> history(place, folder));
  }

  private static ToolHistory history(ToolFolder place, Folder folder) {
    for (String path : folder.files().keySet()) {
      if (Folder.isScript(path) && !path.startsWith(place.prefix())) {
        throw Messages.error(
            Code.UNREADABLE_SOURCE,
            folder.name(),
            "there are migrations here, "
                + place
                + ", and other scripts, such as "
                + path
                + "; name the folder or file that is meant");
      }
    }
    MigrationTool tool = place.tool();
    Folder own = under(place.prefix(), folder);
    List<MigrationTool.Migration> migrations = tool.migrations(own);
    Set<String> run =
        migrations.stream().map(each -> each.file().name()).collect(Collectors.toSet());
    List<Diagnostic> notes = new ArrayList<>();
    own.files()
        .forEach(
            (path, file) -> {
              if (Folder.isScript(path)
                  && !run.contains(file.name())
                  && !tool.isDownMigration(path)) {
                notes.add(
                    new Location(file.name(), 1)
                        .warning(
                            Code.IGNORED_BY_TOOL,
                            tool.name()
                                + " does not take this for a migration, and neither does"
                                + " schemadiff"));
              }
            });
    tool.assumption(migrations)
        .ifPresent(text -> notes.add(Messages.warning(Code.ASSUMED_SETTING, folder.name(), text)));
    return new ToolHistory(folder.name(), tool, migrations, notes, ToolHistory.Settings.NONE);
  }

  /** The files under a prefix, without the hidden ones. */
  private static Folder under(String prefix, Folder folder) {
    Map<String, ScriptFile> files = new TreeMap<>();
    folder
        .files()
        .forEach(
            (path, file) -> {
              if (path.startsWith(prefix) && !Folder.isHidden(path)) {
                files.put(path.substring(prefix.length()), file);
              }
            });
    return new Folder(folder.name(), files);
  }
}
