package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A table's CHECK constraint.
 *
 * @param misplacedOn the column in whose definition it was written, if it reads another
 */
public record Check(
    String name, Expression condition, boolean enforced, Provenance<Optional<String>> misplacedOn) {
  public Check(String name, Expression condition, boolean enforced) {
    this(name, condition, enforced, new Provenance<>(Optional.empty()));
  }

  public Check withCondition(Expression other) {
    return new Check(name, other, enforced, misplacedOn);
  }

  public Check withName(String other) {
    return new Check(other, condition, enforced, misplacedOn);
  }

  public Check renameColumns(UnaryOperator<String> rename) {
    return withCondition(condition.renameColumns(rename));
  }
}
