package dev.schemadiff.internal.workaround.copy;

import dev.schemadiff.model.internal.flavor.Releases;

/**
 * MyISAM leaves its index file as it is while the same columns stay indexed. An index that is
 * dropped and added again then keeps its old block size. If it gets another place among the
 * indexes, the file no longer matches the table's definition.
 */
public final class MyisamIndexAddedAgain implements ForcedCopy {
  @Override
  public Releases releases() {
    return Releases.MYSQL;
  }

  @Override
  public String change() {
    return "A MyISAM index is dropped and added with other options";
  }

  @Override
  public String problem() {
    return "In place, MyISAM may keep the old block size, or be left corrupt (error 1034).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, b BIGINT, KEY by_a (a), KEY by_b (b)) ENGINE=MyISAM;
    ALTER TABLE t DROP KEY by_a, ADD KEY by_a (a) COMMENT 'new';
    """;
  }

  @Override
  public String caseName() {
    return "myisam-index-gets-a-comment";
  }

  @Override
  public boolean isNeeded(UnforcedAlter alter) {
    return alter.keepsMyisamIndexFile() && !alter.readdedIndexes().isEmpty();
  }
}
