package dev.schemadiff.model.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The commonest uses of a stream, as plain loops. They are for code that runs for each table, where
 * setting up a stream takes longer than going through its two or three elements.
 */
public final class Lists {
  private Lists() {}

  public static <T, R> List<R> map(List<T> items, Function<? super T, ? extends R> change) {
    if (items.size() == 1) {
      return List.of(change.apply(items.get(0)));
    }
    List<R> changed = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      changed.add(change.apply(items.get(i)));
    }
    return List.copyOf(changed);
  }

  public static <T> boolean any(Collection<T> items, Predicate<? super T> test) {
    for (T item : items) {
      if (test.test(item)) {
        return true;
      }
    }
    return false;
  }

  /** The items that are of a type. */
  public static <T> List<T> only(Class<T> type, Collection<?> items) {
    List<T> found = new ArrayList<>();
    for (Object item : items) {
      if (type.isInstance(item)) {
        found.add(type.cast(item));
      }
    }
    return Collections.unmodifiableList(found);
  }
}
