package dev.schemadiff.internal.workaround.partition;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * Some columns can change only by being dropped and added, such as a stored one that becomes
 * virtual. The new column may have other values, by which the rows must be placed.
 */
public final class PartitioningColumnReplaced implements Repartitioning {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A partitioning column is dropped and added again";
  }

  @Override
  public String problem() {
    return "The server refuses to replace a partitioning column (error 3855), or leaves the "
        + "rows where they were.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, b INT AS (a + 1) STORED) PARTITION BY HASH (b) PARTITIONS 2;
    INSERT INTO t (a) VALUES (1);
    ALTER TABLE t DROP COLUMN b, ADD COLUMN b INT AS (a + 2) VIRTUAL;
    """;
  }

  @Override
  public String caseName() {
    return "partitioning-column-becomes-virtual";
  }

  @Override
  public boolean isNeeded(Alternative alternative) {
    return alternative
        .columns()
        .anyMatch(column -> !GeneratedColumns.canBecome(column.old(), column.now()));
  }
}
