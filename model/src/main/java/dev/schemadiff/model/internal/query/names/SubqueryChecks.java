package dev.schemadiff.model.internal.query.names;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.Tree.Query;
import dev.schemadiff.model.internal.query.syntax.Tree.Select;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Finds the subqueries of an expression that cannot stand where they do. */
final class SubqueryChecks {
  private final Value value;
  private final Map<Expr, Columns> results;
  private final List<QueryMistake> mistakes = new ArrayList<>();

  private SubqueryChecks(Value value, Map<Expr, Columns> results) {
    this.value = value;
    this.results = results;
  }

  /** {@code results} has the columns of each subquery of the value. */
  static List<QueryMistake> mistakes(Value value, Map<Expr, Columns> results, Flavor flavor) {
    if (results.isEmpty()) {
      return List.of();
    }
    SubqueryChecks checks = new SubqueryChecks(value, results);
    checks.requireOneColumn(value.tree(), true);
    for (Expr.Operation operation : value.tree().all(Expr.Operation.class)) {
      List<Expr> operands = operation.operands();
      boolean isIn = operation.operator() == Operator.IN || operation.operator() == Operator.NOT_IN;
      if (isIn) {
        checks.requireNoLimit(operands.get(1));
      }
      if ((isIn || operation.operator() == Operator.EQUAL) && isScalar(operands.get(0))) {
        checks.requireOneColumn(
            operands.get(1), !isIn || flavor.has(Capability.VIEWS_CHECK_WIDTH_OF_IN));
      }
    }
    return checks.mistakes;
  }

  private static boolean isScalar(Expr expr) {
    return expr instanceof Expr.ColumnRef
        || expr instanceof Expr.Literal
        || expr instanceof Expr.Call;
  }

  private void requireOneColumn(Expr operand, boolean isCertain) {
    Query query = value.subqueries().get(operand);
    Columns result = results.getOrDefault(operand, Columns.UNKNOWN);
    if (query != null && result.isNotOfWidth(1)) {
      mistakes.add(
          QueryMistake.invalid(
                  query.at(),
                  1241,
                  "has a subquery of "
                      + result.known().size()
                      + " columns where one value is needed")
              .certainIf(isCertain));
    }
  }

  private void requireNoLimit(Expr operand) {
    Query query = value.subqueries().get(operand);
    if (query != null && query.hasLimit()) {
      boolean isOneSelect = query.terms().size() == 1 && query.terms().get(0) instanceof Select;
      mistakes.add(
          QueryMistake.invalid(
                  query.at(),
                  1235,
                  "has LIMIT in a subquery after IN, which the server does not support")
              .certainIf(isOneSelect)
              .advising("wrap the subquery in a derived table"));
    }
  }
}
