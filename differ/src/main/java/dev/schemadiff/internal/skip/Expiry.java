package dev.schemadiff.internal.skip;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.schema.Table;

/** Tells the losses that a {@code @partitions} hint asks for from all others. */
public final class Expiry {
  private Expiry() {}

  /** Whether a risk is the drop of partitions that their table's window has left behind. */
  public static boolean explains(Risk loss, Comparison comparison) {
    return loss.cause().orElse(null) instanceof Change.PartitionsDropped dropped
        && comparison
            .target()
            .table(dropped.table())
            .map(Table::partitioning)
            .filter(wanted -> wanted.expired().value().containsAll(dropped.oldPartitions()))
            .isPresent();
  }

  /** Whether it is such a drop, and the user lets those through. */
  public static boolean allows(Risk loss, Comparison comparison) {
    return comparison.options().allowsExpired() && explains(loss, comparison);
  }
}
