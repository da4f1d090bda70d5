package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Index;

/** A workaround that leaves it to the next statement to hide or show an index. */
public interface PostponesVisibility extends Workaround {
  /** The statement keeps {@code old} as {@code goal}, and only one of them is hidden. */
  boolean postponesVisibility(Index old, Index goal, PlannedAlter alter);

  @Override
  default Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }
}
