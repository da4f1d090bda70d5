package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.schema.Column;
import java.util.Optional;
import java.util.function.Predicate;

/** What becomes of a column while part of its change waits for a later statement. */
final class WaitingColumns {
  private WaitingColumns() {}

  /** Whether the statement would have to give the whole definition of a column of the target. */
  static boolean isDefined(Column column, Transition transition, Predicate<Column> isMoved) {
    return !transition.current().columns().contains(column) || isMoved.test(column);
  }

  /**
   * The old column, if all of its change can wait. Otherwise it should get the rest of its change
   * at once, so that the table is rebuilt only once.
   */
  static Optional<Column> unchanged(Column column, Transition transition) {
    return transition
        .current()
        .column(column.name())
        .filter(old -> old.expressions().isEmpty() && column.generation() == null)
        .filter(old -> old.hasTypeOf(column) && old.nullable() == column.nullable())
        .filter(old -> !old.autoIncrement() && !column.autoIncrement())
        .filter(old -> !old.invisible() || column.invisible() || keepsVisibleColumn(transition));
  }

  /** A table must have a visible column even while those that become visible wait (error 4028). */
  private static boolean keepsVisibleColumn(Transition transition) {
    return transition.target().columns().stream()
        .filter(column -> !column.invisible())
        .anyMatch(
            column ->
                transition.current().column(column.name()).filter(Column::invisible).isEmpty());
  }
}
