package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import java.util.function.Predicate;

/**
 * Keeps WITHOUT SYSTEM VERSIONING out of a statement that adds versioning, or that hides the ROW
 * START and ROW END columns.
 */
public final class UnversionedColumnNeedsVersionedTable implements PostponesChange {

  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A column is defined `WITHOUT SYSTEM VERSIONING` as its table gets versioning, or loses"
        + " its `ROW START` and `ROW END` columns";
  }

  @Override
  public String problem() {
    return "MariaDB takes `WITHOUT SYSTEM VERSIONING` only once the table has the versioning that"
        + " it is to keep (error 4124).";
  }

  @Override
  public String remedy() {
    return "The column gets it afterwards.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, b INT);
    ALTER TABLE t MODIFY b INT WITHOUT SYSTEM VERSIONING, ADD SYSTEM VERSIONING;
    """;
  }

  @Override
  public String caseName() {
    return "unversioned-column-waits-for-versioning-to-return";
  }

  @Override
  public Table postpone(Table goal, Transition transition, Predicate<Column> isMoved) {
    return TableEdits.withColumns(
        goal,
        column -> column.unversioned() && mustWait(column, transition, isMoved),
        column ->
            WaitingColumns.unchanged(column, transition)
                .orElse(column)
                .with(early -> early.unversioned = false));
  }

  private static boolean mustWait(Column column, Transition transition, Predicate<Column> isMoved) {
    Table current = transition.current();
    if (!current.versioned()) {
      return WaitingColumns.isDefined(column, transition, isMoved);
    }
    return current.hasRowStartAndEnd() != transition.target().hasRowStartAndEnd()
        && current.column(column.name()).filter(Column::unversioned).isEmpty();
  }
}
