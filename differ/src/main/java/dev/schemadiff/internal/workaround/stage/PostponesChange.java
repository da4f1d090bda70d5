package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import java.util.function.Predicate;

/**
 * A workaround that keeps a change out of the table's main statement. It is asked again about the
 * next statement, until nothing is left to wait.
 */
public interface PostponesChange extends Workaround {

  /**
   * The goal without what must wait, or as it is if nothing must.
   *
   * @param goal the target, less what the workarounds before this one have postponed
   * @param transition in which the columns have their new names already
   * @param isMoved whether the statement would give a column of the target another place
   */
  Table postpone(Table goal, Transition transition, Predicate<Column> isMoved);

  @Override
  default Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }
}
