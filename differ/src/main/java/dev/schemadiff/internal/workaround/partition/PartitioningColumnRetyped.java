package dev.schemadiff.internal.workaround.partition;

import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * The server keeps a bound as it was spelled, and reads it again by the column's new type. The
 * table is copied for the new type anyway, so the new partitions cost nothing more.
 */
public final class PartitioningColumnRetyped implements Repartitioning {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A partitioning column changes its type, and the partitions change too";
  }

  @Override
  public String problem() {
    return "The server would read the old bounds by the column's new type, which they may "
        + "not fit (error 1654).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT) PARTITION BY LIST COLUMNS (a) (PARTITION p VALUES IN (1));
    ALTER TABLE t MODIFY a CHAR(1);
    """;
  }

  @Override
  public String caseName() {
    return "partitioning-column-changes-its-type-and-bounds";
  }

  @Override
  public boolean isNeeded(Alternative alternative) {
    return alternative.partitions().outcome() != PartitionDiff.Outcome.SAME
        && alternative.columns().anyMatch(TableDiff.Kept::isRetyped);
  }
}
