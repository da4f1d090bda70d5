package dev.schemadiff.model.internal.text;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import java.util.List;

/**
 * Makes the errors, warnings and notes that quote no source; {@link Span} makes those that do.
 *
 * <p>A subject is a {@link Location}, a file, a folder, a URL or {@link #PROGRAM}. The parts of a
 * message are joined by {@link Message#of}.
 */
public final class Messages {
  /** The subject of a message about the run as a whole. */
  public static final String PROGRAM = "schemadiff";

  private Messages() {}

  /** An error about the run as a whole. */
  public static SchemaException error(Code code, Object message) {
    return error(code, PROGRAM, message);
  }

  public static SchemaException error(Code code, Object subject, Object... message) {
    return new DiagnosticException(
        List.of(Notice.of(Diagnostic.Severity.ERROR, code, subject, Message.of(message))));
  }

  /** An error that a server has sent, with its number. */
  public static SchemaException serverError(Code code, Object subject, int number, String message) {
    Notice notice = Notice.of(Diagnostic.Severity.ERROR, code, subject, Message.of(message));
    return new DiagnosticException(List.of(notice.withErrorNumber(Math.max(0, number))));
  }

  public static Diagnostic note(Code code, Object subject, Object... message) {
    return Notice.of(Diagnostic.Severity.NOTE, code, subject, Message.of(message));
  }

  public static Diagnostic warning(Code code, Object subject, Object... message) {
    return Notice.of(Diagnostic.Severity.WARNING, code, subject, Message.of(message));
  }

  /** An error with more errors or notes after it. The result is never a {@link Refusal}. */
  public static SchemaException followedBy(SchemaException error, List<Diagnostic> more) {
    return new DiagnosticException(Notice.joined(error.diagnostics(), more));
  }

  public static Diagnostic asWarning(Diagnostic error) {
    Notice notice = Notice.from(error);
    return new Notice(
        Diagnostic.Severity.WARNING,
        notice.kind(),
        notice.subject(),
        notice.place(),
        notice.cause(),
        notice.excerpt(),
        notice.advice(),
        notice.errorNumber());
  }

  /** An exception of several errors, which may be followed by notes. */
  public static SchemaException errors(List<Diagnostic> all) {
    return new DiagnosticException(Notice.joined(List.of(), all));
  }

  /** An error with a line of advice at its end. The result is never a {@link Refusal}. */
  public static SchemaException withAdvice(SchemaException error, Object... line) {
    return new DiagnosticException(Notice.advised(error.diagnostics(), Message.of(line)));
  }

  /** The first error of an exception, without its quoted line and its advice. */
  public static SchemaException headline(SchemaException error) {
    return new DiagnosticException(List.of(Notice.from(error.diagnostics().get(0)).headline()));
  }

  /** The place and cause of the first error, to be quoted in another message. */
  public static Message summary(SchemaException error) {
    Notice first = Notice.from(error.diagnostics().get(0));
    return Message.of(
        error instanceof Refusal refusal ? refusal.location() : first.where(), ": ", first.cause());
  }
}
