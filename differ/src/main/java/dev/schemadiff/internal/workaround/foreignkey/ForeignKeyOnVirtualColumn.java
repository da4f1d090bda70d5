package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;

/**
 * Only MariaDB allows a foreign key on a virtual column. A new KEY_BLOCK_SIZE counts too, as the
 * indexes are dropped and added for it.
 */
public final class ForeignKeyOnVirtualColumn implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "The indexes of a table change while a foreign key uses one of its virtual " + "columns";
  }

  @Override
  public String problem() {
    return "MariaDB cannot move a foreign key on a virtual column from one index to another "
        + "(error 1553).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (id INT PRIMARY KEY, a INT, v INT AS (a) VIRTUAL, KEY by_v (v),
      FOREIGN KEY (v) REFERENCES t (id));
    ALTER TABLE t DROP KEY by_v, ADD KEY wider (v, a);
    """;
  }

  @Override
  public String caseName() {
    return "key-on-a-virtual-column-changes-index";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    boolean changesIndexes =
        end.table().has(Change.OfIndex.class)
            || end.before().blockSize() != end.after().blockSize();
    return changesIndexes
        && end.columns().stream()
            .flatMap(name -> end.before().column(name).stream())
            .anyMatch(Column::isVirtual);
  }
}
