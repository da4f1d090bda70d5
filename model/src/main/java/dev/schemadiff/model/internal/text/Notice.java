package dev.schemadiff.model.internal.text;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Diagnostic.Severity;
import dev.schemadiff.model.SourceLocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * An error, warning or note. This is the one implementation of {@link Diagnostic}.
 *
 * @param subject the file, folder or URL that it is about, or null for the run as a whole
 * @param excerpt the lines that quote and underline the source
 * @param advice the lines that follow these
 * @param errorNumber the server's, or 0
 */
public record Notice(
    Severity severity,
    Code kind,
    @Nullable String subject,
    @Nullable Place place,
    Message cause,
    List<String> excerpt,
    List<Message> advice,
    int errorNumber)
    implements Diagnostic {

  /** A line of a file, with a column where that is known. */
  public record Place(String file, int line, OptionalInt column) implements SourceLocation {
    @Override
    public String toString() {
      return file + ":" + line + (column.isPresent() ? ":" + column.getAsInt() : "");
    }
  }

  /** {@code subject} is a {@link Location}, a file, a folder, a URL or {@link Messages#PROGRAM}. */
  public static Notice of(Severity severity, Code kind, Object subject, Message cause) {
    if (subject instanceof Location at) {
      Place place = new Place(at.file(), at.line(), OptionalInt.empty());
      return new Notice(severity, kind, at.file(), place, cause, List.of(), List.of(), 0);
    }
    String name = subject.equals(Messages.PROGRAM) ? null : subject.toString();
    return new Notice(severity, kind, name, null, cause, List.of(), List.of(), 0);
  }

  /** A diagnostic of any class, as one of this class. */
  public static Notice from(Diagnostic diagnostic) {
    return diagnostic instanceof Notice notice
        ? notice
        : of(diagnostic.severity(), Code.OTHER, Messages.PROGRAM, Message.of(diagnostic.message()));
  }

  static List<Notice> joined(List<? extends Diagnostic> first, List<Diagnostic> more) {
    List<Notice> all = new ArrayList<>();
    first.forEach(diagnostic -> all.add(from(diagnostic)));
    more.forEach(diagnostic -> all.add(from(diagnostic)));
    return all;
  }

  /** The diagnostics, with a line of advice on the last. */
  static List<Notice> advised(List<? extends Diagnostic> diagnostics, Message line) {
    List<Notice> all = joined(diagnostics, List.of());
    all.add(all.remove(all.size() - 1).withAdvice(List.of(line)));
    return all;
  }

  public Notice withAdvice(List<Message> lines) {
    List<Message> all = new ArrayList<>(advice);
    all.addAll(lines);
    return new Notice(
        severity, kind, subject, place, cause, excerpt, List.copyOf(all), errorNumber);
  }

  public Notice withErrorNumber(int number) {
    return new Notice(severity, kind, subject, place, cause, excerpt, advice, number);
  }

  Notice headline() {
    return new Notice(severity, kind, subject, place, cause, List.of(), List.of(), errorNumber);
  }

  /** What the text starts with. */
  String where() {
    return place != null ? place.toString() : Objects.requireNonNullElse(subject, Messages.PROGRAM);
  }

  @Override
  public String code() {
    return Names.word(kind);
  }

  @Override
  public String message() {
    return Quoting.oneLine(cause.toString());
  }

  @Override
  public List<String> notes() {
    return advice.stream().map(line -> Quoting.oneLine(line.toString()).strip()).toList();
  }

  @Override
  public Optional<String> source() {
    return Optional.ofNullable(subject);
  }

  @Override
  public Optional<SourceLocation> location() {
    return Optional.ofNullable(place);
  }

  @Override
  public OptionalInt serverError() {
    return errorNumber == 0 ? OptionalInt.empty() : OptionalInt.of(errorNumber);
  }

  @Override
  public String text() {
    return text(LibrarySpelling.INSTANCE);
  }

  /** No text that is quoted can start a line of its own or drive a terminal. */
  String text(Spelling spelling) {
    String label = kind == Code.SAFETY_GATE ? "refused" : Names.word(severity);
    StringBuilder text =
        new StringBuilder(Quoting.oneLine(where() + ": " + label + ": " + cause.text(spelling)));
    for (String line : excerpt) {
      text.append('\n').append(line);
    }
    for (Message line : advice) {
      text.append('\n').append(Quoting.oneLine(line.text(spelling)));
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return text();
  }
}
