package dev.schemadiff.internal.lint;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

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

  /**
   * The options that a rule takes, as in {@code rule.NAME.OPTION=value}. Each has a check that
   * throws {@link IllegalArgumentException} for a wrong value.
   */
  default Map<String, Consumer<String>> options(Rule rule) {
    return Map.of();
  }
}
