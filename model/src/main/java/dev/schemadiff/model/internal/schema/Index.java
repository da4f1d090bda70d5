package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.flavor.Capability.FORGETS_IGNORED_HASH;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An index: its name, its definition, and what else the server remembers of it. */
public record Index(String name, IndexShape shape, Remembered remembered, Origin origin) {
  public static final String PRIMARY = "PRIMARY";

  /**
   * What the server keeps of an index but SHOW CREATE TABLE does not show. It decides what later
   * statements do.
   *
   * @param implicit whether the server made the index for a foreign key. It then drops it as soon
   *     as another index can serve the foreign key.
   * @param ignoredUsing a USING that the present engine ignores
   * @param ignoredDesc the positions of the parts with a DESC that the present engine ignores
   */
  public record Remembered(
      boolean implicit, IndexShape.@Nullable Using ignoredUsing, List<Integer> ignoredDesc) {
    public static final Remembered NOTHING = new Remembered(false, null, List.of());
  }

  /** The USING that the index was defined with, if the present engine ignores it. */
  public IndexShape.@Nullable Using ignoredUsing() {
    return remembered.ignoredUsing();
  }

  /** The ignored USING that the server still has at the table's next ALTER. */
  public IndexShape.@Nullable Using rememberedUsing(Flavor flavor) {
    IndexShape.Using using = ignoredUsing();
    return using == IndexShape.Using.HASH && flavor.has(FORGETS_IGNORED_HASH) ? null : using;
  }

  /**
   * Its parts with each DESC that the present engine ignores, as the next engine will have them.
   */
  public List<KeyPart> partsWithIgnoredDesc() {
    List<KeyPart> parts = new ArrayList<>(shape.parts());
    for (int position : remembered.ignoredDesc()) {
      KeyPart part = parts.get(position);
      parts.set(position, new KeyPart(part.column(), null, part.prefix(), true, false));
    }
    return parts;
  }

  /** Whether the server made the index for a foreign key. */
  public boolean isImplicit() {
    return remembered.implicit();
  }

  public Index asImplicit() {
    return withImplicit(true);
  }

  public Index asExplicit() {
    return withImplicit(false);
  }

  private Index withImplicit(boolean implicit) {
    return new Index(
        name, shape, new Remembered(implicit, ignoredUsing(), remembered.ignoredDesc()), origin);
  }

  public Index withName(String other) {
    return new Index(other, shape, remembered, origin);
  }

  public Index withShape(IndexShape other) {
    return new Index(name, other, remembered, origin);
  }
}
