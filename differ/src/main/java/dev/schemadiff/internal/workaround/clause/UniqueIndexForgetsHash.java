package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.index.IndexRules;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;

/** Adds a unique index again in each ALTER TABLE, if it is a hash only because it says so. */
public final class UniqueIndexForgetsHash implements AddsIndexAgain {

  @Override
  public Releases releases() {
    return Capability.LONG_UNIQUE_INDEXES.releases();
  }

  @Override
  public String change() {
    return "Any change to a table whose unique index says `USING HASH`, and is short enough to do"
        + " without";
  }

  @Override
  public String problem() {
    return "MariaDB forgets `USING HASH` at each `ALTER TABLE`, unless the index is too long for a"
        + " B-tree.";
  }

  @Override
  public String remedy() {
    return "The index is dropped and added again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, UNIQUE k (a) USING HASH);
    ALTER TABLE t ADD b INT;
    """;
  }

  @Override
  public String caseName() {
    return "chosen-hash-survives-another-change";
  }

  @Override
  public boolean addsAgain(Index old, Index goal, PlannedAlter alter) {
    IndexShape shape = old.shape();
    if (shape.using() != IndexShape.Using.HASH || alter.before().engine().hasHashIndexes()) {
      return false;
    }
    // An early statement may forget the hash, as the main one restores it.
    if (alter.isEarly() && !lacksPartitioningColumn(shape, alter.after())) {
      return false;
    }
    IndexShape left =
        alter.after().hasRowStartAndEnd()
            ? shape
            : SystemTimeColumns.removeFrom(shape, alter.before());
    return !IndexRules.needsHash(left.renameColumns(alter::newName), alter.after());
  }

  /** A unique index must have every partitioning column, unless it is a hash. */
  private static boolean lacksPartitioningColumn(IndexShape shape, Table table) {
    return table.partitioning() != null
        && !shape.columns().containsAll(table.partitioning().columns());
  }
}
