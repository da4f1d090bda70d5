package dev.schemadiff;

/** An attribute that a comparison can leave out. What exists then keeps the value that it has. */
public enum Ignore {
  /** The order of a table's columns. New columns go last. */
  COLUMN_ORDER,
  /** The comments of every object. */
  COMMENTS,
  /** The names of indexes. */
  INDEX_NAMES,
  /** The names of foreign keys, of the indexes that the server adds for them, and of checks. */
  CONSTRAINT_NAMES,
  /** The display widths of integer types. */
  DISPLAY_WIDTHS,
  /** Collations within one character set. */
  COLLATIONS,
  /** The definers of views and stored programs. */
  DEFINERS
}
