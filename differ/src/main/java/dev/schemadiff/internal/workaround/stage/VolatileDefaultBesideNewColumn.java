package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.internal.compare.Volatility;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.Optional;
import java.util.function.Predicate;

/** Keeps a default such as (UUID()) out of a statement that adds any column. */
public final class VolatileDefaultBesideNewColumn implements PostponesChange {

  @Override
  public Releases releases() {
    return Capability.REFUSES_ADDING_VOLATILE_DEFAULT.releases();
  }

  @Override
  public String change() {
    return "A column with a default such as `(UUID())` is defined or moved while a column is added";
  }

  @Override
  public String problem() {
    return "MySQL takes no default that differs from row to row in a statement that adds a column"
        + " (error 1674).";
  }

  @Override
  public String remedy() {
    return "Such a default is set afterwards.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (u CHAR(36));
    ALTER TABLE t MODIFY u CHAR(36) DEFAULT (UUID()), ADD n INT;
    """;
  }

  @Override
  public String caseName() {
    return "volatile-default-is-restated-beside-a-new-column";
  }

  @Override
  public Table postpone(Table goal, Transition transition, Predicate<Column> isMoved) {
    return TableEdits.withColumns(
        goal,
        column ->
            Volatility.hasVolatileDefault(column)
                && addsColumn(transition)
                && WaitingColumns.isDefined(column, transition, isMoved),
        column ->
            WaitingColumns.unchanged(column, transition)
                .or(() -> stillNullable(column, transition).filter(old -> !isMoved.test(column)))
                .orElse(TableEdits.withoutDefault(column)));
  }

  private static boolean addsColumn(Transition transition) {
    return transition.target().columns().stream()
        .anyMatch(
            column ->
                transition
                    .current()
                    .column(column.name())
                    .filter(old -> GeneratedColumns.canBecome(old, column))
                    .isEmpty());
  }

  /**
   * The old column, if it has its default already and lacks only NOT NULL. That waits too, as an
   * INSERT would fail while the column was NOT NULL without a default.
   */
  private static Optional<Column> stillNullable(Column column, Transition transition) {
    return transition
        .current()
        .column(column.name())
        .filter(old -> old.asNotNull().equals(column))
        .filter(old -> old.expressions().stream().allMatch(read -> read.columns().isEmpty()))
        .filter(old -> old.type().kind().family() != TypeKind.Family.SPATIAL);
  }
}
