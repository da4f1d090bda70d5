package dev.schemadiff.internal.workaround.partition;

import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * REORGANIZE PARTITION deletes the rows that no new partition holds, without a warning. PARTITION
 * BY fails (error 1526) if there is such a row, and changes nothing.
 */
public final class ValuesLosePartition implements Repartitioning {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "Some values that a partition held no longer have one";
  }

  @Override
  public String problem() {
    return "`REORGANIZE PARTITION` may delete the rows that lose their place, without a "
        + "warning.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (region INT) PARTITION BY LIST (region) (PARTITION north VALUES IN (1, 2));
    INSERT INTO t VALUES (2);
    ALTER TABLE t REORGANIZE PARTITION north INTO (PARTITION north VALUES IN (1));
    """;
  }

  @Override
  public String caseName() {
    return "list-value-removed-fails-rather-than-deletes";
  }

  @Override
  public boolean isNeeded(Alternative alternative) {
    return alternative.partitions().outcome() == PartitionDiff.Outcome.VALUES_LEFT_OUT;
  }
}
