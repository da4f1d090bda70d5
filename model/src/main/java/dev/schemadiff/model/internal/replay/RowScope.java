package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that an expression can name: one row of each table that its query reads.
 *
 * @param outer the row of the enclosing query
 * @param doubt as for {@link Row}
 * @param group the rows that an aggregate function sums up, in a query that has groups
 */
record RowScope(
    List<TableRow> tables,
    @Nullable RowScope outer,
    @Nullable Unknown doubt,
    @Nullable List<RowScope> group) {
  static final RowScope NONE = new RowScope(List.of(), null, null, null);

  /**
   * A row of one table. Names are in lower case.
   *
   * @param otherColumns as for {@link Rows}
   */
  record TableRow(
      String alias,
      List<String> columns,
      Function<String, Value> values,
      @Nullable Value otherColumns) {}

  /** The scope of a subquery, before it has read any table. */
  RowScope inner() {
    return new RowScope(List.of(), this, null, null);
  }

  RowScope with(TableRow table) {
    return new RowScope(
        Stream.concat(tables.stream(), Stream.of(table)).toList(), outer, doubt, group);
  }

  /** This with a query's own result columns, which hide those of its tables. */
  RowScope withResults(List<String> columns, List<Value> values) {
    TableRow results = new TableRow("", columns, name -> values.get(columns.indexOf(name)), null);
    return new RowScope(
        Stream.concat(Stream.of(results), tables.stream()).toList(), outer, doubt, group);
  }

  RowScope inDoubt(@Nullable Unknown why) {
    return doubt != null || why == null ? this : new RowScope(tables, outer, why.anything(), group);
  }

  /** Why an expression in this scope may be worked out any number of times, or not at all. */
  Optional<Unknown> anyDoubt() {
    return doubt != null || outer == null ? Optional.ofNullable(doubt) : outer.anyDoubt();
  }

  Optional<Value> column(ColumnRef column) {
    List<String> qualifier = column.qualifier();
    String alias = qualifier.isEmpty() ? null : fold(qualifier.get(qualifier.size() - 1));
    Value other = null;
    for (TableRow table : tables) {
      if (alias == null || alias.equals(table.alias())) {
        if (table.columns().contains(column.name())) {
          return Optional.of(table.values().apply(column.name()));
        }
        other = other == null ? table.otherColumns() : other;
      }
    }
    return other != null || outer == null ? Optional.ofNullable(other) : outer.column(column);
  }
}
