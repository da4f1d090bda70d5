package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;

/**
 * Adds an index again, without the USING that the server remembers, as its table enters an engine
 * that heeds it.
 */
public final class IgnoredUsingTakesEffect implements AddsIndexAgain {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A table moves to `MEMORY`, and an index has a `USING` that the old engine ignored";
  }

  @Override
  public String problem() {
    return "A `USING` that the old engine ignored would take effect in the new one.";
  }

  @Override
  public String remedy() {
    return "The index is dropped and added again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, KEY k (a) USING BTREE);
    ALTER TABLE t ENGINE=MEMORY;
    """;
  }

  @Override
  public String caseName() {
    return "engine-memory-wakes-an-ignored-using";
  }

  @Override
  public boolean addsAgain(Index old, Index goal, PlannedAlter alter) {
    Engine engine = alter.after().engine();
    return !alter.before().engine().equals(engine)
        && engine.hasHashIndexes()
        && old.rememberedUsing(alter.flavor()) != null;
  }
}
