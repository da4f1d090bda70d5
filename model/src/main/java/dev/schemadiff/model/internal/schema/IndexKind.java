package dev.schemadiff.model.internal.schema;

/** The sorts of index. */
public enum IndexKind {
  PRIMARY,
  UNIQUE,
  PLAIN,
  FULLTEXT,
  SPATIAL,
  VECTOR;

  public boolean isUnique() {
    return this == PRIMARY || this == UNIQUE;
  }

  /** Whether it sorts its values, and so can serve a foreign key. */
  public boolean isOrdered() {
    return isUnique() || this == PLAIN;
  }
}
