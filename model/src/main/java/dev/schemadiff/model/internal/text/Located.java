package dev.schemadiff.model.internal.text;

/** A piece of syntax and the text that it was read from. */
public record Located<T>(Span at, T value) {
  /** Syntax that was planned rather than read. */
  public static <T> Located<T> nowhere(T value) {
    return new Located<>(Span.NONE, value);
  }

  public <U> Located<U> with(U other) {
    return new Located<>(at, other);
  }
}
