package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table as its foreign keys, and those that refer to it, see it. Columns go by their new names,
 * also in the old table.
 *
 * @param before null if the table is new, or is a parent that the schemas lack
 * @param after null if the table is dropped, or is a parent that the schemas lack
 * @param diff null unless the table exists before and after, and changes
 */
public record LinkedTable(
    ObjectName name, @Nullable Table before, @Nullable Table after, @Nullable TableDiff diff) {

  public static LinkedTable altered(TableDiff diff) {
    return new LinkedTable(diff.name(), diff.renamed(), diff.after(), diff);
  }

  public boolean isCreated() {
    return before == null && after != null;
  }

  public boolean isAltered() {
    return diff != null;
  }

  public boolean isDropped() {
    return before != null && after == null;
  }

  public <T extends Change> List<T> changes(Class<T> type) {
    return diff == null ? List.of() : diff.changes(type);
  }

  public boolean has(Class<? extends Change> type) {
    return diff != null && diff.has(type);
  }

  public Collection<ForeignKey> oldForeignKeys() {
    return before == null ? List.of() : before.foreignKeys().values();
  }

  public Collection<ForeignKey> newForeignKeys() {
    return after == null ? List.of() : after.foreignKeys().values();
  }

  /** Whether a column of this name had another. */
  boolean renames(String column) {
    return diff != null && diff.renames().containsValue(column);
  }

  /**
   * Whether one of these columns is added, dropped, renamed or redefined. A move does not count.
   */
  public boolean changesAnyOf(List<String> columns) {
    return replacesSystemTimeIn(columns)
        || changes(Change.OfColumn.class).stream()
            .filter(change -> !(change instanceof Change.ColumnMoved))
            .map(Change.OfColumn::column)
            .anyMatch(column -> columns.contains(column.name()));
  }

  /** Whether one of these is a ROW START or ROW END column that is dropped and added on the way. */
  boolean replacesSystemTimeIn(List<String> columns) {
    return diff != null
        && columns.stream()
            .flatMap(column -> diff.renamed().column(column).stream())
            .anyMatch(SystemTimeColumns::includes)
        && SystemTimeColumns.interruptVersioning(diff.renamed(), diff.after());
  }

  /** Whether it is partitioned for the first time, or no more. */
  boolean gainsOrLosesPartitioning() {
    return changes(Change.Repartitioned.class).stream()
        .anyMatch(change -> change.before() == null || change.after() == null);
  }

  /** Whether some server may copy the table for its change, and not work in place. */
  boolean mayBeCopied() {
    return diff != null && PossibleCopy.isNeededFor(diff);
  }
}
