package dev.schemadiff.internal.workaround.partition;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;

/** MariaDB carries the new name into the partitioning expression, and MySQL does not. */
public final class PartitioningColumnRenamed implements Repartitioning {
  @Override
  public Releases releases() {
    return Releases.ALL.except(Capability.RENAMES_COLUMNS_IN_EXPRESSIONS.releases());
  }

  @Override
  public String change() {
    return "A partitioning column is renamed";
  }

  @Override
  public String problem() {
    return "MySQL does not rename a column in the partitioning expression (errors 1054, "
        + "3855).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT) PARTITION BY HASH (a);
    ALTER TABLE t CHANGE a b INT;
    """;
  }

  @Override
  public String caseName() {
    return "partitioning-column-is-renamed";
  }

  @Override
  public boolean isNeeded(Alternative alternative) {
    return alternative.columns().anyMatch(TableDiff.Kept::isRenamed);
  }
}
