package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.text.Origin;

/** Something that a database holds. */
public sealed interface SchemaObject permits Table, Sequence, Program {
  ObjectKind kind();

  String name();

  Origin origin();

  default ObjectKey key() {
    return new ObjectKey(kind(), name());
  }
}
