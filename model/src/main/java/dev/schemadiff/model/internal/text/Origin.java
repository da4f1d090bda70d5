package dev.schemadiff.model.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * Where a definition was written, and the earlier name that a hint there gives. It never counts as
 * a difference.
 */
public record Origin(Location location, @Nullable String renamedFrom) {
  public static final Origin NONE = new Origin(Span.NONE.location(), null);

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
