package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.TypeKind;

/**
 * A foreign key to its own table can usually go in the statement that changes its columns. But when
 * MariaDB resizes a string in place, it still counts a foreign key that the statement drops.
 */
public final class OwnParentColumnResized implements EarlyForeignKeyDrop {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A string column is resized that a foreign key of its own table refers to";
  }

  @Override
  public String problem() {
    return "MariaDB protects a referenced column even in the statement that drops its "
        + "foreign key (error 1833).";
  }

  @Override
  public String remedy() {
    return "The foreign key is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a VARCHAR(10), b VARCHAR(10), KEY (b), CONSTRAINT up FOREIGN KEY (a) REFERENCES t (b));
    ALTER TABLE t DROP FOREIGN KEY up, MODIFY a VARCHAR(20), MODIFY b VARCHAR(20);
    """;
  }

  @Override
  public String caseName() {
    return "own-parent-column-grows";
  }

  @Override
  public boolean dropsEarly(Link link) {
    return link.isKept()
        && link.refersToOwnTable()
        && link.alteredParentEnd().stream()
            .flatMap(end -> end.changes(Change.ColumnRetyped.class))
            .anyMatch(OwnParentColumnResized::staysSameKindOfString);
  }

  private static boolean staysSameKindOfString(Change.ColumnRetyped change) {
    TypeKind kind = change.after().type().kind();
    return kind.isSizedString() && kind == change.before().type().kind();
  }
}
