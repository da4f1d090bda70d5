package dev.schemadiff.internal.pull.table;

/** How small the edits to an object are. Each is tried when the one before it has not done. */
public enum Precision {
  /** Only the attributes and tokens that differ. */
  TOKENS,
  /** The whole of each column, index or constraint that differs. */
  LINES,
  /** The whole statement. */
  STATEMENT;

  public Precision coarser() {
    return this == TOKENS ? LINES : STATEMENT;
  }
}
