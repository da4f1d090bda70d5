package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A statement that only renames columns does not rebuild the table, and then all the new names
 * arrive.
 */
public final class SeveralForeignKeyColumnsRenamed implements SeparateRename {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "Two columns of one foreign key are renamed beside other changes";
  }

  @Override
  public String problem() {
    return "In a rebuild, InnoDB carries only one new column name into a foreign key, and "
        + "MySQL 5.7 may lose it.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (a INT, b INT, UNIQUE (a, b));
    CREATE TABLE child (a INT, b INT, n INT, FOREIGN KEY (a, b) REFERENCES parent (a, b));
    ALTER TABLE child CHANGE a x INT, CHANGE b y INT, MODIFY n INT NOT NULL;
    """;
  }

  @Override
  public String caseName() {
    return "two-columns-of-a-foreign-key-are-renamed-beside-a-rebuild";
  }

  @Override
  public boolean isNeededAt(Link.End end, boolean addsForeignKey) {
    return end.renamedColumns() > 1;
  }
}
