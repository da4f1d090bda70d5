package dev.schemadiff;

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
}
