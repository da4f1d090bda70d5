package dev.schemadiff;

import dev.schemadiff.model.Diagnostic;
import java.util.List;

/**
 * How a database differs from the schema that is expected of it, as {@code schemadiff drift}
 * reports it.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Drift {
  /** Whether the database is as expected. */
  boolean isEmpty();

  /** The objects that are not as expected: first the databases, then the others by name. */
  List<Difference> differences();

  /**
   * The plan that makes the database as expected. Before you run it, call {@link
   * Plan#requireRunnable}.
   */
  Plan repair();

  /** The warnings about the two sources, and about what was assumed in comparing them. */
  List<Diagnostic> diagnostics();
}
