package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;

/**
 * The server creates an index for a foreign key that has none. If a second index comes to serve the
 * foreign key, the next ALTER TABLE may drop or replace the first. It cannot do so while it renames
 * one of its columns.
 */
public final class ForeignKeyColumnRenamedWithSpareIndex
    implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A foreign key's column is renamed while the index that the server made for it "
        + "has become redundant";
  }

  @Override
  public String problem() {
    return "The server would replace the foreign key's index, which it cannot do while "
        + "renaming its column (error 1553).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (id VARCHAR(10) PRIMARY KEY, a VARCHAR(10),
      CONSTRAINT up FOREIGN KEY (a) REFERENCES t (id), KEY spare (a(10)));
    ALTER TABLE t CHANGE a b VARCHAR(10), DROP KEY spare;
    """;
  }

  @Override
  public String caseName() {
    return "key-column-is-renamed-beside-a-rival-index";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    if (end.renamedColumns() == 0) {
      return false;
    }
    Table table = end.before();
    List<KeyPart> parts = end.columns().stream().map(KeyPart::of).toList();
    List<Index> serving =
        table.indexes().values().stream()
            .filter(index -> table.asBuilt(index).startsWith(parts, true))
            .toList();
    return serving.size() > 1 && serving.stream().anyMatch(Index::isImplicit);
  }
}
