package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.flavor.Capability.ONE_FULLTEXT_AT_A_TIME;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.internal.compare.Volatility;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The states that follow a table's main statement, where the server will not take all in one. */
final class Stages {
  private Stages() {}

  /** The states from the main statement on. The last is the target. */
  static List<Table> upTo(Table before, Table target, Flavor flavor) {
    List<Index> waiting = new ArrayList<>(laterFulltext(before, target, flavor));
    List<Table> stages = new ArrayList<>();
    stages.add(
        target.with(
            table -> {
              table.indexes.removeAll(waiting);
              table.columns.replaceAll(
                  column ->
                      mustWaitForDefault(column, before, target, flavor)
                          ? whileWaiting(column, before, target)
                              .or(() -> withItsDefault(column, before, target, flavor))
                              .orElse(withoutDefault(column))
                          : column);
              table.columns.replaceAll(
                  column ->
                      mustWaitForVersioning(column, before, target, flavor)
                          ? whileWaiting(column, before, target)
                              .orElse(column)
                              .with(early -> early.unversioned = false)
                          : column);
            }));
    do {
      if (!waiting.isEmpty()) {
        waiting.remove(0);
      }
      stages.add(target.with(table -> table.indexes.removeAll(waiting)));
    } while (!waiting.isEmpty());
    return stages;
  }

  /**
   * The old column, if it can stay as it is until a later statement restates it. Otherwise it gets
   * the rest of its change at once, so that the table is rebuilt only once.
   */
  private static Optional<Column> whileWaiting(Column column, Table before, Table target) {
    return before
        .column(column.name())
        .filter(
            old ->
                old.expressions().isEmpty()
                    && old.hasTypeOf(column)
                    && old.nullable() == column.nullable()
                    && (!old.invisible()
                        || column.invisible()
                        || keepsVisibleColumn(before, target))
                    && !old.autoIncrement()
                    && !column.autoIncrement()
                    && column.generation() == null);
  }

  /**
   * The old column, if it has its default and lacks only NOT NULL. It waits for that, as an INSERT
   * would fail while it had no default.
   */
  private static Optional<Column> withItsDefault(
      Column column, Table before, Table target, Flavor flavor) {
    return before
        .column(column.name())
        .filter(old -> old.asNotNull().equals(column))
        .filter(old -> old.expressions().stream().allMatch(read -> read.columns().isEmpty()))
        .filter(old -> old.type().kind().family() != TypeKind.Family.SPATIAL)
        .filter(old -> !isMoved(column, before, target, flavor));
  }

  private static Column withoutDefault(Column column) {
    return column.with(
        early -> early.defaultValue = column.nullable() ? DefaultValue.NULL : DefaultValue.NONE);
  }

  /** Whether the table has a visible column even while those that become visible wait (4028). */
  private static boolean keepsVisibleColumn(Table before, Table target) {
    return target.columns().stream()
        .anyMatch(
            column ->
                !column.invisible()
                    && before.column(column.name()).filter(Column::invisible).isEmpty());
  }

  /** InnoDB in MySQL builds one FULLTEXT index a statement. */
  private static List<Index> laterFulltext(Table before, Table target, Flavor flavor) {
    if (!flavor.has(ONE_FULLTEXT_AT_A_TIME) || !target.engine().equals(Engine.INNODB)) {
      return List.of();
    }
    List<IndexShape> existing =
        new ArrayList<>(
            before.indexes().values().stream()
                .map(index -> index.shape().withHidden(false))
                .toList());
    List<Index> added = new ArrayList<>();
    for (Index index : target.indexes().values()) {
      if (index.shape().kind() == IndexKind.FULLTEXT
          && !existing.remove(index.shape().withHidden(false))) {
        added.add(index);
      }
    }
    return added.stream().skip(1).toList();
  }

  /**
   * MariaDB takes WITHOUT SYSTEM VERSIONING only once the table has the versioning that it is to
   * keep.
   */
  private static boolean mustWaitForVersioning(
      Column column, Table before, Table target, Flavor flavor) {
    return column.unversioned()
        && (before.versioned()
            ? before.hasRowStartAndEnd() != target.hasRowStartAndEnd()
                && before.column(column.name()).filter(Column::unversioned).isEmpty()
            : isRestated(column, before, target, flavor));
  }

  private static boolean mustWaitForDefault(
      Column column, Table before, Table target, Flavor flavor) {
    return Volatility.restrictsDefault(column, flavor)
        && isRestated(column, before, target, flavor)
        && survivors(before, target).size() < target.columns().size();
  }

  private static boolean isRestated(Column column, Table before, Table target, Flavor flavor) {
    return !before.columns().contains(column) || isMoved(column, before, target, flavor);
  }

  private static boolean isMoved(Column column, Table before, Table target, Flavor flavor) {
    return new ColumnClauses(before, target, Map.of(), flavor, false)
        .moved()
        .contains(fold(column.name()));
  }

  private static List<String> survivors(Table before, Table target) {
    return target.columns().stream()
        .filter(
            after ->
                before
                    .column(after.name())
                    .filter(old -> GeneratedColumns.canBecome(old, after))
                    .isPresent())
        .map(Column::name)
        .toList();
  }
}
