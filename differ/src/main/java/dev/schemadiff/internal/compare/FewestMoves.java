package dev.schemadiff.internal.compare;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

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

  /**
   * The same, where the {@code fixed} items cannot move, and must be in order among themselves. Of
   * two answers that move as many, it takes the one that moves more {@code cheap} items.
   */
  public static <T> Set<T> moved(List<T> from, List<T> to, Predicate<T> fixed, Predicate<T> cheap) {
    if (from.equals(to)) {
      return Set.of();
    }
    // What stays is the heaviest run of items that are in order. No sum of lesser weights reaches
    // a greater one.
    int count = to.size();
    long any = count + 1L;
    int[] oldPlace = to.stream().mapToInt(from::indexOf).toArray();
    long[] weightFrom = new long[count + 1];
    int[] next = new int[count];
    int first = count;
    for (int i = count - 1; i >= 0; i--) {
      next[i] = count;
      for (int later = i + 1; later < count; later++) {
        if (oldPlace[later] > oldPlace[i] && weightFrom[later] > weightFrom[next[i]]) {
          next[i] = later;
        }
      }
      T item = to.get(i);
      long weight = fixed.test(item) ? any * any : cheap.test(item) ? any : any + 1;
      weightFrom[i] = weight + weightFrom[next[i]];
      first = weightFrom[i] >= weightFrom[first] ? i : first;
    }
    Set<T> moved = new HashSet<>(to);
    for (int i = first; i < count; i = next[i]) {
      moved.remove(to.get(i));
    }
    return moved;
  }
}
