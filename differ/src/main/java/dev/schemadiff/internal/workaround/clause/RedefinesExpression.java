package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.expr.Expression;

/** A workaround that defines a column, check or index again for the sake of its expression. */
public interface RedefinesExpression extends Workaround {
  /** Whether the server would not carry an expression of the old table through the statement. */
  boolean redefines(Expression old, ExpressionOwner owner, PlannedAlter alter);

  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }
}
