package dev.schemadiff;

import dev.schemadiff.model.Diagnostic;
import java.util.Optional;

/**
 * Something that a {@link Rule} has found. Its {@link #code} is the name of the rule, and its
 * {@link #severity} is its level. Its {@link #text} quotes the source, and ends with the fix.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Finding extends Diagnostic {
  /** The rule that has found it. */
  Rule rule();

  /**
   * The level that is set for the rule. Where the rule may be mistaken, it is at most {@link
   * Level#WARNING}. It is never {@link Level#OFF}.
   */
  Level level();

  /** What it is about, in words such as {@code column `email` of table `users`}. */
  String subject();

  /** The SQL that puts it right, where there is one way to do so. It may be several statements. */
  Optional<String> fix();

  /**
   * One line that names the rule and the subject, as a baseline has it. It stays the same when the
   * definition is moved to another line or file.
   */
  String fingerprint();
}
