package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.Change.Kind;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A plan alters the child first where it can. It cannot if the two are one table, if their foreign
 * keys form a cycle, or if the child is to be dropped, which comes last.
 */
public final class ParentChangesBeforeChild implements Workaround {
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
    return "A foreign key goes, and the columns or index that it refers to change before its"
        + " own table can";
  }

  @Override
  public String problem() {
    return "The server protects a parent's columns and index while a foreign key refers to "
        + "them (errors 1025, 1553, 1829, 1833).";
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
    ALTER TABLE parent DROP PRIMARY KEY;
    """;
  }

  @Override
  public String caseName() {
    return "self-reference-goes-with-its-parent-index";
  }
}
