package dev.schemadiff.model.internal.rules.index;

import static dev.schemadiff.model.internal.flavor.Capability.INDEXES_TEXT_WITHOUT_PREFIX;
import static dev.schemadiff.model.internal.flavor.Capability.LONG_UNIQUE_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.SHORTENS_LONG_INDEXES;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.column.ColumnLimits;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Fits the prefixes of one index to its columns and to the engine's limit. An index that is too
 * long is shortened, built on a hash, or refused.
 */
public final class IndexLengths {

  private static final int POINT_BYTES = 25;

  private final TableDraft draft;
  private final TableDraft.DraftIndex index;
  private final Environment environment;
  private final Engine engine;

  private IndexLengths(TableDraft draft, TableDraft.DraftIndex index) {
    this.draft = draft;
    this.index = index;
    this.environment = draft.environment;
    this.engine = draft.table.engine;
  }

  static IndexShape fit(IndexShape written, TableDraft.DraftIndex index, TableDraft draft) {
    return written.kind().isOrdered() ? new IndexLengths(draft, index).fit(written) : written;
  }

  private IndexShape fit(IndexShape written) {
    IndexShape shape = mapPrefixes(written, this::storedPrefix);
    boolean mayBeHashed = shape.kind() == IndexKind.UNIQUE && environment.has(LONG_UNIQUE_INDEXES);
    if (mayBeHashed
        && (shape.using() == IndexShape.Using.HASH || isTooLong(shape, this::column, engine))) {
      return asLongUnique(shape);
    }
    int maxPartBytes =
        draft.table.options.containsKey(TableOption.ROW_FORMAT)
                && draft.table.build().limitsKeyPartsTo767Bytes()
            ? Table.SHORT_KEY_PART_BYTES
            : engine.maxIndexBytes();
    boolean mayShorten =
        shape.kind() == IndexKind.PLAIN
            && (environment.has(SHORTENS_LONG_INDEXES) || !environment.mode().isStrict());
    IndexShape fitted =
        mapPrefixes(shape, (column, prefix) -> fitPrefix(column, prefix, maxPartBytes, mayShorten));
    if (isTooLong(fitted, this::column, engine)) {
      throw tooLong(engine.maxIndexBytes());
    }
    return fitted;
  }

  /**
   * MariaDB shows such an index with USING HASH and without DESC, and a geometry in it with a
   * prefix of 8.
   */
  private IndexShape asLongUnique(IndexShape shape) {
    if (engine.equals(Engine.ARIA) || shape.using() == IndexShape.Using.BTREE) {
      throw tooLong(engine.maxIndexBytes());
    }
    IndexShape hashed =
        mapPrefixes(
            shape,
            (column, prefix) ->
                prefix == 0 && column.type().kind().family() == TypeKind.Family.SPATIAL
                    ? Long.BYTES
                    : prefix);
    List<KeyPart> ascending =
        hashed.parts().stream()
            .map(part -> new KeyPart(part.column(), null, part.prefix(), false, part.period()))
            .toList();
    return hashed
        .withParts(shape.kind(), ascending)
        .withStorage(IndexShape.Using.HASH, shape.blockSize());
  }

  /** The prefix with which a column takes no more than {@code maxBytes} in the index. */
  private int fitPrefix(Column column, int prefix, int maxBytes, boolean mayShorten) {
    TypeKind kind = column.type().kind();
    boolean lacksPrefix = prefix == 0 && kind.isLargeObject();
    if (lacksPrefix && !(mayShorten && environment.has(INDEXES_TEXT_WITHOUT_PREFIX))) {
      throw index
          .at
          .find(column.name())
          .error(
              index.title()
                  + " needs a prefix length for "
                  + column.type()
                  + " column "
                  + quote(column.name()));
    }
    if (!lacksPrefix && ColumnLimits.bytes(column, prefix) <= maxBytes) {
      return prefix;
    }
    // MariaDB shortens only to the engine's limit. If the row format has a lower one, InnoDB then
    // refuses the index, unless the column is small enough anyway.
    boolean shortensTooLittle =
        environment.has(SHORTENS_LONG_INDEXES) && maxBytes < engine.maxIndexBytes();
    boolean isSmall = lacksPrefix && kind.capacity() * column.bytesPerCharacter() <= maxBytes;
    if (!mayShorten || (shortensTooLittle && !isSmall)) {
      throw tooLong(maxBytes);
    }
    int shortened =
        (int)
            Math.min(
                maxBytes / column.bytesPerCharacter(), lacksPrefix ? kind.capacity() : maxBytes);
    environment.explain(
        index.at,
        () ->
            index.title()
                + " holds only the first "
                + shortened
                + " characters of "
                + quote(column.name()));
    return shortened;
  }

  /** Whether the parts together take more bytes than the engine allows in one index. */
  public static boolean isTooLong(
      IndexShape shape, Function<String, Column> columns, Engine engine) {
    long bytes = 0;
    for (KeyPart part : shape.parts()) {
      if (part.column() != null && !part.period()) {
        Column column = columns.apply(part.column());
        bytes +=
            part.prefix() == 0
                    && column.type().kind().isLargeObject()
                    && column.type().kind() != TypeKind.POINT
                ? Integer.MAX_VALUE
                : ColumnLimits.bytes(column, part.prefix());
      }
    }
    return bytes > engine.maxIndexBytes();
  }

  /**
   * The prefix as the server stores it. One that is as long as its column is none, and a POINT
   * always has one.
   */
  private int storedPrefix(Column column, int prefix) {
    DataType type = column.type();
    if (prefix == 0 || type.kind() == TypeKind.POINT) {
      return type.kind() == TypeKind.POINT ? POINT_BYTES : 0;
    }
    if (type.kind().isLargeObject()) {
      return Math.min(prefix, 65535);
    }
    if (!type.kind().isSizedString() && prefix == ColumnLimits.bytes(column, 0)) {
      return 0;
    }
    if (!type.kind().isSizedString() || prefix > type.length()) {
      throw index
          .at
          .find(column.name())
          .error(
              index.title()
                  + " has a prefix of "
                  + prefix
                  + ", which "
                  + type
                  + " column "
                  + quote(column.name())
                  + " cannot have");
    }
    return prefix == type.length() ? 0 : prefix;
  }

  private Column column(String name) {
    return draft.column(name, index.at, index::title);
  }

  private IndexShape mapPrefixes(IndexShape shape, BiFunction<Column, Integer, Integer> prefix) {
    List<KeyPart> parts = new ArrayList<>(shape.parts());
    parts.replaceAll(
        part ->
            part.column() == null || part.period()
                ? part
                : part.withColumn(
                    part.column(), prefix.apply(column(part.column()), part.prefix())));
    return shape.withParts(shape.kind(), List.copyOf(parts));
  }

  private Refusal tooLong(int most) {
    return index.at.error(index.title() + " is longer than the limit of " + most + " bytes");
  }
}
