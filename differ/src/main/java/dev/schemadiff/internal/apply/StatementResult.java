package dev.schemadiff.internal.apply;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What has become of one statement of a plan.
 *
 * @param sql with asterisks for any password
 * @param attempts how often it was sent, as each wait for a lock is short
 * @param tool the online tool that it is handed to, if it is
 * @param errorNumber the server's, or 0
 */
public record StatementResult(
    int number,
    String sql,
    State state,
    @Nullable Instant started,
    Duration time,
    int attempts,
    @Nullable String tool,
    @Nullable String error,
    int errorNumber) {
  /** Whether it has taken effect. */
  public enum State {
    DONE,
    FAILED,
    CANCELLED,
    /** The connection was lost, and the server did not show what had become of the statement. */
    UNKNOWN,
    /** It dropped a program, and the old definition has been put back. */
    UNDONE,
    NOT_RUN
  }

  StatementResult undone() {
    return new StatementResult(
        number, sql, State.UNDONE, started, time, attempts, tool, error, errorNumber);
  }
}
