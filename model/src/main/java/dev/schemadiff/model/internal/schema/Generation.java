package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;

/** How the server fills a column that users cannot write to. */
public sealed interface Generation {
  /** {@code AS (expression)}. */
  record GeneratedAs(Expression expression, boolean stored) implements Generation {}

  /** When a row of a system-versioned table became current, or ceased to be. */
  enum RowStartOrEnd implements Generation {
    START,
    END
  }
}
