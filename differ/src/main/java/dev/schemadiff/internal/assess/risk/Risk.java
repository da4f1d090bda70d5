package dev.schemadiff.internal.assess.risk;

import dev.schemadiff.internal.compare.Change;
import java.util.Optional;

/**
 * Why a statement is not safe. One without any risk is.
 *
 * @param cause the change that brings the risk, unless the statement changes no definition
 */
public record Risk(Kind kind, String reason, Optional<? extends Change> cause) {
  /** The sorts of risk. */
  public enum Kind {
    DESTRUCTIVE,
    MAY_FAIL,
    BREAKING
  }

  @Override
  public String toString() {
    return kind.name().replace('_', ' ') + ": " + reason;
  }
}
