package dev.schemadiff;

import java.util.List;
import java.util.OptionalLong;

/**
 * One statement of a {@link Plan}, with what it changes, risks and costs.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Step {
  /**
   * The statement, without a delimiter. It may need session variables or a current database, so to
   * run a plan use {@link Plan#statements}, which also has the SET and USE statements.
   */
  String sql();

  /**
   * The changes of the {@link Diff} that the statement makes, in whole or in part, or prepares. One
   * change may take several steps: a foreign key is dropped by one, and added anew by a later one.
   */
  List<Change> changes();

  /** How the statement may discard data, fail on existing rows or break the table's users. */
  List<Risk> risks();

  /** The algorithm and the lock that the server is expected to use. */
  Cost cost();

  /** The faults and limits of the server for which the statement is there, or has this form. */
  List<Workaround> workarounds();

  /**
   * The server's estimate of the rows in the statement's table, after {@link Plan#withTableSizes}.
   */
  OptionalLong tableRows();

  /**
   * The server's estimate of the bytes of that table and its indexes, after {@link
   * Plan#withTableSizes}.
   */
  OptionalLong tableBytes();
}
