package dev.schemadiff;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import java.util.List;

/**
 * How one schema differs from another. It never changes, and can be shared between threads.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Diff {
  /** The server for which the schemas were compared. */
  Flavor flavor();

  /** Whether the schemas are the same. */
  boolean isEmpty();

  /**
   * What has changed, such as a column that was added or an index that was renamed. The risks of a
   * change are those of the {@link #plan}.
   *
   * @throws dev.schemadiff.model.SchemaException if no statement can make a change
   */
  List<Change> changes();

  /**
   * The statements that make the changes. They are worked out on the first call. Before you run
   * them, call {@link Plan#requireRunnable}.
   *
   * @throws dev.schemadiff.model.SchemaException if no statement can make a change, or the server
   *     would certainly refuse a definition in it
   * @throws IllegalStateException if the plan fails the self-check, which is a fault in schemadiff
   */
  Plan plan();

  /** The warnings about the two sources, and about what was assumed in comparing them. */
  List<Diagnostic> diagnostics();
}
