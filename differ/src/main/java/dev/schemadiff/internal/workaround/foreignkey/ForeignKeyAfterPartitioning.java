package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A partitioned table has no foreign keys, and MariaDB counts partitions that the same statement
 * removes.
 */
public final class ForeignKeyAfterPartitioning implements LateForeignKeyAddition {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A table loses its partitions and gets a foreign key";
  }

  @Override
  public String problem() {
    return "MariaDB adds no foreign key to a partitioned table, even as it removes the "
        + "partitions (error 1506).";
  }

  @Override
  public String remedy() {
    return "The foreign key is added afterwards.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT) PARTITION BY HASH (parent_id);
    ALTER TABLE child ADD FOREIGN KEY (parent_id) REFERENCES parent (id) REMOVE PARTITIONING;
    """;
  }

  @Override
  public String caseName() {
    return "foreign-key-comes-after-the-partitions-go";
  }

  @Override
  public boolean addsLate(Link link) {
    return link.child().gainsOrLosesPartitioning();
  }
}
