package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * InnoDB numbers stored columns without counting the virtual ones. When it looks for the parent's
 * index after a copy of the child, it may find an earlier index on the virtual column that stands
 * at the referenced column's number. If their types differ, the copy fails halfway. So the foreign
 * key must be absent throughout the child's statement.
 */
public final class ChildCopiedUnderVirtualIndex
    implements ForeignKeyRecreation, EarlyForeignKeyDrop, LateForeignKeyAddition {
  @Override
  public Releases releases() {
    return Releases.MYSQL.before("8.0");
  }

  @Override
  public String change() {
    return "A child is copied, and its parent has an index on a virtual column that stands "
        + "before the referenced one";
  }

  @Override
  public String problem() {
    return "MySQL 5.7 may confuse the parent's indexes as it copies the child, and lose the "
        + "child table (error 1025).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (a INT, v CHAR(12) AS (a) VIRTUAL, id INT, KEY (id), UNIQUE (v));
    CREATE TABLE child (id INT, n INT, FOREIGN KEY (id) REFERENCES parent (id));
    ALTER TABLE child MODIFY n BIGINT;
    """;
  }

  @Override
  public String caseName() {
    return "child-is-copied-under-a-parent-with-a-unique-virtual-column";
  }

  @Override
  public boolean recreates(Link link) {
    String referenced = link.foreignKey().reference().parentColumns().get(0);
    boolean mayBeCopied =
        link.child().mayBeCopied() || link.context().addsForeignKeyTo(link.child());
    return mayBeCopied
        && Stream.of(link.parent().before(), link.parent().after())
            .anyMatch(parent -> parent != null && findsVirtualIndexFirst(parent, referenced));
  }

  @Override
  public boolean dropsEarly(Link link) {
    return link.isKept() && recreates(link);
  }

  @Override
  public boolean addsLate(Link link) {
    return link.isKept() && link.child().isAltered() && recreates(link);
  }

  private static boolean findsVirtualIndexFirst(Table parent, String referenced) {
    int number =
        parent.columns().stream()
            .filter(column -> !column.isVirtual())
            .map(Column::name)
            .toList()
            .indexOf(referenced);
    if (number < 0) {
      return false;
    }
    Column mistaken = parent.columns().get(number);
    return mistaken.isVirtual()
        && !mistaken.hasTypeOf(parent.column(referenced).orElseThrow())
        && parent.indexes().values().stream()
            .map(Index::shape)
            .sorted(Comparator.comparing(IndexShape::kind))
            .map(index -> index.columns().get(0))
            .takeWhile(first -> !first.equals(referenced))
            .anyMatch(mistaken.name()::equals);
  }
}
