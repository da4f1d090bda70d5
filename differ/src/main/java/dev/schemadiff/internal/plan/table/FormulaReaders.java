package dev.schemadiff.internal.plan.table;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * MySQL 5.7 drops no column that a generated one reads, whatever the statement does to that. So a
 * virtual reader is dropped beforehand, and a stored one is made plain.
 */
final class FormulaReaders {
  private FormulaReaders() {}

  /**
   * The states from {@code current} by way of {@code prepared} to one in which no reader is in the
   * way.
   */
  static List<Table> release(
      Table current, Table prepared, Function<Column, Optional<Column>> successor) {
    Set<String> replaced =
        current.columns().stream()
            .filter(
                column ->
                    !GeneratedColumns.canBecome(
                        column, prepared.column(column.name()).orElseThrow()))
            .map(Column::name)
            .collect(Collectors.toSet());
    List<Table> stages =
        new ArrayList<>(columnByColumn(current, withoutReaders(current, replaced, column -> true)));
    Table last = withoutReaders(prepared, replaced, column -> true);
    stages.add(last);
    Set<String> going =
        last.columns().stream()
            .filter(
                column ->
                    successor
                        .apply(column)
                        .filter(after -> GeneratedColumns.canBecome(column, after))
                        .isEmpty())
            .map(Column::name)
            .collect(Collectors.toSet());
    stages.addAll(
        columnByColumn(
            last, withoutReaders(last, going, column -> successor.apply(column).isPresent())));
    return stages;
  }

  /**
   * One state if no generated column that changes reads another that does; else a state for each,
   * from the last to the first.
   */
  private static List<Table> columnByColumn(Table from, Table to) {
    List<Column> changing =
        from.columns().stream().filter(column -> !to.columns().contains(column)).toList();
    List<String> names = changing.stream().map(Column::name).toList();
    if (changing.stream()
        .flatMap(column -> column.expressions().stream())
        .allMatch(expression -> Collections.disjoint(expression.columns(), names))) {
      return List.of(to);
    }
    return IntStream.range(0, names.size())
        .mapToObj(done -> names.subList(names.size() - 1 - done, names.size()))
        .map(
            done ->
                from.with(
                    table -> {
                      table.columns.removeIf(
                          column ->
                              done.contains(column.name()) && to.column(column.name()).isEmpty());
                      table.columns.replaceAll(
                          column ->
                              done.contains(column.name())
                                  ? to.column(column.name()).orElseThrow()
                                  : column);
                      table.indexes.removeIf(index -> !to.indexes().containsValue(index));
                    }))
        .toList();
  }

  static Table withoutReaders(Table table, Set<String> going, Predicate<Column> stays) {
    Set<String> unreadable = new HashSet<>(going);
    Set<String> removed = new HashSet<>();
    return table.with(
        freed -> {
          freed.columns.clear();
          for (Column column : table.columns()) {
            Generation.GeneratedAs formula = column.generatedAs();
            List<String> read = formula == null ? List.of() : formula.expression().columns();
            if (Collections.disjoint(read, unreadable)) {
              freed.columns.add(column);
            } else if (column.isVirtual() || !stays.test(column)) {
              unreadable.add(column.name());
              removed.add(column.name());
            } else {
              freed.columns.add(
                  column.with(
                      plain -> {
                        plain.generation = null;
                        plain.defaultValue =
                            column.nullable() ? DefaultValue.NULL : DefaultValue.NONE;
                      }));
            }
          }
          freed.indexes.removeIf(index -> !Collections.disjoint(index.shape().columns(), removed));
        });
  }
}
