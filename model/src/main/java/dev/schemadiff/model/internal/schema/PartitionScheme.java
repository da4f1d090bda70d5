package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How rows are assigned to partitions or subpartitions.
 *
 * @param expression for RANGE, LIST and HASH
 * @param columns for KEY and the COLUMNS methods
 * @param legacyKey KEY ALGORITHM=1
 */
public record PartitionScheme(
    Method method,
    boolean linear,
    boolean legacyKey,
    @Nullable Expression expression,
    List<String> columns,
    @Nullable Rotation rotation) {
  /** RANGE and LIST are their COLUMNS forms where there is no expression. */
  public enum Method {
    RANGE,
    LIST,
    HASH,
    KEY,
    SYSTEM_TIME
  }

  /** When SYSTEM_TIME partitioning moves on to the next history partition. */
  public record Rotation(
      @Nullable Interval interval, @Nullable String starts, long limit, boolean auto) {}

  public boolean isHashed() {
    return method == Method.HASH || method == Method.KEY;
  }

  public boolean hasBounds() {
    return method == Method.RANGE || method == Method.LIST;
  }

  /** The columns that it names. */
  public List<String> allColumns() {
    return expression == null ? columns : expression.columns();
  }

  public PartitionScheme withRotation(Rotation other) {
    return new PartitionScheme(method, linear, legacyKey, expression, columns, other);
  }

  public PartitionScheme renameColumns(UnaryOperator<String> rename) {
    return new PartitionScheme(
        method,
        linear,
        legacyKey,
        expression == null ? null : expression.renameColumns(rename),
        columns.stream().map(rename).toList(),
        rotation);
  }
}
