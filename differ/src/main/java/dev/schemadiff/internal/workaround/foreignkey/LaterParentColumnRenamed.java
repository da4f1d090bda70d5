package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;

/**
 * When a referenced column is renamed, MySQL looks for it only at the start of the foreign key's
 * list of columns.
 */
public final class LaterParentColumnRenamed implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.MYSQL.from("8.0");
  }

  @Override
  public String change() {
    return "A referenced column is renamed, and the first column of its foreign key is not";
  }

  @Override
  public String problem() {
    return "MySQL loses track of a renamed parent column that is not the first, and fails or"
        + " stops enforcing the foreign key.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (a INT, b INT, PRIMARY KEY (a, b));
    CREATE TABLE child (a INT, b INT, FOREIGN KEY (a, b) REFERENCES parent (a, b));
    ALTER TABLE parent RENAME COLUMN b TO c;
    """;
  }

  @Override
  public String caseName() {
    return "second-referenced-column-is-renamed";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    return end.isParent() && end.renamedColumns() > 0 && !end.table().renames(end.columns().get(0));
  }
}
