package dev.schemadiff;

import dev.schemadiff.model.SourceLocation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One statement of a {@link Review}: a hand-written one of a new migration, or a step of the plan
 * between two schemas.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface ReviewedStatement {
  /** What the server would do with a statement. Later releases may add constants. */
  enum Outcome {
    /** It runs, unless the rows get in the way as its {@link #risks} say. */
    RUNS,
    /** The server refuses it. A finding says why. */
    REFUSED,
    /** It cannot be worked out without the server. A finding says why. */
    UNKNOWN
  }

  /**
   * Where it stands in its migration. For a statement that a procedure or a prepared statement
   * comes to, that is the CALL or EXECUTE. For a step of a plan it is the definition in the new
   * source, and is empty if that has none, as for a dropped table.
   */
  Optional<SourceLocation> location();

  /** The statement, without a delimiter. A password in it is masked. */
  String sql();

  /** Whether the server would run it. */
  Outcome outcome();

  /** The table whose rows it works on, as SQL names it, such as {@code `users`}. */
  Optional<String> table();

  /** What it changes in the schema. */
  List<Change> changes();

  /** How it may discard data, fail on existing rows or break the table's users. */
  List<Risk> risks();

  /** The algorithm and the lock that the server is expected to use, if it alters a table. */
  Optional<Cost> cost();

  /** The server's estimate of the rows in its table, if a server has been asked. */
  OptionalLong tableRows();

  /** The server's estimate of the bytes of that table and its indexes, if one has been asked. */
  OptionalLong tableBytes();
}
