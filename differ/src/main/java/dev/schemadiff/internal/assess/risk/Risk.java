package dev.schemadiff.internal.assess.risk;

/** Why a statement is not safe. One without any risk is. */
public record Risk(Kind kind, String reason) {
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
