package dev.schemadiff.internal.lint.mistake;

import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.ObjectName;

/**
 * An object as a server is asked to create it.
 *
 * @param schema all that exists beside it, in which to look up what it refers to
 * @param options which tell what is left out of the schema, and may exist all the same
 */
public record Definition<T extends SchemaObject>(
    ObjectName name, T object, Schema schema, ServerSettings server, Options options) {

  public Subject subject() {
    return Subject.of(object.kind(), name);
  }

  public Flavor flavor() {
    return server.flavor();
  }

  public boolean has(Capability capability) {
    return flavor().has(capability);
  }
}
