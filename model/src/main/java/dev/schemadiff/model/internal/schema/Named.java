package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.text.ObjectName;

/** An object under its full name. */
public record Named<T extends SchemaObject>(ObjectName name, T object) {}
