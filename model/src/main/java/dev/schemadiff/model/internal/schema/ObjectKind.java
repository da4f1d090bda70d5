package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.text.Names.fold;

/** The sorts of object in a database. */
public enum ObjectKind {
  SEQUENCE,
  TABLE,
  FUNCTION,
  VIEW,
  PROCEDURE,
  TRIGGER,
  EVENT;

  /** Tables, views and sequences share one set of names. */
  public boolean isRelation() {
    return this == TABLE || this == VIEW || this == SEQUENCE;
  }

  public String noun() {
    return fold(name());
  }
}
