package dev.schemadiff.model.internal.text;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;

/** Errors and warnings that have no place in a file. Each is one line, whatever text it quotes. */
public final class Messages {
  /** The subject of a message about the run as a whole. */
  public static final String PROGRAM = "schemadiff";

  private Messages() {}

  public static SchemaException error(String message) {
    return error(PROGRAM, message);
  }

  /** {@code subject} is a file, folder or URL. */
  public static SchemaException error(Object subject, String message) {
    return new SchemaException(Quoting.oneLine(subject + ": error: " + message));
  }

  public static Diagnostic note(Code code, Object subject, Object... message) {
    return Notice.of(Diagnostic.Severity.NOTE, code, subject, Message.of(message));
  }

  public static Diagnostic warning(Code code, Object subject, Object... message) {
    return Notice.of(Diagnostic.Severity.WARNING, code, subject, Message.of(message));
  }
}
