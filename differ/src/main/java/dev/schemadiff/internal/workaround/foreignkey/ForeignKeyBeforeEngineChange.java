package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.Change.Kind;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.flavor.Releases;

/** The server looks for foreign keys before it reads the rest of the statement. */
public final class ForeignKeyBeforeEngineChange implements EarlyForeignKeyDrop {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A table loses a foreign key and changes its engine";
  }

  @Override
  public String problem() {
    return "The server does not change the engine of a table that has a foreign key, even as"
        + " it drops it (errors 1217, 3776).";
  }

  @Override
  public String remedy() {
    return "The foreign key is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT,
      CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child DROP FOREIGN KEY to_parent, ENGINE=MyISAM;
    """;
  }

  @Override
  public String caseName() {
    return "foreign-key-goes-before-the-engine";
  }

  @Override
  public boolean dropsEarly(Link link) {
    return link.child().has(Change.EngineChanged.class);
  }
}
