package dev.schemadiff.model.internal.query.names;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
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
