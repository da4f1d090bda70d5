package dev.schemadiff.internal.pull.edit;

import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.text.ObjectName;

/** An object of a schema, by its kind and by its name as a comparison has it. */
public record Subject(ObjectKind kind, ObjectName name) {
  @Override
  public String toString() {
    return kind.noun() + " " + name;
  }
}
