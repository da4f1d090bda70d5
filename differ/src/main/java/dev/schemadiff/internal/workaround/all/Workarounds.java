package dev.schemadiff.internal.workaround.all;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.ArrayList;
import java.util.List;

/**
 * The list of all workarounds. Those for the same point in a planner are asked in this order.
 *
 * <p>The first call loads every one of them, so ask only about an object that changes.
 */
public final class Workarounds {
  private static final List<Workaround> ALL =
      List.of(
          // One table.

          // Foreign keys.

          // ALGORITHM=COPY.

          // Partitions.

          // Views, stored programs and sequences.

          // Session variables.
          );

  private Workarounds() {}

  public static List<Workaround> all() {
    return ALL;
  }

  /** Those that implement {@code hook}, and that a server of this flavor needs. */
  public static <T extends Workaround> List<T> of(Flavor flavor, Class<T> hook) {
    List<T> found = new ArrayList<>();
    for (Workaround workaround : ALL) {
      if (hook.isInstance(workaround) && workaround.releases().contains(flavor)) {
        found.add(hook.cast(workaround));
      }
    }
    return found;
  }
}
