package dev.schemadiff.internal.lint;

import java.util.List;

/**
 * The code of one rule, or of a few that are found in one pass. It keeps no state between calls.
 */
public interface Inspector {
  /** The rules that it raises. */
  List<Rule> rules();

  /**
   * Looks at a schema, and reports what it finds. It is not called if all its rules are off. Rules
   * that are raised elsewhere, as those about a history are, leave this as it is.
   */
  default void inspect(Inspection inspection) {}

  /** The names of the options that a rule takes, as in {@code rule.NAME.OPTION=value}. */
  default List<String> options(Rule rule) {
    return List.of();
  }

  /** Throws {@link IllegalArgumentException} if one of its options cannot have a value. */
  default void checkOption(String option, String value) {}
}
