package dev.schemadiff.internal.lint;

import dev.schemadiff.Level;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a rule has found. It is made by {@link Rule#finding}.
 *
 * <p>The rule, the subject and the detail are its identity, by which a baseline knows it and a
 * review tells it from an old one. The message and the place are no part of that.
 *
 * @param level the rule's default, until the user's settings are applied
 * @param isCertain false if the rule may be mistaken, in which case this is at most a warning
 * @param detail what tells it from other findings of its rule on its subject, or else empty
 * @param span the text that it points at, which is quoted
 * @param location its line. That of a span is worked out only when the finding is shown.
 * @param fix the SQL that puts it right, as whole statements that each end in a delimiter
 * @param errorNumber the server's, or 0
 * @param cause see {@link #since}
 */
public record Finding(
    Rule rule,
    Level level,
    boolean isCertain,
    Subject subject,
    String detail,
    Message message,
    @Nullable Span span,
    @Nullable Location location,
    @Nullable String fix,
    List<Message> notes,
    int errorNumber,
    @Nullable Predicate<Table> cause) {

  static Finding of(Rule rule, Subject subject, Message message) {
    return new Finding(
        rule, rule.level(), true, subject, "", message, null, null, null, List.of(), 0, null);
  }

  /** Points at a stretch of the source, which is then quoted and underlined. */
  public Finding at(Span text) {
    return with(copy -> copy.span = text.equals(Span.NONE) ? null : text);
  }

  /** Points at a line, such as one in the body of a stored program. */
  public Finding at(Location line) {
    return with(copy -> copy.location = line.equals(Span.NONE.location()) ? null : line);
  }

  /**
   * In a history, points at the statement since which the subject's table has been as {@code
   * condition} says. For a table without a primary key, that may be an ALTER TABLE that has dropped
   * it.
   */
  public Finding since(Predicate<Table> condition) {
    return with(copy -> copy.cause = condition);
  }

  public Finding withFix(String sql) {
    return with(copy -> copy.fix = sql.strip());
  }

  /** Adds a line of advice. Its parts are joined by {@link Message#of}. */
  public Finding withNote(Object... line) {
    return with(copy -> copy.notes.add(Message.of(line)));
  }

  public Finding withErrorNumber(int number) {
    return with(copy -> copy.errorNumber = number);
  }

  /**
   * Tells this finding from others of its rule on its subject. A view that reads two missing tables
   * has two findings, each with a table's name as its detail. A detail is stored in baselines, so
   * it holds no line number, count or sentence.
   */
  public Finding withDetail(String text) {
    return with(copy -> copy.detail = text);
  }

  /** Says that the rule may be mistaken here, so that this is never an error. */
  public Finding unsure() {
    return with(copy -> copy.isCertain = false).withLevel(level);
  }

  public Finding withLevel(Level other) {
    return with(copy -> copy.level = other == Level.ERROR && !isCertain ? Level.WARNING : other);
  }

  public Finding about(Subject other) {
    return with(copy -> copy.subject = other);
  }

  private Finding with(Consumer<Copy> change) {
    Copy copy = new Copy(this);
    change.accept(copy);
    return new Finding(
        rule,
        copy.level,
        copy.isCertain,
        copy.subject,
        copy.detail,
        message,
        copy.span,
        copy.location,
        copy.fix,
        List.copyOf(copy.notes),
        copy.errorNumber,
        copy.cause);
  }

  /** The parts of a finding that can be changed. */
  private static final class Copy {
    Level level;
    boolean isCertain;
    Subject subject;
    String detail;
    @Nullable Span span;
    @Nullable Location location;
    @Nullable String fix;
    final List<Message> notes;
    int errorNumber;
    @Nullable Predicate<Table> cause;

    Copy(Finding finding) {
      level = finding.level;
      isCertain = finding.isCertain;
      subject = finding.subject;
      detail = finding.detail;
      span = finding.span;
      location = finding.location;
      fix = finding.fix;
      notes = new ArrayList<>(finding.notes);
      errorNumber = finding.errorNumber;
      cause = finding.cause;
    }
  }
}
