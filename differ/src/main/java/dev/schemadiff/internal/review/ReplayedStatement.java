package dev.schemadiff.internal.review;

import dev.schemadiff.ReviewedStatement.Outcome;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement of a new migration, and what has come of running it.
 *
 * @param executed null unless the catalog has run it
 * @param findings why it would be refused, or cannot be worked out
 */
record ReplayedStatement(
    Span at,
    String sql,
    Outcome outcome,
    @Nullable ExecutedStatement executed,
    List<Finding> findings) {
  String file() {
    return at.batch().file();
  }

  ReplayedStatement with(Outcome other, List<Finding> reasons) {
    return new ReplayedStatement(at, sql, other, executed, reasons);
  }
}
