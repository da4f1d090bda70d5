package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Index;

/**
 * A workaround that drops an index and adds it in the same statement, though its definition stays.
 */
public interface AddsIndexAgain extends Workaround {
  /**
   * Whether the server would fail to keep or rename {@code old} so that it becomes {@code goal}.
   */
  boolean addsAgain(Index old, Index goal, PlannedAlter alter);

  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }
}
