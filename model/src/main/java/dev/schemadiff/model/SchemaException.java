package dev.schemadiff.model;

/**
 * A source cannot be read, or no safe plan exists for it. The message is fit to show to a user, and
 * starts with the file, line and column of the cause where there is one.
 */
public class SchemaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message is shown as it stands. */
  public SchemaException(String message) {
    super(message);
  }
}
