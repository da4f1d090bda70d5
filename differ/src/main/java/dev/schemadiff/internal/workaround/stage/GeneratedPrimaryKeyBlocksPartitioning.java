package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.index.GeneratedPrimaryKey;

/** Partitions a table only once its generated invisible primary key, my_row_id, is gone. */
public final class GeneratedPrimaryKeyBlocksPartitioning implements PostponesPartitioning {

  @Override
  public Releases releases() {
    return Capability.GENERATED_PRIMARY_KEYS.releases();
  }

  @Override
  public String change() {
    return "A table with a generated invisible primary key is partitioned";
  }

  @Override
  public String problem() {
    return "MySQL partitions no table that has `my_row_id`, even in the statement that drops it"
        + " (error 1235).";
  }

  @Override
  public String remedy() {
    return "The table is partitioned afterwards.";
  }

  @Override
  public String example() {
    return """
    SET sql_generate_invisible_primary_key = ON;
    CREATE TABLE t (a INT NOT NULL);
    ALTER TABLE t DROP my_row_id, ADD PRIMARY KEY (a) PARTITION BY HASH (a);
    """;
  }

  @Override
  public String caseName() {
    return "generated-primary-key-goes-before-partitions-come";
  }

  @Override
  public boolean postponesPartitioning(Transition transition) {
    return transition.current().partitioning() == null
        && transition.target().partitioning() != null
        && GeneratedPrimaryKey.isIn(transition.current());
  }
}
