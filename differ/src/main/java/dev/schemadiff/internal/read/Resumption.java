package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.schema.ForeignKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What {@code apply} knows of its earlier runs on one database, and the schema alone does not show.
 *
 * @param swapsApplied for the tables and columns whose hints swap their names, whether that is done
 * @param unfilled the tables and columns that have been created, and have yet to get their values
 * @param foreignKeys by table, the kept foreign keys that were to be dropped and added again, with
 *     the names that the new schema has
 */
public record Resumption(
    Map<Part, Boolean> swapsApplied,
    Set<Part> unfilled,
    Map<String, List<ForeignKey>> foreignKeys) {
  public static final Resumption NONE = new Resumption(Map.of(), Set.of(), Map.of());

  /**
   * A table or one of its columns, under the names that the new schema has.
   *
   * @param column in lower case, or empty for the table itself
   */
  public record Part(String table, String column) {}

  /** Whether a table, or else a column of it, has its new name already, if that is known. */
  public Optional<Boolean> isSwapped(String table, String column) {
    return Optional.ofNullable(swapsApplied.get(new Part(table, fold(column))));
  }

  public boolean isUnfilled(String table, String column) {
    return unfilled.contains(new Part(table, fold(column)));
  }
}
