package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;

/** What a column holds when an INSERT leaves it out. */
public sealed interface DefaultValue {
  DefaultValue NONE = Special.NONE;
  DefaultValue NULL = Special.NULL;
  DefaultValue NULL_OR_NONE = Special.NULL_OR_NONE;

  /** Defaults without a value. */
  enum Special implements DefaultValue {
    /**
     * There is none. A nullable column is left so by DROP DEFAULT, and inserts must then name it.
     */
    NONE,
    NULL,
    /**
     * A nullable column that a dump shows without a default. It may have none, but loading the dump
     * would give it NULL, so it is compared as either.
     */
    NULL_OR_NONE
  }

  /** A literal. Once normalized, it means the value that the column stores. */
  record Constant(Expression value) implements DefaultValue {}

  /** CURRENT_TIMESTAMP. */
  record Now(int precision) implements DefaultValue {
    @Override
    public String toString() {
      return "CURRENT_TIMESTAMP" + (precision == 0 ? "" : "(" + precision + ")");
    }
  }

  /** An expression, worked out for each row. */
  record Computed(Expression expression) implements DefaultValue {}
}
