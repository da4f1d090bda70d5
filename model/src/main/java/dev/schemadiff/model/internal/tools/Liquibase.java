package dev.schemadiff.model.internal.tools;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Liquibase's formatted SQL. A folder is run as {@code includeAll} runs it: every script at any
 * depth, in the order of the paths, and one without the header whole.
 */
final class Liquibase implements MigrationTool {
  private static final Pattern HEADER = Pattern.compile("(?i)\\s*--\\s*liquibase\\s*formatted");
  private static final Pattern SCRIPT = Pattern.compile("(?is)(.*\\.sql)");
  private static final Pattern STRUCTURED_FILE = Pattern.compile("(?is).*\\.(xml|ya?ml|json)");
  private static final Pattern STRUCTURED_ROOT =
      Pattern.compile(
          "(?m)<(\\w+:)?databaseChangeLog\\b|^[ \\t{]*[\"']?databaseChangeLog[\"']?\\s*:");

  /** The cure for all that only Liquibase can work out. */
  static final String UPDATE_SQL =
      "run `liquibase update-sql` against an empty database, and give schemadiff its output";

  /** Refuses a changelog in XML, YAML or JSON, whose changes only Liquibase can turn into SQL. */
  static void refuseStructured(ScriptFile file) {
    if (STRUCTURED_FILE.matcher(file.name()).matches()
        && STRUCTURED_ROOT.matcher(Lines.head(file)).find()) {
      throw new Location(file.name(), 1)
          .error(
              Code.NOT_SUPPORTED,
              "of Liquibase's changelogs only formatted SQL can be read; " + UPDATE_SQL);
    }
  }

  @Override
  public String name() {
    return "Liquibase";
  }

  @Override
  public List<String> tables() {
    // A server that folds the names of tables shows them in lower case.
    return Stream.of("DATABASECHANGELOG", "DATABASECHANGELOGLOCK", "DATABASECHANGELOGHISTORY")
        .flatMap(table -> Stream.of(table, fold(table)))
        .toList();
  }

  /** The one folder that all the changelogs are under. */
  @Override
  public Stream<String> migrationFolders(Folder folder) {
    return FileNames.named(SCRIPT, folder)
        .filter(path -> recognizes(folder.file(path)))
        .map(FileNames::parent)
        .reduce(Liquibase::commonFolder)
        .stream();
  }

  private static String commonFolder(String one, String other) {
    String common = one;
    while (!other.startsWith(common)) {
      common = FileNames.grandparent(common);
    }
    return common;
  }

  @Override
  public boolean recognizes(ScriptFile file) {
    return HEADER.matcher(Lines.head(file)).lookingAt();
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    return FileNames.inOrderOfNames(SCRIPT, folder);
  }

  @Override
  public Optional<String> assumption(List<Migration> migrations) {
    return migrations.size() < 2
        ? Optional.empty()
        : Optional.of(
            "the changelogs are run in the order of their paths, as by includeAll; if a root"
                + " changelog has another order, "
                + UPDATE_SQL);
  }

  @Override
  public MigrationHistory.Strictness strictness() {
    return new MigrationHistory.Strictness(MigrationHistory.Late.RUNS, true, false, false);
  }

  @Override
  public List<ToolEntry> entries(Migration migration, String name) {
    if (!recognizes(migration.file())) {
      return MigrationTool.super.entries(migration, name);
    }
    return FormattedSql.asWritten(Lines.of(migration.file())).stream()
        .map(changeset -> ToolEntry.ofChangeset(changeset, migration, name))
        .toList();
  }

  @Override
  public void run(Migration migration, ToolRun run) {
    if (recognizes(migration.file())) {
      FormattedSql.changesets(Lines.of(migration.file()), run).stream()
          .filter(changeset -> run.isPending(changeset.location()))
          .forEach(changeset -> run.unlessSubstituted(changeset.name(), () -> changeset.run(run)));
    } else {
      run.script(migration.file());
    }
  }
}
