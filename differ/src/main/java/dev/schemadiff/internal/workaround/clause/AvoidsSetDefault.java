package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Column;

/** A workaround that changes a default by MODIFY COLUMN where ALTER COLUMN would be shorter. */
public interface AvoidsSetDefault extends Workaround {
  /** The two columns differ only in their default, and the new one is a literal or none. */
  boolean avoidsSetDefault(Column before, Column after);

  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }
}
