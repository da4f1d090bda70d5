package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.SequenceRef;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.Objects;
import java.util.Optional;

/** The rows of a table as they would be after a change, in SQL that runs before it. */
record FutureRows(TableDiff diff, String alias) {
  String from() {
    return " FROM " + BackfilledRows.of(diff) + " AS " + alias;
  }

  String count(String condition) {
    return "SELECT COUNT(*)" + from() + (condition.isEmpty() ? "" : " WHERE " + condition);
  }

  /** The value that a row has now. */
  String present(Column old) {
    return alias + "." + quote(old.name());
  }

  /** A column's value, which compares as it will. */
  String value(String name) {
    Column column = diff.after().column(name).orElseThrow();
    Collation collation = column.collation();
    String value = given(column);
    if (diff.source(name)
        .filter(
            old -> old.hasTypeOf(column) && Objects.equals(old.generation(), column.generation()))
        .isPresent()) {
      return value;
    }
    if (collation != null) {
      return "CONVERT("
          + value
          + " USING "
          + collation.charset().id()
          + ") COLLATE "
          + collation.name();
    }
    DataType type = column.type();
    return switch (type.kind().family()) {
      case INTEGER, DECIMAL ->
          "CAST(" + value + " AS DECIMAL(65," + Math.max(0, type.scale()) + "))";
      case BYTES, BLOB -> "CAST(" + value + " AS BINARY)";
      default -> value;
    };
  }

  /** What the server would try to store in a column. */
  String given(Column column) {
    Optional<Column> old = diff.source(column.name());
    Generation.GeneratedAs generated = column.generatedAs();
    if (generated != null) {
      return sql(generated.expression());
    }
    if (old.isEmpty() && BackfilledRows.of(column, diff).isPresent()) {
      return alias + "." + quote(column.name());
    }
    if (old.isPresent()) {
      return present(old.get());
    }
    DefaultValue value = column.defaultValue();
    if (value instanceof DefaultValue.Constant constant) {
      return "(" + constant.value() + ")";
    }
    if (value instanceof DefaultValue.Computed computed) {
      return sql(computed.expression());
    }
    if (value instanceof DefaultValue.Now now) {
      return now.toString();
    }
    if (column.autoIncrement()) {
      return "1";
    }
    if (column.nullable()) {
      return "NULL";
    }
    if (column.type().kind() == TypeKind.ENUM) {
      return Quoting.string(column.type().members().get(0));
    }
    return column.type().kind().isNumeric() ? "0" : "''";
  }

  /** An expression's value on the future row. */
  String sql(Expression expression) {
    return "(" + ExprPrinter.print(expression.written().rewrite(this::onPresentRow)) + ")";
  }

  /** NEXTVAL would be a write, so another source of distinct numbers takes its place. */
  private Expr onPresentRow(Expr node) {
    if (node instanceof ColumnRef column) {
      return new Keyword("(" + value(column.name()) + ")");
    }
    return node.children().stream().anyMatch(SequenceRef.class::isInstance)
        ? new Keyword("UUID_SHORT()")
        : node;
  }
}
