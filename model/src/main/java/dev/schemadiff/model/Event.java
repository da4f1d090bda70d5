package dev.schemadiff.model;

import java.util.Optional;

/** A scheduled event. */
public interface Event extends Program {
  /** The SQL after {@code EVERY}, such as {@code 1 DAY}. An event that runs once has none. */
  Optional<String> interval();

  /** The SQL after {@code STARTS}, or after {@code AT} for an event that runs once. */
  Optional<String> starts();

  /** The SQL after {@code ENDS}. */
  Optional<String> ends();

  /** Whether it is enabled. */
  boolean isEnabled();

  /** Its comment. */
  Optional<String> comment();
}
