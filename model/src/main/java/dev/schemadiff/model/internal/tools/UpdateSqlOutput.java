package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What {@code liquibase update-sql} prints. Liquibase's own statements name the database that it
 * was run against, while a changeset's SQL stays as it was written:
 *
 * <pre>CREATE TABLE shop.item (id INT); ALTER TABLE item ADD price INT;</pre>
 */
final class UpdateSqlOutput implements MigrationTool {
  private static final Pattern HEADER =
      Pattern.compile("(?m)^-- +Update Database Script\\s+-- +\\*+\\s+-- +Change Log:");
  private static final Pattern DATABASE =
      Pattern.compile("(?i)(?:`([^`\\n]+)`|(\\w+))\\.`?DATABASECHANGELOG");

  @Override
  public String name() {
    return "Liquibase";
  }

  @Override
  public List<String> tables() {
    return new Liquibase().tables();
  }

  /** It is always one file. */
  @Override
  public Stream<String> migrationFolders(Folder folder) {
    return Stream.empty();
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    return List.of();
  }

  @Override
  public boolean recognizes(ScriptFile file) {
    return Lines.hasCommentInHead(file, HEADER);
  }

  @Override
  public void run(Migration migration, ToolRun run) {
    Matcher database = DATABASE.matcher(Lines.head(migration.file()));
    if (database.find()) {
      run.callDatabase(database.group(1) != null ? database.group(1) : database.group(2));
    }
    run.script(migration.file());
  }
}
