package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.flavor.Capability.RENAME_COLUMN;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Map;

/**
 * The ROW START and ROW END columns of a system-versioned table. MariaDB can rename or drop them,
 * but not redefine or move them.
 */
public final class SystemTimeColumns {
  private SystemTimeColumns() {}

  /** Whether the column is AS ROW START or AS ROW END. */
  public static boolean includes(Column column) {
    return column.generation() instanceof Generation.RowStartOrEnd;
  }

  /** Whether a part of one of the table's indexes is such a column. */
  public static boolean includes(KeyPart part, Table table) {
    return part.column() != null
        && table.column(part.column()).filter(SystemTimeColumns::includes).isPresent();
  }

  public static List<Column> of(Table table) {
    return table.columns().stream().filter(SystemTimeColumns::includes).toList();
  }

  /**
   * Whether a versioned table can reach its target only by dropping its versioning first. That is
   * so if it moves to or from InnoDB, or if the target has other ROW START and ROW END columns.
   *
   * @param current the table, with the new names of its columns
   */
  public static boolean interruptVersioning(Table current, Table target) {
    boolean entersOrLeavesInnoDb =
        current.engine().equals(Engine.INNODB) != target.engine().equals(Engine.INNODB);
    if (!current.versioned()) {
      return false;
    }
    return entersOrLeavesInnoDb || (target.hasRowStartAndEnd() && !of(current).equals(of(target)));
  }

  /** The same, for a table whose columns are yet to get the names in {@code renames}. */
  public static boolean interruptVersioning(
      Table current, Table target, Map<String, String> renames, Flavor flavor) {
    return interruptVersioning(
        current.hasRowStartAndEnd() && flavor.has(RENAME_COLUMN)
            ? current.renameColumns(name -> renames.getOrDefault(fold(name), name))
            : current,
        target);
  }

  /** One of the table's indexes without its parts on these columns. */
  public static IndexShape removeFrom(IndexShape index, Table table) {
    return index.withParts(
        index.kind(), index.parts().stream().filter(part -> !includes(part, table)).toList());
  }
}
