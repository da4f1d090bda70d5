package dev.schemadiff.model.internal.schema;

import org.jspecify.annotations.Nullable;

/** What a record carries without its counting as a difference: all asides are equal. */
public record NotCompared<T>(T value) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NotCompared<?>;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
