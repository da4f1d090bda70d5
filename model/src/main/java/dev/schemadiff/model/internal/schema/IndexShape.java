package dev.schemadiff.model.internal.schema;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The definition of an index: all of it but its name. Two indexes of the same shape differ only by
 * a RENAME INDEX.
 *
 * @param blockSize KEY_BLOCK_SIZE, or 0 where it is the table's
 * @param hidden INVISIBLE in MySQL, IGNORED in MariaDB
 * @param attributes engine attributes and engine-defined options, with their values as SQL
 */
public record IndexShape(
    IndexKind kind,
    List<KeyPart> parts,
    @Nullable Using using,
    int blockSize,
    @Nullable String parser,
    @Nullable String comment,
    boolean hidden,
    Map<String, String> attributes) {
  /** How the index is organized. */
  public enum Using {
    BTREE,
    HASH
  }

  public static IndexShape of(IndexKind kind, List<KeyPart> parts) {
    return new IndexShape(kind, parts, null, 0, null, null, false, Map.of());
  }

  public static IndexShape on(IndexKind kind, List<String> columns) {
    return of(kind, KeyPart.of(columns));
  }

  public IndexShape withParts(IndexKind newKind, List<KeyPart> others) {
    return new IndexShape(newKind, others, using, blockSize, parser, comment, hidden, attributes);
  }

  public IndexShape asPlain() {
    return withParts(IndexKind.PLAIN, parts);
  }

  public IndexShape withStorage(@Nullable Using newUsing, int newBlockSize) {
    return new IndexShape(kind, parts, newUsing, newBlockSize, parser, comment, hidden, attributes);
  }

  public IndexShape withComment(@Nullable String other) {
    return new IndexShape(kind, parts, using, blockSize, parser, other, hidden, attributes);
  }

  public IndexShape withHidden(boolean other) {
    return new IndexShape(kind, parts, using, blockSize, parser, comment, other, attributes);
  }

  public IndexShape renameColumns(UnaryOperator<String> rename) {
    return withParts(kind, parts.stream().map(part -> part.renameColumns(rename)).toList());
  }

  public List<String> columns() {
    List<String> columns = new ArrayList<>(parts.size());
    for (KeyPart part : parts) {
      columns.addAll(part.columns());
    }
    return Collections.unmodifiableList(columns);
  }

  /**
   * The index as the engine builds it: a period WITHOUT OVERLAPS becomes its end column and then
   * its start column.
   */
  public IndexShape withColumnsOf(Collection<Period> periods) {
    if (periods.isEmpty()) {
      return this;
    }
    return withParts(
        kind,
        parts.stream()
            .flatMap(
                part ->
                    part.period()
                        ? periods.stream()
                            .filter(period -> period.name().equalsIgnoreCase(part.column()))
                            .flatMap(period -> Stream.of(period.end(), period.start()))
                            .map(KeyPart::of)
                        : Stream.of(part))
            .toList());
  }

  /** Whether the index is sorted and starts with these columns, with the same prefixes. */
  public boolean startsWith(List<KeyPart> leading, boolean anyDirection) {
    if (!kind.isOrdered() || leading.size() > parts.size()) {
      return false;
    }
    for (int i = 0; i < leading.size(); i++) {
      KeyPart own = parts.get(i);
      KeyPart wanted = leading.get(i);
      boolean sameColumn = own.column() != null && own.column().equalsIgnoreCase(wanted.column());
      boolean sameDirection = anyDirection || own.descending() == wanted.descending();
      if (!sameColumn || own.prefix() != wanted.prefix() || !sameDirection) {
        return false;
      }
    }
    return true;
  }
}
