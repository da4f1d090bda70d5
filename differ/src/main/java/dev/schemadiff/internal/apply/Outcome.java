package dev.schemadiff.internal.apply;

import dev.schemadiff.model.Diagnostic;
import java.util.List;

/**
 * How a run has ended.
 *
 * @param statements all those of the plan, whether they ran or not
 * @param problems why it has not succeeded
 */
public record Outcome(Status status, List<StatementResult> statements, List<Diagnostic> problems) {
  /** The ways in which a run ends. */
  public enum Status {
    /** The plan has run, and the database has been read back as equal. */
    DONE,
    /** There was nothing to do. */
    UNCHANGED,
    /** A safety gate has stopped it before the first statement. */
    REFUSED,
    FAILED,
    CANCELLED,
    /** Every statement has run, and yet the database differs. */
    DIFFERS
  }

  public boolean succeeded() {
    return status == Status.DONE || status == Status.UNCHANGED;
  }
}
