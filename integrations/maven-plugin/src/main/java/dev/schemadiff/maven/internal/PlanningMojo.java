package dev.schemadiff.maven.internal;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.goals.internal.Build;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of the goals that plan a migration: {@code diff}, {@code generate} and {@code
 * check}.
 */
abstract class PlanningMojo extends SchemaMojo {
  /** Up to a semicolon that is in no string or quoted name. */
  private static final Pattern BACKFILL =
      Pattern.compile("(?s)(?:'(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\"|`[^`]*+`|[^;])++");

  /** The tables and columns that are renamed, each as OLD=NEW or TABLE.OLD=NEW. */
  @Parameter(property = "schemadiff.rename")
  private List<String> rename = List.of();

  /** What stays if the schema does not mention it, such as indexes. With entities, all does. */
  @Parameter(property = "schemadiff.keep")
  private List<String> keep = List.of();

  /** Whether to list what is kept. */
  @Parameter(property = "schemadiff.listKept")
  private @Nullable Boolean listKept;

  /** Patterns of the columns to leave as they are, each as NAME or TABLE.NAME. */
  @Parameter(property = "schemadiff.ignoreColumns")
  private List<String> ignoreColumns = List.of();

  /** Whether to leave out the changes that discard data. */
  @Parameter(property = "schemadiff.skipDestructive")
  private @Nullable Boolean skipDestructive;

  /** Whether a new table gets the rows that the schema inserts into it. */
  @Parameter(property = "schemadiff.seedRows")
  private @Nullable Boolean seedRows;

  /**
   * The value for existing rows in a new required column, as TABLE.COLUMN=EXPRESSION. Semicolons
   * separate several, as an expression may have commas.
   */
  @Parameter(property = "schemadiff.backfill")
  private @Nullable String backfill;

  @Override
  void addOptions(Build build) {
    build
        .option("--rename", rename)
        .option("--keep", keep)
        .option("--list-kept", listKept)
        .option("--ignore-column", ignoreColumns)
        .option("--skip-destructive", skipDestructive)
        .option("--seed-rows", seedRows)
        .option("--backfill", backfills(requireNonNullElse(backfill, "")));
  }

  static List<String> backfills(String text) {
    return BACKFILL
        .matcher(text)
        .results()
        .map(found -> found.group().strip())
        .filter(each -> !each.isEmpty())
        .toList();
  }
}
