package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.CheckRevalidation;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A foreign key's column becomes NOT NULL only in place, and anything else in the statement may
 * make it a copy, even another foreign key that is added again. Under a cascading action, the
 * servers may refuse the change in either direction.
 */
public final class ForeignKeyColumnChangesNullability implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A foreign key's column becomes `NOT NULL` in a table that may be copied, or "
        + "changes its nullability under a cascading action";
  }

  @Override
  public String problem() {
    return "The server may refuse `NULL` or `NOT NULL` for a column that a foreign key uses "
        + "(errors 1832, 1833).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT, n INT,
      CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child MODIFY parent_id INT NOT NULL, MODIFY n BIGINT;
    """;
  }

  @Override
  public String caseName() {
    return "re-added-key-disturbs-its-neighbour";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    boolean cascades = end.link().foreignKey().reference().cascades();
    return end.changes(Change.ColumnRedefined.class)
        .filter(change -> change.before().nullable() != change.after().nullable())
        .anyMatch(change -> cascades || (!change.after().nullable() && mayBeCopied(end)));
  }

  private static boolean mayBeCopied(Link.End end) {
    return end.link().context().addsForeignKeyTo(end.table())
        || end.table().mayBeCopied()
        || CheckRevalidation.happensIn(end.after(), end.flavor());
  }
}
