package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Another tool's migrations as a source: what that tool makes of an empty database. */
public final class ToolHistory implements SchemaSource {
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
  public void runOn(Catalog catalog, Consumer<Diagnostic> warnings) {
    notes.forEach(warnings);
    catalog.nameDefaultDatabase(ANY_DATABASE, false);
    catalog.assumeDefaultDatabaseExists();
    ToolRun run = new ToolRun(catalog, settings, warnings);
    for (MigrationTool.Migration migration : migrations) {
      run.unlessSubstituted(migration.version(), () -> tool.run(migration, run));
    }
  }
}
