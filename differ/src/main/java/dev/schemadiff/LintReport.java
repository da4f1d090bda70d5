package dev.schemadiff;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import java.util.List;

/**
 * What the rules have found in a source.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface LintReport {
  /** The findings by file and line, without those that are ignored or accepted. */
  List<Finding> findings();

  /** Whether one of the {@link #findings} has this level or a higher one. */
  boolean has(Level level);

  /** The findings that a {@code schemadiff:ignore} comment has silenced. */
  List<Finding> ignored();

  /** The findings that the baseline has accepted. */
  List<Finding> accepted();

  /**
   * The text of a baseline file that accepts all of today's findings; see {@link
   * SchemaDiff#withBaseline}. Of the present baseline it leaves out the entries that no longer
   * match. It keeps those that this run could not judge, such as the entries of an excluded table.
   */
  String toBaseline();

  /** The warnings about reading the source, such as what was assumed. These are no findings. */
  List<Diagnostic> diagnostics();

  /** The server for which the source was read. */
  Flavor flavor();
}
