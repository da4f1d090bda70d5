package dev.schemadiff.model.internal.text;

import java.time.temporal.ChronoUnit;
import java.util.OptionalInt;

/**
 * What a table's hint {@code -- @partitions every=month ahead=3 keep=24} asks for.
 *
 * @param every the period that one partition holds: days, weeks, months or years
 * @param ahead how many periods after the present one have partitions
 * @param keep how many periods before the present one keep their rows; all do if it is empty
 * @param location of the hint
 */
public record PartitionWindow(ChronoUnit every, int ahead, OptionalInt keep, Location location) {
  /** The hint's word for the period, such as {@code month}. */
  public String period() {
    return Names.word(every).replaceFirst("s$", "");
  }

  /** The hint, without the marks of a comment. */
  public String text() {
    return "@partitions every="
        + period()
        + " ahead="
        + ahead
        + (keep.isPresent() ? " keep=" + keep.getAsInt() : "");
  }
}
