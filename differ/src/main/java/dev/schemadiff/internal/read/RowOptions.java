package dev.schemadiff.internal.read;

import java.util.List;
import java.util.stream.Stream;

/**
 * The options that make a plan write rows.
 *
 * @param seedRows whether a table that the plan creates gets the rows that the new source inserts
 */
public record RowOptions(boolean seedRows, List<Backfill> backfills) {
  static final RowOptions NONE = new RowOptions(false, List.of());

  public RowOptions withSeedRows(boolean carried) {
    return new RowOptions(carried, backfills);
  }

  /** These options with one more backfill, which replaces an earlier one of the same column. */
  public RowOptions with(Backfill backfill) {
    return new RowOptions(
        seedRows,
        Stream.concat(
                backfills.stream().filter(earlier -> !earlier.fillsColumnOf(backfill)),
                Stream.of(backfill))
            .toList());
  }
}
