package dev.schemadiff.model.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * Where a definition was written, and what hints there say: its earlier name, and for a table the
 * window of its rolling partitions. It never counts as a difference.
 */
public record Origin(
    Location location, @Nullable String renamedFrom, @Nullable PartitionWindow window) {
  public static final Origin NONE = new Origin(Span.NONE.location(), null);

  public Origin(Location location, @Nullable String renamedFrom) {
    this(location, renamedFrom, null);
  }

  public Origin withRenamedFrom(@Nullable String name) {
    return new Origin(location, name, window);
  }

  public Origin withWindow(@Nullable PartitionWindow other) {
    return new Origin(location, renamedFrom, other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
