package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_ASCENDING_INDEX;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Fills in what a server keeps but SHOW CREATE TABLE does not show, and so a live database or a
 * dump cannot tell:
 *
 * <ul>
 *   <li>whether the server made an index by itself, for a foreign key;
 *   <li>whether a nullable TEXT column has the default NULL, or has had its default dropped;
 *   <li>the REF_SYSTEM_ID of one of MariaDB's spatial columns.
 * </ul>
 *
 * The last two are taken from the other side, so that they make no difference.
 */
public final class ShowCreateGaps {
  private ShowCreateGaps() {}

  /**
   * Fills the gaps in an old schema that SHOW CREATE has described. An index that looks implicit is
   * taken to be so, as a plan that is right for an implicit index is right for an explicit one too.
   */
  static Schema fillInOld(Schema old, Schema fresh, Flavor flavor) {
    Map<ObjectName, Table> renamed = new HashMap<>();
    for (Named<Table> table : fresh.all(Table.class)) {
      String from = table.object().origin().renamedFrom();
      if (from != null) {
        renamed.put(new ObjectName(table.name().database(), from), table.object());
      }
    }
    return old.mapObjects(
        (name, object) ->
            object instanceof Table table
                ? withImplicitIndexes(
                    fillIn(table, fresh.table(name).orElse(renamed.get(name))), flavor)
                : object);
  }

  private static Table withImplicitIndexes(Table table, Flavor flavor) {
    Predicate<Index> implicit =
        index ->
            looksImplicit(index, table)
                && index.ignoredUsing() == null
                && isOnlyOneOnItsColumns(index, table, flavor);
    return table.with(
        marked ->
            marked.indexes.replaceAll(index -> implicit.test(index) ? index.asImplicit() : index));
  }

  /** The server would have dropped an implicit index if another served the foreign key. */
  private static boolean isOnlyOneOnItsColumns(Index index, Table table, Flavor flavor) {
    boolean anyDirection = !flavor.has(FOREIGN_KEYS_NEED_ASCENDING_INDEX);
    return table.indexes().values().stream()
            .filter(other -> other.ignoredUsing() != IndexShape.Using.HASH)
            .map(table::asBuilt)
            .filter(
                shape ->
                    shape.using() == null && shape.startsWith(index.shape().parts(), anyDirection))
            .count()
        == 1;
  }

  /**
   * Whether an index has just the columns of a foreign key, and a name that the server would give.
   */
  static boolean looksImplicit(Index index, Table table) {
    for (ForeignKey foreignKey : table.foreignKeys().values()) {
      List<String> columns = foreignKey.reference().columns();
      if (index.shape().equals(IndexShape.on(IndexKind.PLAIN, columns))
          && (index.name().equals(foreignKey.name()) || index.name().startsWith(columns.get(0)))) {
        return true;
      }
    }
    return false;
  }

  /** A table that SHOW CREATE has described, with the gaps in its columns filled from another. */
  public static Table fillIn(Table table, @Nullable Table other) {
    Map<String, Column> others = new HashMap<>();
    for (Column column : other == null ? List.<Column>of() : other.columns()) {
      others.put(fold(column.name()), column);
      if (column.origin().renamedFrom() != null) {
        others.putIfAbsent(fold(column.origin().renamedFrom()), column);
      }
    }
    return table.with(
        filled ->
            filled.columns.replaceAll(column -> fillIn(column, others.get(fold(column.name())))));
  }

  private static Column fillIn(Column column, @Nullable Column other) {
    Column filled = column;
    if (column.defaultValue().equals(DefaultValue.NULL_OR_NONE)) {
      DefaultValue value =
          other != null && hasDroppedDefault(other) ? DefaultValue.NONE : DefaultValue.NULL;
      filled = filled.with(copy -> copy.defaultValue = value);
    }
    String system = other == null ? null : other.options().get(ColumnOption.REF_SYSTEM_ID);
    return system == null
        ? filled
        : filled.with(copy -> copy.setOption(ColumnOption.REF_SYSTEM_ID, system));
  }

  private static boolean hasDroppedDefault(Column column) {
    return column.nullable()
        && column.generation() == null
        && column.defaultValue().equals(DefaultValue.NONE);
  }
}
