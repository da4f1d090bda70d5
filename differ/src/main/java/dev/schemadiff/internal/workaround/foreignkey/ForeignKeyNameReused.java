package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * The name is still taken when the new foreign key is checked. A name belongs to the database, so
 * this also holds when it passes to another table.
 */
public final class ForeignKeyNameReused implements Workaround {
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
    return "A foreign key changes and keeps its name";
  }

  @Override
  public String problem() {
    return "The server does not drop and add a foreign key of one name in one statement "
        + "(errors 1826, 1022, 1005).";
  }

  @Override
  public String remedy() {
    return "The old one is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT,
      CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child DROP FOREIGN KEY to_parent,
      ADD CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id) ON DELETE CASCADE;
    """;
  }

  @Override
  public String caseName() {
    return "reject-fk-same-name-new-action";
  }
}
