package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.PartitionPrinter;
import dev.schemadiff.model.internal.schema.Partitioning;
import java.util.List;
import java.util.Optional;

/** The public form of a table's partitioning. */
record ReadOnlyPartitioning(Partitioning partitioning)
    implements dev.schemadiff.model.Partitioning {
  @Override
  public Method method() {
    return Method.valueOf(partitioning.scheme().method().name());
  }

  @Override
  public boolean isLinear() {
    return partitioning.scheme().linear();
  }

  @Override
  public Optional<String> expression() {
    return ReadOnly.sql(partitioning.scheme().expression());
  }

  @Override
  public List<String> columns() {
    return List.copyOf(partitioning.scheme().allColumns());
  }

  @Override
  public List<dev.schemadiff.model.Partition> partitions() {
    return partitioning.partitions().stream().map(ReadOnly::partition).toList();
  }

  @Override
  public String toSql() {
    return PartitionPrinter.partitionBy(Definitions.partitionBy(partitioning), "");
  }

  @Override
  public String toString() {
    return toSql();
  }
}
