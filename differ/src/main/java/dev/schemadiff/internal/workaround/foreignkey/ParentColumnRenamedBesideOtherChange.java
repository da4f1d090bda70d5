package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;

/**
 * After the rename, MySQL loads the child's definition again, and goes wrong if the parent has
 * changed in any other way too.
 */
public final class ParentColumnRenamedBesideOtherChange implements SeparateRename {
  @Override
  public Releases releases() {
    return Releases.MYSQL.from("8.0");
  }

  @Override
  public String change() {
    return "A referenced column is renamed beside any other change";
  }

  @Override
  public String problem() {
    return "When a referenced column is renamed beside another change, MySQL may fail (error"
        + " 1146) or stop enforcing the foreign key.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY, n INT);
    CREATE TABLE child (parent_id INT, FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE parent RENAME COLUMN id TO code, DROP COLUMN n;
    """;
  }

  @Override
  public String caseName() {
    return "parent-column-is-renamed-as-another-goes";
  }

  @Override
  public boolean isNeededAt(Link.End end, boolean addsForeignKey) {
    return end.isParent();
  }
}
