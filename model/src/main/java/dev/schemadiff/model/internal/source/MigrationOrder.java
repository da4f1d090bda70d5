package dev.schemadiff.model.internal.source;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a migration comes in its history. Two that are equal have the same version, as {@code 1.0}
 * and {@code 01} do.
 *
 * @param numbers the parts of its version, without zeros at the end
 * @param text what tells migrations apart that their tool orders by name
 */
public record MigrationOrder(List<BigInteger> numbers, String text)
    implements Comparable<MigrationOrder> {
  /** For a version such as {@code 7} or {@code 1.2_3}. */
  public static MigrationOrder ofNumbers(String version) {
    List<BigInteger> numbers = new ArrayList<>();
    for (String part : version.replace('_', '.').split("\\.", -1)) {
      numbers.add(new BigInteger(part));
    }
    while (!numbers.isEmpty() && numbers.get(numbers.size() - 1).signum() == 0) {
      numbers.remove(numbers.size() - 1);
    }
    return new MigrationOrder(numbers, "");
  }

  public static MigrationOrder ofName(String name) {
    return new MigrationOrder(List.of(), name);
  }

  @Override
  public int compareTo(MigrationOrder other) {
    for (int i = 0; i < Math.min(numbers.size(), other.numbers.size()); i++) {
      int order = numbers.get(i).compareTo(other.numbers.get(i));
      if (order != 0) {
        return order;
      }
    }
    int order = Integer.compare(numbers.size(), other.numbers.size());
    return order != 0 ? order : text.compareTo(other.text);
  }
}
