package dev.schemadiff.model.internal.rules.index;

import static dev.schemadiff.model.internal.flavor.Capability.FORGETS_INDEX_BLOCK_SIZE;
import static dev.schemadiff.model.internal.flavor.Capability.KEEPS_ENGINE_CHOSEN_BLOCK_SIZE;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.column.ColumnLimits;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The KEY_BLOCK_SIZE of an index. An index that states none takes the table's, the engine may round
 * it, and the server shows it only where it differs from the table's.
 */
public final class IndexBlockSizes {
  private static final int ARIA_BLOCK_BYTES = 8192;
  private static final int MYISAM_MIN_BLOCK_BYTES = 1024;
  private static final int MYISAM_MAX_BLOCK_BYTES = 16384;
  private static final int MYISAM_POINTER_BYTES = 16;

  private IndexBlockSizes() {}

  /** The size that the server shows for an index of the draft, or 0 if it shows none. */
  static int stored(IndexShape shape, TableDraft draft) {
    int ofTable =
        Integer.parseInt(draft.table.options.getOrDefault(TableOption.KEY_BLOCK_SIZE, "0"));
    int size = shape.blockSize() == 0 ? ofTable : shape.blockSize();
    if (size > 0) {
      size = chosenByEngine(size, shape, draft.table.engine, draft::column);
    }
    boolean hidden =
        areHidden(
            draft.table.engine,
            draft.table.options,
            draft.isPartitioned(),
            draft.environment.flavor());
    return hidden || size == ofTable ? 0 : size;
  }

  /**
   * MySQL 8 forgets the sizes of the indexes of an InnoDB table, unless it is partitioned or
   * compressed.
   */
  public static boolean areHidden(
      Engine engine, Map<TableOption, String> options, boolean partitioned, Flavor flavor) {
    boolean compressed =
        options.containsKey(TableOption.KEY_BLOCK_SIZE)
            || "COMPRESSED".equals(options.get(TableOption.ROW_FORMAT));
    boolean isPlainInnoDb = engine.equals(Engine.INNODB) && !partitioned && !compressed;
    return isPlainInnoDb && flavor.has(FORGETS_INDEX_BLOCK_SIZE);
  }

  /**
   * The size that an existing index has as an ALTER TABLE starts. It keeps the one that it took
   * from the table, even if the table's now changes. MariaDB also keeps the one that the engine
   * chose, which shows once the table has a size.
   */
  public static int carried(IndexShape shape, Table before, TableDraft draft) {
    int size = shape.blockSize() == 0 ? before.blockSize() : shape.blockSize();
    return size == 0
            && draft.environment.has(KEEPS_ENGINE_CHOSEN_BLOCK_SIZE)
            && draft.table.options.containsKey(TableOption.KEY_BLOCK_SIZE)
        ? chosenByEngine(size, shape, before.engine(), name -> before.column(name).orElseThrow())
        : size;
  }

  private static int chosenByEngine(
      int asked, IndexShape shape, Engine engine, Function<String, Column> columns) {
    if (engine.equals(Engine.MYISAM)) {
      // MyISAM rounds up to a power of two. It may show a size in between until the next rebuild.
      int needed =
          Math.max(Math.max(asked, MYISAM_MIN_BLOCK_BYTES), myIsamBlockBytes(shape, columns));
      return Math.min(MYISAM_MAX_BLOCK_BYTES, Integer.highestOneBit(needed - 1) * 2);
    }
    return engine.equals(Engine.ARIA) ? ARIA_BLOCK_BYTES : asked;
  }

  /**
   * A block of MyISAM holds at least four entries, each with its pointers, lengths and NULL marks.
   */
  private static int myIsamBlockBytes(IndexShape shape, Function<String, Column> columns) {
    int entry = MYISAM_POINTER_BYTES;
    boolean holdsValues = shape.kind().isOrdered() && shape.using() != IndexShape.Using.HASH;
    for (KeyPart part : holdsValues ? shape.parts() : List.<KeyPart>of()) {
      if (part.column() != null && !part.period()) {
        Column column = columns.apply(part.column());
        int bytes = ColumnLimits.bytes(column, part.prefix());
        int lengthBytes = column.type().kind().isNumeric() ? 0 : bytes < 255 ? 2 : 4;
        entry += bytes + lengthBytes + (column.nullable() ? 1 : 0);
      }
    }
    return 4 * entry + 8;
  }
}
