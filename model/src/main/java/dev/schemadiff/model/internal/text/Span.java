package dev.schemadiff.model.internal.text;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.Diagnostic;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** A stretch of source text, which errors quote and underline. */
public record Span(Batch batch, int start, int end) {
  public static final Span NONE = new Span(new Batch("(plan)", 1, 1, ""), 0, 0);

  private static final int EXCERPT_MARGIN = 60;

  public Location location() {
    return new Location(batch.file(), batch.line() + batch.linesEnding(0, start));
  }

  public int lastLine() {
    return new Span(batch, end, end).location().line();
  }

  public boolean contains(Span other) {
    return start <= other.start && other.end <= end && batch.equals(other.batch);
  }

  /** The part of this span that is on a line of its file, without the indentation. */
  public Optional<Span> line(int number) {
    String text = batch.text();
    int from = start;
    for (int line = location().line(); line < number; line++) {
      from = batch.lineEnd(from) + 1;
      if (from >= end) {
        return Optional.empty();
      }
    }
    int to = Math.min(end, batch.lineEnd(from));
    String line = text.substring(from, to);
    int first = to - line.stripLeading().length();
    return Optional.of(new Span(batch, first, first + line.strip().length()));
  }

  /** The last place in this span where {@code word} stands alone, or else the whole span. */
  public Span find(String word) {
    for (int i = end - word.length(); i >= start; i--) {
      if (isWordAt(i, word)) {
        return new Span(batch, i, i + word.length());
      }
    }
    return this;
  }

  /** The first place in this span where {@code word} stands alone, or else the whole span. */
  public Span findFirst(String word) {
    for (int i = start; i <= end - word.length(); i++) {
      if (isWordAt(i, word)) {
        return new Span(batch, i, i + word.length());
      }
    }
    return this;
  }

  private boolean isWordAt(int offset, String word) {
    return batch.text().regionMatches(true, offset, word, 0, word.length())
        && !isNamePart(offset - 1)
        && !isNamePart(offset + word.length());
  }

  private boolean isNamePart(int offset) {
    return offset >= 0
        && offset < batch.text().length()
        && Character.isJavaIdentifierPart(batch.text().charAt(offset));
  }

  /** An error about a statement that parses, and that the server would refuse. */
  public Refusal error(String message) {
    return error(Code.REFUSED_BY_SERVER, message);
  }

  public Refusal error(Code code, Object... message) {
    return refusal(code, Message.of(message), "");
  }

  /** An error with a few words beside its underline that say what to do. */
  public Refusal errorWithCure(Code code, Message cause, String cure) {
    return refusal(code, cause, " " + cure);
  }

  /** An error about a statement that the server may well run; see {@link Refusal#isUnknowable}. */
  public Refusal unknowable(Object... message) {
    return error(Code.CANNOT_BE_KNOWN, message);
  }

  /** An error about {@code name}, which is none of {@code known}. */
  public Refusal unknown(String message, String name, Collection<String> known) {
    return unknown(Code.REFUSED_BY_SERVER, message, name, known);
  }

  public Refusal unknown(Code code, String message, String name, Collection<String> known) {
    return find(name).refusal(code, Message.of(message), suggestion(name, known));
  }

  /** As {@link #unknown}, for an object that another file may yet create. */
  public Refusal missing(String message, String name, Collection<String> known) {
    return unknown(Code.MISSING_OBJECT, message, name, known);
  }

  private static String suggestion(String name, Collection<String> known) {
    return Names.nearest(name, known).map(near -> " did you mean " + quote(near) + "?").orElse("");
  }

  private Refusal refusal(Code code, Message cause, String suggestion) {
    return new Refusal(
        List.of(notice(Diagnostic.Severity.ERROR, code, cause, suggestion)), this, suggestion);
  }

  /** The notice quotes the line, underlines this span, and puts {@code suggestion} after that. */
  public Notice notice(Diagnostic.Severity severity, Code code, Message cause, String suggestion) {
    String text = batch.text();
    int lineStart = batch.lineStart(start);
    int lineEnd = batch.lineEnd(start);
    int offset = start - lineStart;
    Location location = location();
    int column = offset + (lineStart == 0 ? batch.column() : 1);
    String line = Passwords.mask(text.substring(lineStart, lineEnd));
    int from = Math.max(0, offset - EXCERPT_MARGIN);
    int to = Math.min(line.length(), offset + EXCERPT_MARGIN);
    int width = Math.max(1, Math.min(end - lineStart, to) - offset);
    String gutter = String.format(Locale.ROOT, "%5d", location.line());
    List<String> excerpt =
        List.of(
            gutter + " | " + Quoting.oneLine(line.substring(from, to)).stripTrailing(),
            " ".repeat(gutter.length())
                + " | "
                + " ".repeat(offset - from)
                + "^".repeat(width)
                + Quoting.oneLine(suggestion));
    Notice.Place place = new Notice.Place(location.file(), location.line(), OptionalInt.of(column));
    return new Notice(severity, code, place.file(), place, cause, excerpt, List.of(), 0);
  }
}
