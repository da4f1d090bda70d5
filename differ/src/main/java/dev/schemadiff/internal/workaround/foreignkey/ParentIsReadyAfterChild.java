package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A plan creates or alters the parent first where it can. It cannot if their foreign keys form a
 * cycle, or if the two are one table and its statement changes the foreign key's columns or the
 * index that it needs.
 */
public final class ParentIsReadyAfterChild implements Workaround {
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
    return "A new foreign key refers to columns or an index that come no sooner than its own"
        + " table's statement";
  }

  @Override
  public String problem() {
    return "A foreign key needs its parent's columns and index to be there already (errors "
        + "1215, 1822, 1824, 1005).";
  }

  @Override
  public String remedy() {
    return "It is added after the tables are ready.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE a (id INT PRIMARY KEY, b_id INT, FOREIGN KEY (b_id) REFERENCES b (id));
    """;
  }

  @Override
  public String caseName() {
    return "reject-fk-cycle-create";
  }
}
