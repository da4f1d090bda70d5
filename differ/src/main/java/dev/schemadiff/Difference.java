package dev.schemadiff;

import dev.schemadiff.model.SourceLocation;
import java.util.List;
import java.util.Optional;

/**
 * A database, table, view or stored program that has drifted, described for a report. A program
 * that acts on changes is better served by the typed {@link Change}.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Difference {
  /** How the actual schema stands to the expected one. */
  enum Status {
    /** Only the expected schema has it. */
    MISSING,
    /** Only the actual schema has it. */
    UNEXPECTED,
    /** Both have it, with different definitions. */
    CHANGED
  }

  /** One thing that differs in an object, such as the length of a column. */
  interface Detail {
    /** Whether the part is missing, unexpected or changed. */
    Status status();

    /**
     * The kind of part, such as {@code column} or {@code index}. For an attribute of the object
     * itself, it is the object's kind.
     */
    String part();

    /** The part's name. It is empty for the object itself. */
    Optional<String> name();

    /** What differs in a changed part, such as {@code length}. */
    Optional<String> attribute();

    /** The value or definition that the database has. It is empty for a missing part. */
    Optional<String> actual();

    /** The value or definition that is expected. It is empty for an unexpected part. */
    Optional<String> expected();

    /** Where the expected schema defines the part. */
    Optional<SourceLocation> location();

    /** All of this in a line, such as {@code users.email: length 191, expected 255}. */
    String sentence();
  }

  /** Whether the object is missing, unexpected or changed. */
  Status status();

  /** The kind of object, such as {@code table} or {@code view}. */
  String kind();

  /** The object's name, after that of its database if several databases are compared. */
  String name();

  /** Where the expected schema defines the object. */
  Optional<SourceLocation> location();

  /** What differs in a changed object. */
  List<Detail> details();

  /** The sentence of each detail, or one for the whole object if it has no details. */
  List<String> sentences();

  /** The CREATE statement of the actual object. It is empty for a missing one. */
  Optional<String> actualSql();

  /** The CREATE statement of the expected object. It is empty for an unexpected one. */
  Optional<String> expectedSql();

  /**
   * The lines of a unified diff from the actual statement to the expected one, without file
   * headers.
   */
  List<String> unifiedDiff();
}
