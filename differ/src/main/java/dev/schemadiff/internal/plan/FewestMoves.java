package dev.schemadiff.internal.plan;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the fewest moves between two orders of the same things. */
public final class FewestMoves {
  private FewestMoves() {}

  /** The items that must move; the others are already in order. */
  public static <T> Set<T> moved(List<T> from, List<T> to) {
    Set<T> moved = new HashSet<>();
    if (!from.equals(to)) {
      for (AbstractDelta<T> delta : DiffUtils.diff(from, to).getDeltas()) {
        moved.addAll(delta.getTarget().getLines());
      }
    }
    return moved;
  }
}
