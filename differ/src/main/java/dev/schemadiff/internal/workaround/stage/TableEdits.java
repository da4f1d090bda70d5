package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The edits from which stages are made. Most find nothing to do, and then copy nothing. */
final class TableEdits {
  private TableEdits() {}

  static Table withoutIndexes(Table table, Predicate<Index> goes) {
    return table.indexes().values().stream().anyMatch(goes)
        ? table.with(copy -> copy.indexes.removeIf(goes))
        : table;
  }

  /** The table with each column that passes the test replaced. */
  static Table withColumns(Table table, Predicate<Column> test, UnaryOperator<Column> replacement) {
    return table.columns().stream().anyMatch(test)
        ? table.with(
            copy ->
                copy.columns.replaceAll(
                    column -> test.test(column) ? replacement.apply(column) : column))
        : table;
  }

  /** The column as it would be had it stated no default. */
  static Column withoutDefault(Column column) {
    return column.with(
        plain -> plain.defaultValue = column.nullable() ? DefaultValue.NULL : DefaultValue.NONE);
  }

  /**
   * The table in which no generated column reads one of the {@code going} columns. A generated
   * column that does is dropped with its indexes, unless it is STORED and {@code stays}: that one
   * becomes a plain column, and keeps its values.
   */
  static Table withoutDependentColumns(Table table, Set<String> going, Predicate<Column> stays) {
    Set<String> unreadable = new HashSet<>(going);
    Set<String> removed = new HashSet<>();
    return table.with(
        freed -> {
          freed.columns.clear();
          for (Column column : table.columns()) {
            Generation.GeneratedAs generated = column.generatedAs();
            if (generated == null
                || Collections.disjoint(generated.expression().columns(), unreadable)) {
              freed.columns.add(column);
            } else if (column.isVirtual() || !stays.test(column)) {
              unreadable.add(column.name());
              removed.add(column.name());
            } else {
              freed.columns.add(withoutDefault(column).with(plain -> plain.generation = null));
            }
          }
          freed.indexes.removeIf(index -> !Collections.disjoint(index.shape().columns(), removed));
        });
  }
}
