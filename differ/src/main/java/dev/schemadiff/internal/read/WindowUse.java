package dev.schemadiff.internal.read;

/** What a comparison makes of a table's {@code @partitions} hint. */
public enum WindowUse {
  /** The window at today's date is wanted. */
  ROLL,
  /** The same, but a table that is merely behind is no difference until it has run out: drift. */
  TOLERATE_DELAY,
  /** An old table with a hint has today's window too, so that only an edit counts: review. */
  ROLL_BOTH,
  /** The partitions of a table with a hint on either side are not compared: pull. */
  IGNORE
}
