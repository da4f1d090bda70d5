package dev.schemadiff.model.internal.schema;

import org.jspecify.annotations.Nullable;

/**
 * Where a value came from or how it was spelled, for a record that needs this in messages or to
 * print SQL as it was written. It is no part of the value, so all instances are equal, as are those
 * of {@code Origin}.
 *
 * <p>Never wrap anything that the server keeps. If such a property is no difference, say so in
 * {@link Equivalence}.
 */
public record Provenance<T>(T value) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Provenance<?>;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
