package dev.schemadiff.model.internal.text;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.Diagnostic;
import java.util.ArrayList;
import java.util.List;

/**
 * A statement that the server would refuse, or that schemadiff cannot follow. Unlike other errors,
 * it is often caught: a handler may take it, or the statement may be tried again later.
 */
public final class Refusal extends DiagnosticException {
  private static final long serialVersionUID = 1L;

  private final transient List<Notice> notices;

  private final transient Span span;
  private final String suggestion;

  Refusal(List<Notice> notices, Span span, String suggestion) {
    super(notices);
    this.notices = notices;
    this.span = span;
    this.suggestion = suggestion;
  }

  /** The text that it underlines. */
  public Span span() {
    return span;
  }

  /** A question such as {@code did you mean `email`?}, or else empty. */
  public String suggestion() {
    return suggestion.strip();
  }

  public Location location() {
    Notice.Place place = requireNonNull(notices.get(0).place());
    return new Location(place.file(), place.line());
  }

  /** The cause alone, without its place and the quoted line. */
  public Message reason() {
    return notices.get(0).cause();
  }

  public Code kind() {
    return notices.get(0).kind();
  }

  /** Whether the statement may yet succeed once another has created what it names. */
  public boolean isMissingObject() {
    return notices.get(0).kind() == Code.MISSING_OBJECT;
  }

  /**
   * Whether the server may well run the statement, and schemadiff cannot know what DDL it comes to,
   * as when that depends on a table's rows.
   */
  public boolean isUnknowable() {
    return notices.get(0).kind() == Code.CANNOT_BE_KNOWN;
  }

  /**
   * The server's error number, or 0. It is known for the errors that migrations commonly handle.
   */
  public int code() {
    return notices.get(0).errorNumber();
  }

  public Refusal withCode(int serverCode) {
    List<Notice> all = new ArrayList<>(notices);
    all.set(0, all.get(0).withErrorNumber(serverCode));
    return new Refusal(all, span, suggestion);
  }

  /** This refusal with more errors or notes after it. */
  public Refusal followedBy(List<Diagnostic> more) {
    return new Refusal(Notice.joined(notices, more), span, suggestion);
  }

  /** This refusal with a line of advice at its end. */
  public Refusal withAdvice(Object... line) {
    return new Refusal(Notice.advised(notices, Message.of(line)), span, suggestion);
  }
}
