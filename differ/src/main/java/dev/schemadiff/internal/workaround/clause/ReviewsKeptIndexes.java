package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Index;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Like {@link AddsIndexAgain}, for a workaround that must know which of the other indexes stay. */
public interface ReviewsKeptIndexes extends Workaround {

  /**
   * The indexes of the new table that cannot be kept after all.
   *
   * @param kept the old index that each would be, by the new one's name
   */
  List<Index> notKept(Map<String, Index> kept, PlannedAlter alter);

  /** Whether such an index is only dropped, if neither the target nor a foreign key needs it. */
  default boolean addsOnlyIfNeeded() {
    return false;
  }

  /**
   * Whether a table that the plan will drop must have its indexes looked after too. They matter
   * only to the foreign keys that stay until then.
   *
   * @param isNeeded whether such a foreign key may need an index
   */
  default boolean protectsTableToBeDropped(PlannedAlter alter, Predicate<Index> isNeeded) {
    return false;
  }

  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }
}
