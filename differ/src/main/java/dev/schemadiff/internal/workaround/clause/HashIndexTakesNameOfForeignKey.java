package dev.schemadiff.internal.workaround.clause;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;

/**
 * Drops an index that says USING HASH where it would otherwise become the index of a new foreign
 * key.
 */
public final class HashIndexTakesNameOfForeignKey implements AddsIndexAgain {

  @Override
  public Releases releases() {
    return Capability.USING_HASH_KEEPS_FOREIGN_KEY_INDEX.releases();
  }

  @Override
  public String change() {
    return "An index that says `USING HASH` would become the index of a new foreign key";
  }

  @Override
  public String problem() {
    return "MariaDB gives a new foreign key an index of its own beside one that says `USING HASH`,"
        + " and needs the name (error 1061).";
  }

  @Override
  public String remedy() {
    return "The old index is dropped.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (id INT PRIMARY KEY, a INT, KEY k (a) USING HASH);
    ALTER TABLE t RENAME KEY k TO f, ADD CONSTRAINT f FOREIGN KEY (a) REFERENCES t (id);
    """;
  }

  @Override
  public String caseName() {
    return "index-that-says-hash-makes-way-for-a-foreign-key";
  }

  @Override
  public boolean addsAgain(Index old, Index goal, PlannedAlter alter) {
    if (!goal.isImplicit() || old.ignoredUsing() != IndexShape.Using.HASH) {
      return false;
    }
    String name = fold(goal.name());
    return alter.after().foreignKeys().containsKey(name)
        && !alter.before().foreignKeys().containsKey(name);
  }
}
