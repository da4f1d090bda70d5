package dev.schemadiff.internal.workaround.copy;

import dev.schemadiff.internal.workaround.Workaround;

/**
 * A workaround for a change that the server would choose to make in place, and would then refuse,
 * leave undone, or do damage by. The statement says ALGORITHM=COPY.
 *
 * <p>These are asked when a finished statement's cost is worked out, as only then is it known which
 * algorithm the server would choose.
 */
public interface ForcedCopy extends Workaround {
  @Override
  default Kind kind() {
    return Kind.FORCED_COPY;
  }

  @Override
  default String remedy() {
    return "The statement says `ALGORITHM=COPY`.";
  }

  boolean isNeeded(UnforcedAlter alter);
}
