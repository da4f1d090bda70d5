package dev.schemadiff.internal.workaround.copy;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Collections;
import java.util.List;

/**
 * The server sorts a table's unique indexes: first those on whole NOT NULL columns, then those with
 * a prefix, and last those that allow NULL. A column that is NOT NULL only through the primary key
 * counts as nullable in CREATE TABLE, so its index moves up at the next ALTER TABLE. MyISAM's index
 * file keeps the old order. A schema does not show in what order the indexes stand, so any table
 * that could be in this state is copied.
 */
public final class MyisamReordersUniqueIndexes implements ForcedCopy {
  @Override
  public Releases releases() {
    return Releases.MYSQL;
  }

  @Override
  public String change() {
    return "A MyISAM table is altered that has a unique index on a column of its primary "
        + "key, and another unique index";
  }

  @Override
  public String problem() {
    return "In place, MySQL may put the unique indexes in another order, and leave the table"
        + " corrupt (error 1034).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, b BIGINT, UNIQUE (b), UNIQUE (a), PRIMARY KEY (a)) ENGINE=MyISAM;
    ALTER TABLE t COMMENT 'new';
    """;
  }

  @Override
  public String caseName() {
    return "myisam-would-sort-its-unique-keys-anew";
  }

  @Override
  public boolean isNeeded(UnforcedAlter alter) {
    if (!alter.keepsMyisamIndexFile()) {
      return false;
    }
    Table table = alter.before();
    List<String> primary =
        table.primaryKey().map(index -> index.shape().columns()).orElse(List.of());
    List<IndexShape> unique =
        table.indexes().values().stream()
            .map(Index::shape)
            .filter(shape -> shape.kind() == IndexKind.UNIQUE)
            .toList();
    return unique.stream()
        .filter(shape -> !Collections.disjoint(shape.columns(), primary))
        .anyMatch(
            shape -> unique.stream().anyMatch(other -> rank(other, table) > rank(shape, table)));
  }

  /** The place of a unique index in the server's order. */
  private static int rank(IndexShape unique, Table table) {
    if (table.columns().stream()
        .anyMatch(column -> column.nullable() && unique.columns().contains(column.name()))) {
      return 2;
    }
    return unique.parts().stream().anyMatch(part -> part.prefix() > 0) ? 1 : 0;
  }
}
