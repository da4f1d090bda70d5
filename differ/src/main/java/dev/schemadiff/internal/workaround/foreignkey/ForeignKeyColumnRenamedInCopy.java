package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A foreign key's column is renamed only in place, and in some tables even a statement that only
 * renames is a copy. It is one if an expression or period must be defined again for the new name,
 * or if the table has a unique index that is a hash or WITHOUT OVERLAPS. A FULLTEXT index on the
 * column makes MySQL rebuild the foreign key's own index.
 */
public final class ForeignKeyColumnRenamedInCopy implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A foreign key's column is renamed, and the rename alone copies the table";
  }

  @Override
  public String problem() {
    return "The server renames a foreign key's column only in place, and this rename copies "
        + "the table (error 1846).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT, next_id INT AS (parent_id + 1) STORED,
      CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child CHANGE parent_id owner_id INT, MODIFY next_id INT AS (owner_id + 1) STORED,
      ALGORITHM=COPY;
    """;
  }

  @Override
  public String caseName() {
    return "parent-is-renamed-beside-a-key-without-overlaps";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    if (end.renamedColumns() == 0) {
      return false;
    }
    Table table = end.before();
    boolean alwaysCopied =
        table.indexes().values().stream()
            .map(Index::shape)
            .anyMatch(
                index ->
                    index.using() == IndexShape.Using.HASH
                        || index.parts().stream().anyMatch(KeyPart::period));
    return alwaysCopied || columnsRenamedByCopy(table).anyMatch(end.table()::renames);
  }

  private static Stream<String> columnsRenamedByCopy(Table table) {
    List<String> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      if (column.generation() != null) {
        columns.add(column.name());
      }
      column.expressions().forEach(expression -> columns.addAll(expression.columns()));
    }
    for (Index index : table.indexes().values()) {
      if (index.shape().kind() == IndexKind.FULLTEXT) {
        columns.addAll(index.shape().columns());
      }
      index.shape().parts().stream()
          .flatMap(part -> Stream.ofNullable(part.expression()))
          .forEach(expression -> columns.addAll(expression.columns()));
    }
    table.checks().values().forEach(check -> columns.addAll(check.condition().columns()));
    table
        .periods()
        .values()
        .forEach(period -> columns.addAll(List.of(period.start(), period.end())));
    return columns.stream();
  }
}
