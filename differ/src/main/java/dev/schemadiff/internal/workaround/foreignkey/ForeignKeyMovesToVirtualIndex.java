package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;

/**
 * After a rename in place, InnoDB looks again for the index of each foreign key. It numbers virtual
 * and stored columns separately, and may take an index on a virtual column for the one that it
 * wants.
 */
public final class ForeignKeyMovesToVirtualIndex implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.MYSQL.before("8.0");
  }

  @Override
  public String change() {
    return "A foreign key's column is renamed in a table with a unique index on a virtual "
        + "column";
  }

  @Override
  public String problem() {
    return "MySQL 5.7 may attach a foreign key to the index on the virtual column, which then"
        + " cannot be dropped (error 1553).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (v INT AS (a) VIRTUAL, a INT, b INT, UNIQUE by_v (v),
      FOREIGN KEY (a) REFERENCES parent (id), FOREIGN KEY (b) REFERENCES parent (id));
    ALTER TABLE child CHANGE b c INT;
    ALTER TABLE child DROP KEY by_v;
    """;
  }

  @Override
  public String caseName() {
    return "rename-beside-a-unique-virtual-column";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    return end.renamedColumns() > 0
        && end.before().indexes().values().stream()
            .map(Index::shape)
            .filter(index -> index.kind().isUnique())
            .flatMap(index -> index.columns().stream())
            .flatMap(name -> end.before().column(name).stream())
            .anyMatch(Column::isVirtual);
  }
}
