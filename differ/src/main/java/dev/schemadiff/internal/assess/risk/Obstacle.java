package dev.schemadiff.internal.assess.risk;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Rows that would make a change fail, or that it would alter or discard.
 *
 * @param evaluates whether the query works out an expression that the change does too. Where the
 *     query then gets a warning, as for a division by zero, the change gets an error.
 */
record Obstacle(String reason, Optional<Change> cause, Query query, boolean evaluates) {
  /** Writes the SQL that counts the rows in the old schema. It is called only for a live check. */
  interface Query {
    /** {@code parents} gives the future rows of each table that exists before and after. */
    String sql(Function<ObjectName, Optional<FutureRows>> parents);
  }

  /** The rows that meet a condition, or all rows if it is empty. */
  static Obstacle where(
      FutureRows rows, String reason, Optional<Change> cause, Supplier<String> condition) {
    return new Obstacle(reason, cause, parents -> rows.count(condition.get()), false);
  }

  Obstacle evaluating() {
    return new Obstacle(reason, cause, query, true);
  }
}
