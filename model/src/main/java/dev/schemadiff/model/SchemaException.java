package dev.schemadiff.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A source cannot be read, or no safe plan exists for it. The message is fit to show to a user, and
 * starts with the file, line and column of the cause where there is one. {@link #diagnostics} gives
 * the same in parts.
 */
public class SchemaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message is shown as it stands. */
  public SchemaException(String message) {
    super(message);
  }

  /**
   * What went wrong, in the order of the message. The first is always an error. More errors may
   * follow, as when a file has several syntax errors, and so may notes.
   *
   * <p>An exception that was made from a message alone, or deserialized, gives one error with the
   * code {@code other}.
   */
  public List<Diagnostic> diagnostics() {
    return List.of(new PlainError(String.valueOf(getMessage())));
  }

  private record PlainError(String message) implements Diagnostic {
    @Override
    public Severity severity() {
      return Severity.ERROR;
    }

    @Override
    public String code() {
      return "other";
    }

    @Override
    public List<String> notes() {
      return List.of();
    }

    @Override
    public Optional<String> source() {
      return Optional.empty();
    }

    @Override
    public Optional<SourceLocation> location() {
      return Optional.empty();
    }

    @Override
    public OptionalInt serverError() {
      return OptionalInt.empty();
    }

    @Override
    public String text() {
      return message;
    }
  }
}
