package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.workaround.Workaround;

/** A workaround that gives PARTITION BY a statement of its own, after the table's other changes. */
public interface PostponesPartitioning extends Workaround {
  boolean postponesPartitioning(Transition transition);

  @Override
  default Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }
}
