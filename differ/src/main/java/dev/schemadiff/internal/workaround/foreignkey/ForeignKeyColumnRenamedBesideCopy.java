package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A new foreign key makes the statement a copy too. Beside a change of indexes, or in a table that
 * refers to itself, the rename is made in place, but MySQL 5.7 can lose the foreign key.
 */
public final class ForeignKeyColumnRenamedBesideCopy implements SeparateRename {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A foreign key's column is renamed beside a change that may copy the table or "
        + "changes an index";
  }

  @Override
  public String problem() {
    return "The server renames a foreign key's column only in place, and not safely beside "
        + "other work (error 1846).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT, n INT,
      CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child CHANGE parent_id owner_id INT, MODIFY n BIGINT;
    """;
  }

  @Override
  public String caseName() {
    return "foreign-key-column-is-renamed-beside-a-copy";
  }

  @Override
  public boolean isNeededAt(Link.End end, boolean addsForeignKey) {
    LinkedTable table = end.table();
    boolean mayBeCopied = addsForeignKey || table.mayBeCopied();
    return mayBeCopied || table.has(Change.OfIndex.class) || refersToItself(table);
  }

  private static boolean refersToItself(LinkedTable table) {
    return table.oldForeignKeys().stream()
        .anyMatch(
            foreignKey ->
                foreignKey.reference().parent().in(table.name().database()).equals(table.name()));
  }
}
