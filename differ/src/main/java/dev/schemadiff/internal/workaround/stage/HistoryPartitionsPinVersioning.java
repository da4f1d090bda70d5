package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;

/**
 * Removes PARTITION BY SYSTEM_TIME before the table loses its versioning, for good or for a while.
 */
public final class HistoryPartitionsPinVersioning implements PreparesTable {

  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A table that is partitioned by `SYSTEM_TIME` loses its versioning";
  }

  @Override
  public String problem() {
    return "MariaDB drops no versioning from a table that is partitioned by it, even with `REMOVE"
        + " PARTITIONING` (error 4131).";
  }

  @Override
  public String remedy() {
    return "The partitioning is removed first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT) WITH SYSTEM VERSIONING PARTITION BY SYSTEM_TIME;
    SET system_versioning_alter_history = KEEP;
    ALTER TABLE t DROP SYSTEM VERSIONING REMOVE PARTITIONING;
    """;
  }

  @Override
  public String caseName() {
    return "history-partitions-go-before-the-versioning";
  }

  @Override
  public Table prepare(Table stage, Transition transition) {
    Partitioning partitioning = stage.partitioning();
    if (partitioning == null || partitioning.scheme().rotation() == null) {
      return stage;
    }
    return transition.target().versioned() && !VersioningIsInterrupted.isNeeded(transition)
        ? stage
        : stage.with(table -> table.partitioning = null);
  }

  @Override
  public boolean needsOwnStatement() {
    return true;
  }
}
