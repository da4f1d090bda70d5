package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Collections;
import java.util.List;

/**
 * InnoDB appends the primary key to every index, so an index on (a) serves a reference to (a, id).
 * It does not count that in the statement which adds the index.
 */
public final class ForeignKeyOnAppendedPrimaryKey implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A foreign key comes to rely on the primary key that InnoDB appends to a new "
        + "index of its parent";
  }

  @Override
  public String problem() {
    return "InnoDB does not let go of the parent's old index for a new one that is shorter "
        + "than the foreign key (error 1553).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY, a INT, UNIQUE whole (a, id));
    CREATE TABLE child (a INT, id INT, FOREIGN KEY (a, id) REFERENCES parent (a, id));
    ALTER TABLE parent DROP KEY whole, ADD KEY short (a);
    """;
  }

  @Override
  public String caseName() {
    return "reference-comes-to-rely-on-the-appended-primary-key";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    List<String> referenced = end.columns();
    if (!end.isParent() || referenced.size() == 1 || !end.table().has(Change.OfIndex.class)) {
      return false;
    }
    List<List<String>> old = indexedColumns(end.before());
    for (List<String> columns : indexedColumns(end.after())) {
      boolean coversAll = Collections.indexOfSubList(columns, referenced) == 0;
      boolean servesAlready = old.contains(columns) && columns.indexOf(referenced.get(0)) == 0;
      if (coversAll || servesAlready) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean concernsIndexes() {
    return true;
  }

  private static List<List<String>> indexedColumns(Table table) {
    return table.indexes().values().stream().map(index -> table.asBuilt(index).columns()).toList();
  }
}
