package dev.schemadiff.internal.workaround.clause;

import static dev.schemadiff.model.internal.flavor.Capability.KEEPS_ENGINE_CHOSEN_BLOCK_SIZE;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.index.IndexBlockSizes;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Table;

/** Adds each index again when the table's KEY_BLOCK_SIZE changes. */
public final class IndexKeepsOldBlockSize implements AddsIndexAgain {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A table's `KEY_BLOCK_SIZE` changes";
  }

  @Override
  public String problem() {
    return "An index would keep the table's old `KEY_BLOCK_SIZE` as its own.";
  }

  @Override
  public String remedy() {
    return "The indexes are dropped and added again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, KEY k (a)) KEY_BLOCK_SIZE=8;
    ALTER TABLE t KEY_BLOCK_SIZE=4;
    """;
  }

  @Override
  public String caseName() {
    return "block-size-changes-under-indexes";
  }

  @Override
  public boolean addsAgain(Index old, Index goal, PlannedAlter alter) {
    Table after = alter.after();
    return alter.before().blockSize() != after.blockSize()
        && !takesFirstBlockSize(alter)
        && !IndexBlockSizes.areHidden(
            after.engine(), after.options(), after.partitioning() != null, alter.flavor());
  }

  /**
   * In MySQL, the indexes of an InnoDB table that had no block size take the new one. In MariaDB an
   * index may still have a size from an earlier engine, which shows only once the table has one.
   */
  private static boolean takesFirstBlockSize(PlannedAlter alter) {
    return alter.before().blockSize() == 0
        && alter.after().engine().equals(Engine.INNODB)
        && !alter.flavor().has(KEEPS_ENGINE_CHOSEN_BLOCK_SIZE);
  }
}
