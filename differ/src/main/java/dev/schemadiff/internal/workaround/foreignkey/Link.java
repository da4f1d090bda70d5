package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A foreign key with its child and its parent, which may be the same table.
 *
 * @param isKept whether the foreign key is the same in the old and the new schema
 * @param context what the planner knows of the tables' other statements
 */
public record Link(
    ForeignKey foreignKey, LinkedTable child, LinkedTable parent, boolean isKept, Context context) {
  /** What a workaround may ask the planner. */
  public interface Context {
    Flavor flavor();

    /** Whether a foreign key is added to the table, if only one that is dropped first. */
    boolean addsForeignKeyTo(LinkedTable table);

    /** Whether this foreign key of the table is dropped, if only to be added again. */
    boolean drops(LinkedTable table, ForeignKey foreignKey);

    /** The states that a table passes through, a statement each, before its main statement. */
    List<Table> earlyStages(Table before, Table after);
  }

  /** One end of a foreign key, in a table that is altered. Columns go by their new names. */
  public record End(
      Link link, LinkedTable table, TableDiff diff, List<String> columns, boolean isParent) {
    Table before() {
      return diff.renamed();
    }

    Table after() {
      return diff.after();
    }

    Flavor flavor() {
      return link.context().flavor();
    }

    /** How many of the foreign key's columns get a new name. */
    public long renamedColumns() {
      return columns.stream().filter(table::renames).count();
    }

    /** The changes of one type to the foreign key's columns. */
    <T extends Change.OfKeptColumn> Stream<T> changes(Class<T> type) {
      return diff.changes(type).stream().filter(change -> columns.contains(change.after().name()));
    }
  }

  /** The child's end and the parent's, each only if its table is altered. */
  public Stream<End> alteredEnds() {
    return Stream.concat(
        end(child, foreignKey.reference().columns(), false).stream(), alteredParentEnd().stream());
  }

  public Optional<End> alteredParentEnd() {
    return end(parent, foreignKey.reference().parentColumns(), true);
  }

  private Optional<End> end(LinkedTable table, List<String> columns, boolean isParent) {
    return Optional.ofNullable(table.diff())
        .map(diff -> new End(this, table, diff, columns, isParent));
  }

  public boolean refersToOwnTable() {
    return child.name().equals(parent.name());
  }
}
