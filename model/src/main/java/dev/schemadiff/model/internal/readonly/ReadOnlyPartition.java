package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.print.PartitionPrinter;
import dev.schemadiff.model.internal.schema.Partition;
import java.util.List;

/** The public form of a partition. */
record ReadOnlyPartition(Partition partition) implements dev.schemadiff.model.Partition {
  @Override
  public String name() {
    return partition.name();
  }

  @Override
  public List<String> lessThan() {
    return partition.holds() == Partition.Holds.LESS_THAN ? sql(partition.bound()) : List.of();
  }

  @Override
  public List<List<String>> valuesIn() {
    return partition.holds() == Partition.Holds.IN
        ? partition.values().stream().map(ReadOnlyPartition::sql).toList()
        : List.of();
  }

  private static List<String> sql(List<Expression> row) {
    return row.stream().map(Expression::toString).toList();
  }

  @Override
  public List<dev.schemadiff.model.Partition> subpartitions() {
    return partition.subpartitions().stream().map(ReadOnly::partition).toList();
  }

  @Override
  public String toSql() {
    return PartitionPrinter.partition(partition);
  }

  @Override
  public String toString() {
    return toSql();
  }
}
