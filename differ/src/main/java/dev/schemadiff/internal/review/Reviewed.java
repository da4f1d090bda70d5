package dev.schemadiff.internal.review;

import dev.schemadiff.ReviewedStatement.Outcome;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.lint.all.LintResult;
import dev.schemadiff.internal.lint.change.AssessedStatement;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a review.
 *
 * @param plan null if the statements are those of migrations. Otherwise there is a statement for
 *     each of its steps.
 */
public record Reviewed(LintResult findings, List<Entry> statements, @Nullable Migration plan) {
  /**
   * One statement.
   *
   * @param table the one whose rows it works on
   * @param changes null if it has not run
   */
  public record Entry(
      @Nullable Location location,
      String sql,
      Outcome outcome,
      @Nullable ObjectName table,
      @Nullable StatementChanges changes,
      AssessedStatement assessment) {}
}
