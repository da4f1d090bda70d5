package dev.schemadiff;

/**
 * A kind of thing that stays if the old schema has it and the new one does not mention it. Whatever
 * the new schema does mention is still added or changed.
 */
public enum Keep {
  /** Indexes, unique ones included. */
  INDEXES,
  /** The DEFAULT and ON UPDATE of columns. */
  DEFAULTS,
  /** The comments of tables, columns and indexes. */
  COMMENTS,
  /** CHECK constraints. */
  CHECKS,
  /** Foreign keys. */
  FOREIGN_KEYS,
  /** Tables and sequences. */
  TABLES,
  /** Views, routines, triggers and events. */
  PROGRAMS
}
