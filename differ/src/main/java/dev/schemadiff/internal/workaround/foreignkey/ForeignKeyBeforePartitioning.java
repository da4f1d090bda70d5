package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A partitioned table has no foreign keys, and these servers count one that the same statement
 * drops.
 */
public final class ForeignKeyBeforePartitioning implements EarlyForeignKeyDrop {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Releases.ALL.except(Capability.DROPS_FOREIGN_KEY_WHILE_PARTITIONING.releases());
  }

  @Override
  public String change() {
    return "A table loses a foreign key and is partitioned";
  }

  @Override
  public String problem() {
    return "The server does not partition a table that has a foreign key, even as it drops "
        + "it (errors 1217, 1506).";
  }

  @Override
  public String remedy() {
    return "The foreign key is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT,
      CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child DROP FOREIGN KEY to_parent PARTITION BY HASH (parent_id);
    """;
  }

  @Override
  public String caseName() {
    return "replaces-a-foreign-key";
  }

  @Override
  public boolean dropsEarly(Link link) {
    return link.child().gainsOrLosesPartitioning();
  }
}
