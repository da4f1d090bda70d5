package dev.schemadiff.internal.apply;

import dev.schemadiff.internal.apply.StatementResult.State;

/**
 * How a statement has ended, after all its tries.
 *
 * @param error empty if it is done, unless the connection was lost meanwhile
 * @param errorNumber the server's, or 0
 */
record Attempt(State state, int tries, String error, int errorNumber, Cause cause) {
  /** Why the run cannot go on. */
  enum Cause {
    NONE,
    LOCK_WAIT,
    CANCELLED,
    CONNECTION_LOST,
    /** The server has refused the statement, or the online tool has failed. */
    ERROR
  }

  static Attempt done(int tries) {
    return new Attempt(State.DONE, tries, "", 0, Cause.NONE);
  }

  boolean succeeded() {
    return cause == Cause.NONE;
  }

  Attempt in(State other) {
    return new Attempt(other, tries, error, errorNumber, cause);
  }
}
