package dev.schemadiff.model.internal.schema;

/** A foreign key. */
public record ForeignKey(String name, Reference reference) {
  public ForeignKey withReference(Reference other) {
    return new ForeignKey(name, other);
  }
}
