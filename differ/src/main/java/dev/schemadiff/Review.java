package dev.schemadiff;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/**
 * A schema change as a reviewer wants to see it: its findings, and each statement with its risks
 * and cost. It never changes, and can be shared between threads.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Review extends LintReport {
  /**
   * Whether the statements are those of new migrations. Otherwise they are the plan between the two
   * schemas.
   */
  boolean isOfMigrations();

  /**
   * The statements that change the schema or remove or rewrite rows, and those that would be
   * refused or cannot be worked out, in the order in which they run.
   */
  List<ReviewedStatement> statements();

  /**
   * This review with the sizes of its tables, and with counts of the rows that its statements would
   * fail on, alter or discard. The counts are notes of the findings. Rows that surely make a
   * statement fail add a {@code refused-statement}.
   *
   * <p>It only reads, but a count may scan a whole table. The session's variables are put back
   * afterwards.
   *
   * @param connection to a server that has the old schema. Tables that the sources name without a
   *     database are looked up in its current one.
   * @param timeLimit for each count, in whole seconds and at least one. A count that takes longer
   *     says so in its note.
   * @throws SQLException if the server cannot be asked
   */
  Review withLiveData(Connection connection, Duration timeLimit) throws SQLException;
}
