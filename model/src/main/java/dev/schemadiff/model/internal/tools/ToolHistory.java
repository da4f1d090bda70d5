package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Another tool's migrations as a source: what that tool makes of an empty database. */
public final class ToolHistory implements SchemaSource, MigrationHistory {
  /**
   * What the user says about the migrations.
   *
   * @param skipped the versions that change no schema
   * @param standIns for a version, the DDL that it comes to
   * @param encoding null where a file's first bytes or its SET NAMES must tell
   */
  public record Settings(
      List<String> skipped, Map<String, ScriptFile> standIns, @Nullable Charset encoding) {
    static final Settings NONE = new Settings(List.of(), Map.of(), null);
  }

  /** What {@code DATABASE()} gives where nothing names the database. */
  private static final String ANY_DATABASE = "default_database";

  private final String name;
  private final MigrationTool tool;
  private final List<MigrationTool.Migration> migrations;
  private final List<Diagnostic> notes;
  private final Settings settings;
  private volatile @Nullable List<HistoryEntry> entries;

  /** The first lines of the migrations to run, or null for all. */
  private @Nullable Set<Location> pending;

  ToolHistory(
      String name,
      MigrationTool tool,
      List<MigrationTool.Migration> migrations,
      List<Diagnostic> notes,
      Settings settings) {
    this.name = name;
    this.tool = tool;
    this.migrations = migrations;
    this.notes = notes;
    this.settings = settings;
  }

  public ToolHistory with(Settings other) {
    return new ToolHistory(name, tool, migrations, notes, other);
  }

  /** The tool's name, such as {@code goose}. */
  @Override
  public String tool() {
    return tool.name();
  }

  @Override
  public ToolHistory snapshot() {
    List<MigrationTool.Migration> copies =
        migrations.stream()
            .map(each -> new MigrationTool.Migration(each.version(), each.file().snapshot()))
            .toList();
    return new ToolHistory(name, tool, copies, notes, settings);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<Evidence> flavor() {
    return Optional.empty();
  }

  @Override
  public boolean hasTrueNames() {
    return true;
  }

  @Override
  public List<String> bookkeepingTables() {
    return tool.tables();
  }

  @Override
  public Optional<MigrationHistory> migrations() {
    boolean isOneFile = migrations.size() == 1 && migrations.get(0).file().name().equals(name);
    return isOneFile && !(tool instanceof Liquibase) ? Optional.empty() : Optional.of(this);
  }

  @Override
  public Strictness strictness() {
    return tool.strictness();
  }

  @Override
  public List<HistoryEntry> entries() {
    if (entries == null) {
      entries =
          migrations.stream()
              .<HistoryEntry>flatMap(
                  migration -> tool.entries(migration, nameInFolder(migration)).stream())
              .toList();
    }
    return entries;
  }

  private String nameInFolder(MigrationTool.Migration migration) {
    String path = migration.file().name();
    return path.substring(path.startsWith(name) ? name.length() : 0)
        .replace('\\', '/')
        .replaceFirst("^/", "");
  }

  @Override
  public List<HistoryEntry> fromEmpty() {
    return entries();
  }

  /** Every changelog is read, as a later one may use its properties. */
  @Override
  public SchemaSource only(List<HistoryEntry> wanted) {
    Set<Location> starts = wanted.stream().map(HistoryEntry::location).collect(Collectors.toSet());
    List<MigrationTool.Migration> files =
        migrations.stream()
            .filter(
                each ->
                    starts.contains(new Location(each.file().name(), 1))
                        || (tool instanceof Liquibase && tool.recognizes(each.file())))
            .toList();
    ToolHistory part = new ToolHistory(name, tool, files, notes, settings);
    part.pending = starts;
    return part;
  }

  @Override
  public void requireValid() {
    for (int i = 1; tool.isNumbered() && i < migrations.size(); i++) {
      MigrationTool.Migration earlier = migrations.get(i - 1);
      BigInteger number = new BigInteger(migrations.get(i).version());
      if (number.equals(new BigInteger(earlier.version()))) {
        throw new Location(migrations.get(i).file().name(), 1)
            .error(
                Code.INVALID_HISTORY,
                earlier.file().name() + " has the same version, " + number + "; renumber one");
      }
    }
  }

  @Override
  public void runOn(Catalog catalog, Consumer<Diagnostic> warnings) {
    Set<Location> starts = pending;
    if (starts == null) {
      requireValid();
    }
    notes.forEach(warnings);
    catalog.nameDefaultDatabase(ANY_DATABASE, false);
    catalog.assumeDefaultDatabaseExists();
    ToolRun run =
        new ToolRun(catalog, settings, start -> starts == null || starts.contains(start), warnings);
    for (MigrationTool.Migration migration : migrations) {
      run.unlessSubstituted(migration.version(), () -> tool.run(migration, run));
    }
  }
}
