package dev.schemadiff.internal.workaround.partition;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.syntax.AlterClause;
import java.util.List;
import java.util.stream.Stream;

/**
 * A workaround that says PARTITION BY, and so copies the table, where its partitions could
 * otherwise stay as they are or be changed one by one.
 */
public interface Repartitioning extends Workaround {
  /**
   * A table that keeps its partitioning method and expression.
   *
   * @param table the table on either side of its main statement
   * @param clauses what the plan would otherwise do to the partitions, a statement each
   */
  record Alternative(TableDiff table, PartitionDiff partitions, List<AlterClause> clauses) {
    /** The old partitioning, with its columns' new names. */
    Partitioning before() {
      return requireNonNull(partitions.before());
    }

    /** The columns that the partitioning reads, each before and after. */
    Stream<TableDiff.Kept> columns() {
      List<String> names = before().columns();
      return table.kept().stream().filter(column -> names.contains(column.now().name()));
    }
  }

  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }

  @Override
  default String remedy() {
    return "The statement says `PARTITION BY`.";
  }

  boolean isNeeded(Alternative alternative);
}
