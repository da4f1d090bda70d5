package dev.schemadiff.model.internal.syntax;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.text.Origin;
import org.jspecify.annotations.Nullable;

/**
 * An item in the brackets of CREATE TABLE. A key or check written on a column is an item of its
 * own, after it.
 */
public sealed interface TableElement {
  /**
   * A column before the server's silent changes.
   *
   * @param statesNull whether NULL or NOT NULL is written or implied
   * @param saysNull whether a plain NULL is written, even if a later attribute overrides it
   * @param versioned WITH SYSTEM VERSIONING
   */
  record ColumnDefinition(
      Column column, CharsetSpec charset, boolean statesNull, boolean saysNull, boolean versioned)
      implements TableElement {
    public ColumnDefinition(
        Column column, CharsetSpec charset, boolean statesNull, boolean versioned) {
      this(column, charset, statesNull, statesNull && column.nullable(), versioned);
    }
  }

  /** An index, with its name if it is given one. */
  record IndexDefinition(@Nullable String name, IndexShape shape, Origin origin)
      implements TableElement {}

  /** A foreign key, with the names given after CONSTRAINT and after FOREIGN KEY. */
  record ForeignKeyDefinition(
      @Nullable String name, @Nullable String indexName, Reference reference)
      implements TableElement {}

  /** A check, with its name if it is given one. */
  record CheckDefinition(@Nullable String name, Expression condition, boolean enforced)
      implements TableElement {}

  /** PERIOD FOR. */
  record PeriodDefinition(Period period) implements TableElement {}

  /** What the flavor parses and then ignores. */
  record Ignored(String what) implements TableElement {}
}
