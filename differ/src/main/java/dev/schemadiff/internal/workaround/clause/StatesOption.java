package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.TableOption;

/** A workaround that states a table option whose value does not change. */
public interface StatesOption extends Workaround {
  boolean states(TableOption unchanged, PlannedAlter alter);

  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }
}
