package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A plan drops children before their parents. It cannot if their foreign keys form a cycle, if a
 * view or sequence needs the parent's name sooner, or if the parent goes with its database.
 */
public final class DroppedParentIsStillReferenced implements Workaround {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A table is dropped before another that refers to it";
  }

  @Override
  public String problem() {
    return "The server does not drop a table that a foreign key refers to (errors 1217, "
        + "3730, 1451).";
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
    DROP TABLE parent;
    """;
  }

  @Override
  public String caseName() {
    return "tables-in-a-cycle-are-dropped";
  }
}
