package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Period;

/**
 * A workaround that drops an application period and adds it in the same statement, though it stays.
 */
public interface AddsPeriodAgain extends Workaround {
  boolean addsAgain(Period old, PlannedAlter alter);

  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }
}
