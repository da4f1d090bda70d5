package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;

/** How the server fills a column that users cannot write to. */
public sealed interface Generation {
  /** A generated column: {@code AS (expression)}, VIRTUAL or STORED. */
  record GeneratedAs(Expression expression, boolean stored) implements Generation {}

  /**
   * {@code AS ROW START} or {@code AS ROW END}: when a row of a system-versioned table became
   * current, or ceased to be.
   */
  enum RowStartOrEnd implements Generation {
    START,
    END
  }
}
