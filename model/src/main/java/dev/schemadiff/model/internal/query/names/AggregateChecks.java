package dev.schemadiff.model.internal.query.names;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.Tree.Item;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.query.syntax.Tree.Select;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds aggregate and window functions where they cannot stand. */
final class AggregateChecks {
  private static final Set<String> AGGREGATES =
      Set.of(
          "avg",
          "bit_and",
          "bit_or",
          "bit_xor",
          "count",
          "group_concat",
          "max",
          "min",
          "std",
          "stddev",
          "sum",
          "variance");

  private static final Expr OVER = new Expr.Keyword("OVER");

  private AggregateChecks() {}

  static boolean hasWindow(Expr expr) {
    return expr.all(Expr.Keyword.class).contains(OVER);
  }

  /** The aggregate functions in an expression, or none if it has a window function. */
  static List<Expr.Call> aggregates(Expr expr) {
    return hasWindow(expr)
        ? List.of()
        : expr.all(Expr.Call.class).stream()
            .filter(call -> AGGREGATES.contains(call.name()))
            .toList();
  }

  /**
   * Checks WHERE or ON. In a subquery, an aggregate function there may belong to an outer query, as
   * in {@code HAVING EXISTS (SELECT 1 FROM u WHERE u.a = MAX(t.a))}.
   */
  static Optional<QueryMistake> inFilter(Value filter, boolean isInSubquery) {
    if (hasWindow(filter.tree())) {
      return Optional.of(
          QueryMistake.invalid(filter.at().find("OVER"), 3593, "filters rows by a window function")
              .advising("compute it in a derived table, and filter that"));
    }
    return aggregates(filter.tree()).stream()
        .filter(unused -> !isInSubquery)
        .findFirst()
        .map(
            call ->
                QueryMistake.invalid(
                        filter.at().find(call.name()),
                        1111,
                        "filters rows by " + name(call) + " before they are grouped")
                    .advising("put the condition in HAVING"));
  }

  /** Finds {@code GROUP BY COUNT(*)}, and the same by an alias that is no table's column. */
  static Optional<QueryMistake> inGroupBy(Value group, Select select, Tables from) {
    Expr grouped = group.tree();
    if (grouped instanceof Expr.ColumnRef column
        && from.merged().isComplete()
        && !from.merged().has(column.name())) {
      for (Item item : select.items()) {
        Value value = item.value();
        grouped =
            value != null && column.name().equalsIgnoreCase(item.alias()) ? value.tree() : grouped;
      }
    }
    return aggregates(grouped).stream()
        .findFirst()
        .map(
            call ->
                QueryMistake.invalid(
                    group.at(),
                    1056,
                    "groups by " + name(call) + ", which is computed from the groups"));
  }

  /** The columns that are, by themselves, items of an ORDER BY or PARTITION BY in the value. */
  static List<Name> bareSortKeys(Value value) {
    List<Expr> keys =
        value.tree().all(Expr.Operation.class).stream()
            .filter(list -> list.operator() == Operator.LIST)
            .flatMap(list -> list.operands().stream())
            .map(key -> key instanceof Expr.Phrase descending ? descending.parts().get(0) : key)
            .toList();
    return value.columns().stream()
        .filter(column -> keys.contains(new Expr.ColumnRef(column.qualifier(), column.name())))
        .toList();
  }

  /** Whether the column stands in the expression outside any function. */
  static boolean isPlainOperand(Expr expr, Name column) {
    return expr instanceof Expr.Operation
        ? expr.children().stream().anyMatch(operand -> isPlainOperand(operand, column))
        : expr.equals(new Expr.ColumnRef(column.qualifier(), column.name()));
  }

  /** Finds {@code MAX(COUNT(*))}. */
  static Optional<QueryMistake> nested(Value value) {
    return aggregates(value.tree()).stream()
        .filter(call -> aggregates(call).size() > 1)
        .findFirst()
        .map(
            call ->
                QueryMistake.invalid(
                        value.at(), 1111, "has an aggregate function inside " + name(call))
                    .advising("compute the inner one in a derived table"));
  }

  private static String name(Expr.Call call) {
    return call.name().toUpperCase(Locale.ROOT) + "()";
  }
}
