package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.flavor.Capability.FORGETS_IGNORED_HASH;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An index.
 *
 * @param traces what the server remembers of it that is no difference
 */
public record Index(String name, IndexShape shape, NotCompared<Traces> traces, Origin origin) {
  public static final String PRIMARY = "PRIMARY";

  /**
   * What bears only on later statements.
   *
   * @param implicit whether a foreign key brought the index, in which case the server drops it once
   *     another serves
   * @param dormant a USING that the present engine ignores
   * @param descending the positions of the parts with a DESC that the present engine ignores
   */
  public record Traces(
      boolean implicit, IndexShape.@Nullable Using dormant, List<Integer> descending) {}

  /** The ignored USING that the server still has at the table's next ALTER. */
  public IndexShape.@Nullable Using rememberedUsing(Flavor flavor) {
    IndexShape.Using dormant = traces.value().dormant();
    return dormant == IndexShape.Using.HASH && flavor.has(FORGETS_IGNORED_HASH) ? null : dormant;
  }

  /** Its parts as another engine would have them. */
  public List<KeyPart> partsWithIgnoredDesc() {
    List<KeyPart> parts = new ArrayList<>(shape.parts());
    for (int position : traces.value().descending()) {
      KeyPart part = parts.get(position);
      parts.set(position, new KeyPart(part.column(), null, part.prefix(), true, false));
    }
    return parts;
  }

  public boolean isImplicit() {
    return traces.value().implicit();
  }

  public Index asImplicit() {
    return withImplicit(true);
  }

  public Index asExplicit() {
    return withImplicit(false);
  }

  private Index withImplicit(boolean implicit) {
    return new Index(
        name,
        shape,
        new NotCompared<>(new Traces(implicit, traces.value().dormant(), traces.value().descending())),
        origin);
  }

  public Index withName(String other) {
    return new Index(other, shape, traces, origin);
  }

  public Index withShape(IndexShape other) {
    return new Index(name, other, traces, origin);
  }
}
