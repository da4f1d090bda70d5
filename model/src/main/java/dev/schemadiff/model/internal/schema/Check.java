package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;
import java.util.function.UnaryOperator;

/** A table's CHECK constraint. */
public record Check(String name, Expression condition, boolean enforced) {
  public Check withName(String other) {
    return new Check(other, condition, enforced);
  }

  public Check renameColumns(UnaryOperator<String> rename) {
    return new Check(name, condition.renameColumns(rename), enforced);
  }
}
