package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.source.Folder;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * sql-migrate runs what follows {@code -- +migrate Up} in each script. Names that start with a
 * number come first, in the order of the numbers, and the others follow in the order of their
 * names.
 */
final class SqlMigrate extends AnnotatedFiles {
  private static final Pattern MIGRATION = Pattern.compile("([^/]+)\\.sql");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern UP = Pattern.compile("(?m)^-- \\+migrate\\s+Up(?!\\S)");
  private static final Pattern DOWN = Pattern.compile("-- \\+migrate\\s+Down(?!\\S)");

  SqlMigrate() {
    super(Pattern.compile("\\d[^/]*\\.sql"), UP);
  }

  @Override
  public String name() {
    return "sql-migrate";
  }

  @Override
  public List<String> tables() {
    return List.of("gorp_migrations");
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    return FileNames.inOrderOfNames(MIGRATION, folder).stream()
        .sorted(
            Comparator.comparing(
                SqlMigrate::number, Comparator.nullsLast(Comparator.naturalOrder())))
        .toList();
  }

  private static @Nullable BigInteger number(Migration migration) {
    Matcher number = NUMBER.matcher(migration.version());
    return number.lookingAt() ? new BigInteger(number.group()) : null;
  }

  @Override
  public void run(Migration migration, ToolRun run) {
    Lines.of(migration.file()).upHalves(UP, DOWN, "-- +migrate Up").forEach(run::script);
  }
}
