package dev.schemadiff.model.internal.query;

/** A query that cannot be parsed or resolved. It is then compared by its tokens. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unreadable(String reason) {
    super(reason);
  }
}
