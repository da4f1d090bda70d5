package dev.schemadiff.internal.workaround.clause;

/** What an expression in a table belongs to. */
public enum ExpressionOwner {
  /** It is the expression of a generated column, a default, or in MariaDB a column's own CHECK. */
  COLUMN,
  /** It is the condition of a table's CHECK constraint. */
  CHECK,
  /** It is a part of a functional index. */
  INDEX
}
