package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.text.Origin;

/**
 * An index.
 *
 * @param implicit whether a foreign key brought it, in which case the server drops it once another
 *     index serves
 */
public record Index(String name, IndexShape shape, Aside<Boolean> implicit, Origin origin) {
  public static final String PRIMARY = "PRIMARY";

  public Index withName(String other) {
    return new Index(other, shape, implicit, origin);
  }

  public Index withShape(IndexShape other) {
    return new Index(name, other, implicit, origin);
  }
}
