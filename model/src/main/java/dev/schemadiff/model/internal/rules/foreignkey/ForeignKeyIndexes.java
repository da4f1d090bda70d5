package dev.schemadiff.model.internal.rules.foreignkey;

import static dev.schemadiff.model.internal.flavor.Capability.ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_ASCENDING_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.USING_HASH_KEEPS_FOREIGN_KEY_INDEX;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.index.IndexLengths;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;

/**
 * The index that a foreign key brings, which the server drops whenever another can serve in its
 * place.
 */
public final class ForeignKeyIndexes {
  private ForeignKeyIndexes() {}

  public static TableDraft.DraftIndex indexFor(Located<ForeignKeyDefinition> located) {
    ForeignKeyDefinition key = located.value();
    return new TableDraft.DraftIndex(
        located.at(),
        key.name() != null ? key.name() : key.indexName(),
        IndexShape.on(IndexKind.PLAIN, key.reference().columns()),
        true,
        new Origin(located.at().location(), null));
  }

  /** No foreign key can stand on a column that an index cannot hold whole. */
  public static void check(TableDraft draft) {
    for (TableDraft.DraftIndex index : draft.indexes) {
      for (String name : index.implicit ? index.shape.columns() : List.<String>of()) {
        if (draft.table.engine.hasForeignKeys()
            && draft.column(name, index.at, index::title).type().kind().isTextOrBlob()) {
          throw index.at.error(
              "a foreign key cannot be on " + quote(name) + ", a TEXT or BLOB column");
        }
      }
    }
  }

  public static void dropRedundant(TableDraft draft) {
    // MySQL 8 brings an index beside a descending one, but then lets it be dropped.
    boolean anyDirection =
        !draft.environment.has(FOREIGN_KEYS_NEED_ASCENDING_INDEX) || draft.environment.described();
    List<TableDraft.DraftIndex> kept = new ArrayList<>();
    for (TableDraft.DraftIndex index : draft.indexes) {
      // Of two alike, the later one stays. An index displaces only the first that it can.
      TableDraft.DraftIndex loser = null;
      for (int i = 0; loser == null && i < kept.size(); i++) {
        TableDraft.DraftIndex earlier = kept.get(i);
        if (draft.environment.has(USING_HASH_KEEPS_FOREIGN_KEY_INDEX)
            && (isHash(earlier, draft) || isHash(index, draft))) {
          continue;
        }
        if (earlier.implicit
            && compared(index, true, draft)
                .startsWith(compared(earlier, false, draft).parts(), anyDirection)) {
          loser = earlier;
        } else if (index.implicit
            && compared(earlier, false, draft).startsWith(index.shape.parts(), anyDirection)) {
          loser = index;
        }
      }
      kept.add(index);
      kept.remove(loser);
    }
    draft.indexes.retainAll(kept);
  }

  /**
   * MariaDB brings an index beside any that says USING HASH, but needs it only if that is UNIQUE.
   */
  private static boolean isHash(TableDraft.DraftIndex index, TableDraft draft) {
    return (index.shape.using() == IndexShape.Using.HASH
            && (index.shape.kind() == IndexKind.UNIQUE || !draft.environment.described()))
        || (index.shape.kind() == IndexKind.UNIQUE
            && IndexLengths.isTooLong(
                index.shape,
                name -> draft.column(name, index.at, index::title),
                draft.table.engine));
  }

  /**
   * MySQL takes a later index of any kind, and MariaDB any that is new. MariaDB sees that a prefix
   * is the whole column before it compares indexes; MySQL only after.
   */
  private static IndexShape compared(TableDraft.DraftIndex index, boolean later, TableDraft draft) {
    IndexShape shape = index.shape.withColumnsOf(draft.table.periods);
    if (draft.environment.has(ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX)) {
      return shape.withParts(later ? IndexKind.PLAIN : shape.kind(), shape.parts());
    }

    // A plain key on TEXT has a length by then, which a FULLTEXT one lacks.
    boolean unlike =
        !shape.kind().isOrdered()
            && draft
                .column(shape.columns().get(0), index.at, index::title)
                .type()
                .kind()
                .isTextOrBlob();
    return shape.withParts(
        index.carried || unlike ? shape.kind() : IndexKind.PLAIN,
        shape.parts().stream()
            .map(
                part ->
                    part.column() != null
                            && part.prefix() > 0
                            && (index.implicit
                                || isWhole(
                                    part.prefix(),
                                    draft.column(part.column(), index.at, index::title),
                                    draft.table.engine))
                        ? part.withColumn(part.column(), 0)
                        : part)
            .toList());
  }

  /** For a large object, whether it is what a key without a prefix was cut to. */
  private static boolean isWhole(int prefix, Column column, Engine engine) {
    DataType type = column.type();
    return prefix == type.length()
        || !(type.kind().isSizedString() || type.kind().isLargeObject())
        || type.kind() == TypeKind.POINT
        || (type.kind().isTextOrBlob()
            && prefix
                == Math.min(engine.maxIndexBytes(), type.kind().capacity())
                    / column.bytesPerCharacter());
  }
}
