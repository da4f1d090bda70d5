package dev.schemadiff.model.internal.syntax;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Quoting;
import org.jspecify.annotations.Nullable;

/**
 * An item in the brackets of CREATE TABLE. An index or check written on a column is an item of its
 * own, after it.
 */
public sealed interface TableElement {
  /**
   * A column before the server's silent changes.
   *
   * @param statesNullability whether NULL or NOT NULL is written or implied
   * @param writesNull whether a plain NULL is written, even if a later attribute overrides it
   * @param versioned WITH SYSTEM VERSIONING
   */
  record ColumnDefinition(
      Column column,
      CharsetSpec charset,
      boolean statesNullability,
      boolean writesNull,
      boolean versioned)
      implements TableElement {
    public ColumnDefinition(
        Column column, CharsetSpec charset, boolean statesNullability, boolean versioned) {
      this(column, charset, statesNullability, statesNullability && column.nullable(), versioned);
    }
  }

  /** An index, with its name if it is given one. */
  record IndexDefinition(@Nullable String name, IndexShape shape, Origin origin)
      implements TableElement {}

  /** A foreign key, with the names given after CONSTRAINT and after FOREIGN KEY. */
  record ForeignKeyDefinition(
      @Nullable String name, @Nullable String indexName, Reference reference)
      implements TableElement {}

  /**
   * A check, with its name if it is given one.
   *
   * @param column the column in whose definition it stands, if it does
   */
  record CheckDefinition(
      @Nullable String name, Expression condition, boolean enforced, @Nullable String column)
      implements TableElement {
    public CheckDefinition(@Nullable String name, Expression condition, boolean enforced) {
      this(name, condition, enforced, null);
    }
  }

  /** PERIOD FOR. */
  record PeriodDefinition(Period period) implements TableElement {}

  /** A CHECK that the flavor parses and then ignores, as MySQL 5.7 does. */
  record IgnoredCheck(@Nullable String name, SqlText condition) implements Ignored {
    @Override
    public String what() {
      return name == null ? "CHECK" : "CHECK " + Quoting.quote(name);
    }
  }

  /** REFERENCES on a column, which MySQL before 9 parses and then ignores. */
  record IgnoredReferences(ForeignKeyDefinition foreignKey) implements Ignored {
    @Override
    public String what() {
      return "REFERENCES on column " + Quoting.quoteAll(foreignKey.reference().columns());
    }
  }

  /** What the flavor parses and then ignores. */
  sealed interface Ignored extends TableElement {
    /** The words for it in an explanation. */
    String what();
  }
}
