package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import java.util.Objects;

/**
 * Both ends of a foreign key must have matching types, and one statement changes only one table.
 * The servers also refuse to make such a column AUTO_INCREMENT or generated, or to stop it being
 * so.
 */
public final class ForeignKeyColumnRetyped implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A column at either end of a foreign key changes its type, collation, "
        + "`AUTO_INCREMENT` or expression";
  }

  @Override
  public String problem() {
    return "The server does not redefine a column while a foreign key uses it (errors 1832, "
        + "1833, 3780).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT,
      CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE parent MODIFY id BIGINT;
    """;
  }

  @Override
  public String caseName() {
    return "reject-fk-widen-both-sides";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    return end.changes(Change.ColumnRetyped.class).findAny().isPresent()
        || end.changes(Change.ColumnRedefined.class)
            .anyMatch(
                change ->
                    getsValuesAnotherWay(
                        end.before().column(change.after().name()).orElseThrow(), change.after()));
  }

  private static boolean getsValuesAnotherWay(Column old, Column now) {
    return old.autoIncrement() != now.autoIncrement()
        || !Objects.equals(old.generation(), now.generation());
  }
}
