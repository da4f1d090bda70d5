package dev.schemadiff;

import java.util.Optional;

/**
 * A reason why a step of a plan is not safe.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Risk {
  /** The sorts of risk. Later releases may add constants. */
  enum Kind {
    /** The step may discard or alter data. */
    DESTRUCTIVE,
    /** The step may fail on the rows that exist. */
    MAY_FAIL,
    /** The step may break an application, view or program that was written for the old schema. */
    BREAKING
  }

  /** Its sort. */
  Kind kind();

  /** What may happen, such as {@code drops column `age` and its data}. */
  String reason();

  /**
   * The change between the schemas that causes it. If a foreign key is dropped for a moment so that
   * its column can be retyped, that is the change of type. It is empty only where no one change
   * accounts for the step, as for a trigger that is created again to let another pass it.
   */
  Optional<Change> change();
}
