package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.Change.Kind;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Optional;

/**
 * A workaround that makes a change before the table's main statement. All such changes share one
 * ALTER TABLE, in which the columns still have their old names.
 */
public interface PreparesTable extends Workaround {

  /**
   * The stage with this workaround's change, or as it is if the table needs none.
   *
   * @param stage the current table, with the changes of the workarounds before this one
   */
  Table prepare(Table stage, Transition transition);

  /** Whether the change must be complete before the next workarounds are asked. */
  default boolean needsOwnStatement() {
    return false;
  }

  /** Whether it has a change to make that had to wait until the table reached this stage. */
  default boolean needsAnotherStage(Table stage, Transition transition) {
    return false;
  }

  /** What running code may notice of a stage's change until the table's main statement. */
  default Optional<String> breakage(Change change) {
    return Optional.empty();
  }

  @Override
  default Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }
}
