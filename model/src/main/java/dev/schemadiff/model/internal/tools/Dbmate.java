package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.source.Folder;
import java.util.List;
import java.util.regex.Pattern;

/**
 * dbmate runs the files that start with a digit, in the order of their names. It sends each block
 * between {@code -- migrate:up} and {@code -- migrate:down} whole, and a file may have several.
 */
final class Dbmate extends AnnotatedFiles {
  private static final Pattern MIGRATION = Pattern.compile("(\\d+)[^/]*\\.sql");
  private static final Pattern UP = Pattern.compile("(?m)^--\\s*migrate:up(?!\\S)");
  private static final Pattern DOWN = Pattern.compile("--\\s*migrate:down(?!\\S)");

  Dbmate() {
    super(MIGRATION, UP);
  }

  @Override
  public String name() {
    return "dbmate";
  }

  @Override
  public List<String> tables() {
    return List.of("schema_migrations");
  }

  @Override
  public boolean isNumbered() {
    return true;
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    return FileNames.inOrderOfNames(MIGRATION, folder);
  }

  @Override
  public void run(Migration migration, ToolRun run) {
    Lines.of(migration.file()).upHalves(UP, DOWN, "-- migrate:up").forEach(run::script);
  }
}
