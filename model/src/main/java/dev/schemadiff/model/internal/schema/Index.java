package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.text.Origin;
import org.jspecify.annotations.Nullable;

/**
 * An index.
 *
 * @param traces what the server remembers of it that is no difference
 */
public record Index(String name, IndexShape shape, Aside<Traces> traces, Origin origin) {
  public static final String PRIMARY = "PRIMARY";

  /**
   * What bears only on later statements.
   *
   * @param implicit whether a foreign key brought the index, in which case the server drops it once
   *     another serves
   * @param dormant a USING that the present engine ignores
   */
  public record Traces(boolean implicit, IndexShape.@Nullable Using dormant) {}

  public boolean isImplicit() {
    return traces.value().implicit();
  }

  public Index asImplicit() {
    return new Index(name, shape, new Aside<>(new Traces(true, traces.value().dormant())), origin);
  }

  public Index asExplicit() {
    return new Index(name, shape, new Aside<>(new Traces(false, traces.value().dormant())), origin);
  }

  public Index withName(String other) {
    return new Index(other, shape, traces, origin);
  }

  public Index withShape(IndexShape other) {
    return new Index(name, other, traces, origin);
  }
}
