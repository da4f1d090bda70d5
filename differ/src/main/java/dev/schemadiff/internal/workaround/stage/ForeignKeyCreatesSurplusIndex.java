package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;

/** Explains why the index that a new foreign key has just created is dropped. */
public final class ForeignKeyCreatesSurplusIndex implements NeedsCleanup {

  @Override
  public Releases releases() {
    return Capability.USING_HASH_KEEPS_FOREIGN_KEY_INDEX.releases();
  }

  @Override
  public String change() {
    return "A foreign key is added on columns whose index says `USING HASH`";
  }

  @Override
  public String problem() {
    return "MariaDB gives a new foreign key an index of its own beside one that says `USING HASH`.";
  }

  @Override
  public String remedy() {
    return "That index is dropped afterwards.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (id INT PRIMARY KEY, a INT, KEY k (a) USING HASH);
    ALTER TABLE t ADD CONSTRAINT f FOREIGN KEY (a) REFERENCES t (id);
    """;
  }

  @Override
  public String caseName() {
    return "late-foreign-key-leaves-no-index-behind";
  }

  @Override
  public boolean explains(TableDiff leftover) {
    return leftover.changes(Change.IndexDropped.class).stream()
        .anyMatch(dropped -> dropped.before().isImplicit());
  }
}
