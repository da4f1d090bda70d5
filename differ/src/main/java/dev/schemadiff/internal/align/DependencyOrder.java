package dev.schemadiff.internal.align;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Puts things after what they need. */
public final class DependencyOrder {
  private DependencyOrder() {}

  /**
   * The items in their order, each after its prerequisites. In a cycle, the item that was reached
   * last goes first. It uses no recursion, so a chain may have any length.
   */
  public static <T> List<T> sort(
      Collection<T> items, Function<T, ? extends Collection<T>> prerequisites) {
    List<T> sorted = new ArrayList<>();
    Set<T> seen = new HashSet<>();
    Deque<T> path = new ArrayDeque<>();
    Deque<Iterator<T>> remaining = new ArrayDeque<>(List.of(items.iterator()));
    while (!remaining.isEmpty()) {
      if (remaining.getFirst().hasNext()) {
        T next = remaining.getFirst().next();
        if (seen.add(next)) {
          path.push(next);
          remaining.push(prerequisites.apply(next).iterator());
        }
      } else {
        remaining.pop();
        if (!path.isEmpty()) {
          sorted.add(path.pop());
        }
      }
    }
    return sorted;
  }
}
