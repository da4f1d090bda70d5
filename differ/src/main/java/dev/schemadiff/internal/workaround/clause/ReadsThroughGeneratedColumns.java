package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Column;

/**
 * A workaround for a server that takes an expression on a generated column to read what that column
 * reads. Where a {@link RedefinesExpression} applies to the generated column, the expression is
 * defined again too.
 */
public interface ReadsThroughGeneratedColumns extends Workaround {
  boolean readsThrough(Column generated, ExpressionOwner owner);

  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }
}
