package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.workaround.Workaround;
import java.util.List;

/**
 * A workaround that splits or amends the stages before the table's main statement, once every
 * {@link PreparesTable} has been asked.
 */
public interface RevisesEarlyStages extends Workaround {

  /**
   * The stages as they must be. There is always at least one. A stage that equals the current table
   * or an earlier stage gets no statement.
   */
  List<Stage> revise(List<Stage> stages, Transition transition);

  @Override
  default Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }
}
