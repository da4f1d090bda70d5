package dev.schemadiff.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * An error, a warning or a note about the input, in parts that a program can read.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Diagnostic {
  /** How serious a diagnostic is. */
  enum Severity {
    /** The work cannot be done. */
    ERROR,
    /** The work goes on, but something was assumed or passed over that can change its result. */
    WARNING,
    /** Something that is worth knowing, and needs no action. */
    NOTE
  }

  /** How serious this is. */
  Severity severity();

  /**
   * The kind of fault, such as {@code syntax} or {@code missing-object}. A code keeps its meaning
   * from release to release, while the words of a message may change. Later releases may add codes.
   */
  String code();

  /** The cause alone, without the place, the severity or the quoted line. */
  String message();

  /** Further advice, such as how to get past an error. */
  List<String> notes();

  /** The file, folder or URL that this is about. It is empty for the run as a whole. */
  Optional<String> source();

  /** The place in a file, if the cause has one. */
  Optional<SourceLocation> location();

  /** The number of the error with which the server would refuse the statement, where known. */
  OptionalInt serverError();

  /**
   * The whole diagnostic as a compiler would print it, such as {@code new.sql:14:22: error: ...}.
   * It may have several lines.
   */
  String text();
}
