package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.text.Names;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Works out comparisons and logic, in which NULL is neither true nor false. Text is compared
 * without regard to case.
 */
final class Conditions {
  private final Function<Expr, Literal> value;

  Conditions(Function<Expr, Literal> value) {
    this.value = value;
  }

  boolean holds(Expr condition) {
    return truth(value.apply(condition)).orElse(false);
  }

  /** Nothing for an operator that has no rule here. */
  Optional<Literal> evaluate(Operator operator, List<Expr> operands) {
    Expr first = operands.get(0);
    Expr last = operands.get(operands.size() - 1);
    return Optional.ofNullable(
        switch (operator) {
          case AND, OR -> connect(operands, operator == Operator.OR);
          case IS_NULL, IS_NOT_NULL ->
              of(value.apply(first).equals(Literal.NULL) == (operator == Operator.IS_NULL));
          case IS_TRUE, IS_NOT_TRUE -> of(holds(first) == (operator == Operator.IS_TRUE));
          case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, LIKE, NOT_LIKE ->
              operands.size() == 2
                  ? compare(operator, value.apply(first), value.apply(last))
                  : null;
          case IN, NOT_IN ->
              !(last instanceof Operation row)
                  ? null
                  : connect(
                      row.operands().stream()
                          .<Expr>map(
                              item ->
                                  Operation.of(
                                      operator == Operator.IN ? Operator.EQUAL : Operator.NOT_EQUAL,
                                      first,
                                      item))
                          .toList(),
                      operator == Operator.IN);
          default -> null;
        });
  }

  /** The result of a CASE, from its parts. */
  Literal choose(List<Expr> parts) {
    boolean searched = parts.get(1) instanceof Keyword;
    for (int i = searched ? 1 : 2; i < parts.size() - 1; i += 4) {
      if (parts.get(i).equals(new Keyword("ELSE"))) {
        return value.apply(parts.get(i + 1));
      }
      if (holds(
          searched
              ? parts.get(i + 1)
              : Operation.of(Operator.EQUAL, parts.get(1), parts.get(i + 1)))) {
        return value.apply(parts.get(i + 3));
      }
    }
    return Literal.NULL;
  }

  private Literal connect(List<Expr> operands, boolean decisive) {
    Literal result = of(!decisive);
    for (Expr operand : operands) {
      Optional<Boolean> truth = truth(value.apply(operand));
      if (truth.equals(Optional.of(decisive))) {
        return of(decisive);
      }
      result = truth.isEmpty() ? Literal.NULL : result;
    }
    return result;
  }

  private static Literal compare(Operator operator, Literal left, Literal right) {
    if (left.equals(Literal.NULL) || right.equals(Literal.NULL)) {
      return Literal.NULL;
    }
    if (operator == Operator.LIKE || operator == Operator.NOT_LIKE) {
      return of(
          Names.isLike(fold(left.value()), fold(right.value())) == (operator == Operator.LIKE));
    }
    boolean numeric = left.kind() == LiteralKind.NUMBER || right.kind() == LiteralKind.NUMBER;
    int order =
        numeric
            ? new BigDecimal(left.value()).compareTo(new BigDecimal(right.value()))
            : left.value().compareToIgnoreCase(right.value());
    return of(
        switch (operator) {
          case EQUAL -> order == 0;
          case NOT_EQUAL -> order != 0;
          case LESS -> order < 0;
          case LESS_OR_EQUAL -> order <= 0;
          case GREATER -> order > 0;
          default -> order >= 0;
        });
  }

  private static Optional<Boolean> truth(Literal literal) {
    return literal.equals(Literal.NULL)
        ? Optional.empty()
        : Optional.of(new BigDecimal(literal.value()).signum() != 0);
  }

  private static Literal of(boolean truth) {
    return Literal.number(truth ? 1 : 0);
  }
}
