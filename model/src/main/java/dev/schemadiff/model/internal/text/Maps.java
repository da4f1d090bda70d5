package dev.schemadiff.model.internal.text;

import static dev.schemadiff.model.internal.text.Names.fold;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Immutable maps that keep their order. */
public final class Maps {
  private Maps() {}

  /** A sorted copy with one key set, or removed if {@code value} is null. */
  public static <K extends Comparable<K>, V> Map<K, V> with(
      Map<K, V> map, K key, @Nullable V value) {
    Map<K, V> copy = new TreeMap<>(map);
    if (value == null) {
      copy.remove(key);
    } else {
      copy.put(key, value);
    }
    return copy.isEmpty() ? Map.of() : Collections.unmodifiableMap(copy);
  }

  /** The values in their order, each under its name in lower case. */
  public static <V> Map<String, V> byFoldedName(Collection<V> values, Function<V, String> name) {
    if (values.isEmpty()) {
      return Map.of();
    }
    Map<String, V> map = new LinkedHashMap<>(2 * values.size());
    for (V value : values) {
      map.put(fold(name.apply(value)), value);
    }
    return Collections.unmodifiableMap(map);
  }
}
