package dev.schemadiff.internal.workaround.clause;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One ALTER TABLE whose clauses are being chosen: what a workaround may know of it. */
public final class PlannedAlter {
  private final TableDiff diff;

  private final List<ForeignKey> addedForeignKeys;
  private final boolean early;
  private final Flavor flavor;
  private final Set<String> droppedColumns = new HashSet<>();

  /**
   * Describes a statement.
   *
   * @param early whether the table's main statement is yet to come
   */
  public PlannedAlter(
      TableDiff diff, List<ForeignKey> addedForeignKeys, boolean early, Flavor flavor) {
    this.diff = diff;

    this.addedForeignKeys = addedForeignKeys;
    this.early = early;
    this.flavor = flavor;
    diff.dropped().forEach(column -> droppedColumns.add(fold(column.name())));
  }

  public TableDiff diff() {
    return diff;
  }

  /** The table as it stands, with the old names of its columns. */
  public Table before() {
    return diff.before();
  }

  public Table after() {
    return diff.after();
  }

  public List<ForeignKey> addedForeignKeys() {
    return addedForeignKeys;
  }

  /**
   * Whether the table's main statement follows, and can restore what the server forgets in this
   * one.
   */
  public boolean isEarly() {
    return early;
  }

  public Flavor flavor() {
    return flavor;
  }

  public String newName(String column) {
    return diff.renames().getOrDefault(fold(column), column);
  }

  public boolean renames(String column) {
    return diff.renames().containsKey(fold(column));
  }

  /** Whether a column is dropped. A new one may take its name. */
  public boolean drops(String column) {
    return droppedColumns.contains(fold(column));
  }

  /** Whether a column is dropped, and no new one takes its name. */
  public boolean dropsForGood(String column) {
    return drops(column) && after().column(column).isEmpty();
  }
}
