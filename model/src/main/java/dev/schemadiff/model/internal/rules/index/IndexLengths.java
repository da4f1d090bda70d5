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

/** Fits an index's prefixes to its columns and to the engine's limit. */
public final class IndexLengths {

  private static final int POINT_BYTES = 25;
  private static final int MYISAM_POINTER_BYTES = 16;

  private IndexLengths() {}

  static IndexShape fit(IndexShape written, TableDraft.DraftIndex index, TableDraft draft) {
    if (!written.kind().isOrdered()) {
      return written;
    }
    Environment environment = draft.environment;
    Function<String, Column> columns = name -> draft.column(name, index.at, index::title);
    IndexShape shape =
        mapPrefixes(written, columns, (column, prefix) -> stored(column, prefix, index));
    Engine engine = draft.table.engine;
    if (shape.kind() == IndexKind.UNIQUE
        && environment.has(LONG_UNIQUE_INDEXES)
        && (shape.using() == IndexShape.Using.HASH || isTooLong(shape, columns, engine))) {
      if (engine.equals(Engine.ARIA) || shape.using() == IndexShape.Using.BTREE) {
        throw tooLong(index, engine.maxIndexBytes());
      }
      IndexShape hashed =
          mapPrefixes(
              shape,
              columns,
              (column, prefix) ->
                  prefix == 0 && column.type().kind().family() == TypeKind.Family.SPATIAL
                      ? Long.BYTES
                      : prefix);
      return hashed
          .withParts(
              shape.kind(),
              hashed.parts().stream()
                  .map(
                      part -> new KeyPart(part.column(), null, part.prefix(), false, part.period()))
                  .toList())
          .withStorage(IndexShape.Using.HASH, shape.blockSize());
    }
    int most =
        draft.table.options.containsKey(TableOption.ROW_FORMAT)
                && draft.table.build().limitsKeyPartsTo767Bytes()
            ? Table.SHORT_KEY_PART_BYTES
            : engine.maxIndexBytes();
    boolean shortens =
        shape.kind() == IndexKind.PLAIN
            && (environment.has(SHORTENS_LONG_INDEXES) || !environment.mode().isStrict());
    IndexShape fitted =
        mapPrefixes(
            shape,
            columns,
            (column, prefix) -> {
              boolean whole = prefix == 0 && column.type().kind().isLargeObject();
              if (whole && !(shortens && environment.has(INDEXES_TEXT_WITHOUT_PREFIX))) {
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
              if (!whole && ColumnLimits.bytes(column, prefix) <= most) {
                return prefix;
              }
              // MariaDB shortens to the engine's limit, and InnoDB then refuses what the row format
              // cannot hold.
              if (!shortens
                  || (environment.has(SHORTENS_LONG_INDEXES)
                      && most < engine.maxIndexBytes()
                      && (!whole
                          || column.type().kind().capacity() * column.bytesPerCharacter()
                              > most))) {
                throw tooLong(index, most);
              }
              int shortened =
                  (int)
                      Math.min(
                          most / column.bytesPerCharacter(),
                          whole ? column.type().kind().capacity() : most);
              environment.explain(
                  index.at,
                  () ->
                      index.title()
                          + " holds only the first "
                          + shortened
                          + " characters of "
                          + quote(column.name()));
              return shortened;
            });
    if (isTooLong(fitted, columns, engine)) {
      throw tooLong(index, engine.maxIndexBytes());
    }
    return fitted;
  }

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

  /** A block of MyISAM holds at least four keys, each with its pointers, lengths and NULL marks. */
  static int myIsamBlockBytes(IndexShape shape, Function<String, Column> columns) {
    int key = MYISAM_POINTER_BYTES;
    boolean holdsValues = shape.kind().isOrdered() && shape.using() != IndexShape.Using.HASH;
    for (KeyPart part : holdsValues ? shape.parts() : List.<KeyPart>of()) {
      if (part.column() != null && !part.period()) {
        Column column = columns.apply(part.column());
        int bytes = ColumnLimits.bytes(column, part.prefix());
        key +=
            bytes
                + (column.nullable() ? 1 : 0)
                + (column.type().kind().isNumeric() ? 0 : bytes < 255 ? 2 : 4);
      }
    }
    return 4 * key + 8;
  }

  /** A prefix as long as its column is no prefix. */
  private static int stored(Column column, int prefix, TableDraft.DraftIndex index) {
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

  private static IndexShape mapPrefixes(
      IndexShape shape,
      Function<String, Column> columns,
      BiFunction<Column, Integer, Integer> prefix) {
    List<KeyPart> parts = new ArrayList<>(shape.parts());
    parts.replaceAll(
        part ->
            part.column() == null || part.period()
                ? part
                : part.withColumn(
                    part.column(), prefix.apply(columns.apply(part.column()), part.prefix())));
    return shape.withParts(shape.kind(), List.copyOf(parts));
  }

  private static Refusal tooLong(TableDraft.DraftIndex index, int most) {
    return index.at.error(index.title() + " is longer than the limit of " + most + " bytes");
  }
}
