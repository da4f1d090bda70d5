package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

/**
 * What identifies an object in its database. The names of routines and events ignore letter case.
 */
public record ObjectKey(ObjectKind kind, String name) implements Comparable<ObjectKey> {
  public ObjectKey {
    if (!kind.isRelation() && kind != ObjectKind.TRIGGER) {
      name = fold(name);
    }
  }

  @Override
  public int compareTo(ObjectKey other) {
    return kind == other.kind ? name.compareTo(other.name) : kind.compareTo(other.kind);
  }

  @Override
  public String toString() {
    return kind.noun() + " " + quote(name);
  }
}
