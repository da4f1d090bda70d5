package dev.schemadiff.model.internal.rules.partition;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.column.StoredValue;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the values in a partition's definition, as the partitioning columns store them. */
record PartitionBounds(Table table, PartitionScheme scheme, Environment environment) {
  Partition evaluate(Partition partition, Span at) {
    Set<List<Expression>> rows = new LinkedHashSet<>();
    int width = Math.max(1, scheme.columns().size());
    for (List<Expression> written : partition.values()) {
      if (written.size() != width) {
        throw at.error(
            "partition "
                + quote(partition.name())
                + " must give "
                + width
                + " value(s), one for each partitioning column");
      }
      List<Expression> row =
          IntStream.range(0, width).mapToObj(i -> evaluate(written.get(i), i, at)).toList();
      if (!rows.add(row)) {
        throw listedTwice(partition, row, at);
      }
    }
    return partition.withValues(Collections.unmodifiableSet(rows));
  }

  static Refusal listedTwice(Partition partition, List<Expression> row, Span at) {
    return at.error(
        "partition "
            + quote(partition.name())
            + " lists "
            + row.stream().map(String::valueOf).collect(joining(", "))
            + ", which is listed before it");
  }

  private Expression evaluate(Expression written, int position, Span at) {
    boolean range = scheme.method() == PartitionScheme.Method.RANGE;
    if (written.equals(Partition.MAXVALUE)) {
      if (!range) {
        throw at.error("MAXVALUE cannot stand in a list");
      }
      return written;
    }
    Literal value =
        environment
            .evaluator()
            .evaluate(written.meaning())
            .orElseThrow(
                () ->
                    at.error(
                        Code.NOT_SUPPORTED,
                        "schemadiff cannot work out " + written + "; write its value instead"));
    if (value.equals(Literal.NULL)) {
      if (range) {
        throw at.error("NULL cannot be a bound");
      }
      return Expression.of(value);
    }
    Column column =
        scheme.expression() == null
            ? table.column(scheme.columns().get(position)).orElseThrow()
            : null;
    boolean integer = column == null || column.type().kind().isInteger();
    Expr meaning =
        stored(value, column)
            .orElseThrow(
                () ->
                    at.error(
                        written
                            + " is not "
                            + (column == null
                                ? "an integer"
                                : "a value of "
                                    + column.type()
                                    + " column "
                                    + quote(column.name()))))
            .meaning();
    if (!(written.meaning() instanceof Literal)) {
      environment.explain(at, () -> written + " is stored as " + ExprPrinter.print(meaning));
    }
    // A bound such as UNIX_TIMESTAMP('2020-01-01') depends on the time zone. A script runs in the
    // server's, so if the source has set another, the number is printed.
    return new Expression(
        environment.zoneStated() && integer ? meaning : written.written(), meaning);
  }

  /**
   * The value as the column stores it, if it can. A partitioning expression has no column, and
   * needs an integer.
   */
  private Optional<Expression> stored(Literal value, @Nullable Column column) {
    boolean isNumber = value.kind() == LiteralKind.NUMBER;
    if (column == null) {
      boolean isInteger = isNumber && !value.value().contains(".") && !value.value().contains("e");
      return isInteger ? Optional.of(Expression.of(value)) : Optional.empty();
    }
    return column.type().kind().isInteger() == isNumber
        ? StoredValue.of(value, column.type(), column.collation(), environment.flavor())
        : Optional.empty();
  }
}
