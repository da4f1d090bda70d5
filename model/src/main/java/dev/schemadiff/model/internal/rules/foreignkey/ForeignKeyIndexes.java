package dev.schemadiff.model.internal.rules.foreignkey;

import static dev.schemadiff.model.internal.flavor.Capability.ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_ASCENDING_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.USING_HASH_KEEPS_FOREIGN_KEY_INDEX;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.index.IndexLengths;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The index that the server makes for each new foreign key, called <em>implicit</em> here. The
 * server drops it again as soon as another index starts with the same columns, in the same
 * statement or any later one. This table has only the index ab:
 *
 * <pre>CREATE TABLE c (a INT, b INT, FOREIGN KEY (a) REFERENCES p (id), INDEX ab (a, b))</pre>
 */
public final class ForeignKeyIndexes {
  private ForeignKeyIndexes() {}

  public static TableDraft.DraftIndex indexFor(Located<ForeignKeyDefinition> located) {
    ForeignKeyDefinition foreignKey = located.value();
    return new TableDraft.DraftIndex(
        located.at(),
        foreignKey.name() != null ? foreignKey.name() : foreignKey.indexName(),
        IndexShape.on(IndexKind.PLAIN, foreignKey.reference().columns()),
        true,
        new Origin(located.at().location(), null));
  }

  /** Refuses a foreign key on a TEXT or BLOB column, as its index cannot have a prefix. */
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

  /** Drops each implicit index for which another index can serve. */
  public static void dropRedundant(TableDraft draft) {
    List<TableDraft.DraftIndex> kept = new ArrayList<>();
    for (TableDraft.DraftIndex index : draft.indexes) {
      // The server stops at the first earlier index that overlaps with this one.
      TableDraft.DraftIndex redundant = null;
      for (int i = 0; redundant == null && i < kept.size(); i++) {
        redundant = redundantOf(kept.get(i), index, draft);
      }
      kept.add(index);
      kept.remove(redundant);
    }
    draft.indexes.retainAll(kept);
  }

  /**
   * The one of two indexes that the other makes needless, if any. Of two equal implicit ones, the
   * earlier goes.
   */
  private static TableDraft.@Nullable DraftIndex redundantOf(
      TableDraft.DraftIndex earlier, TableDraft.DraftIndex later, TableDraft draft) {
    Environment environment = draft.environment;
    if (environment.has(USING_HASH_KEEPS_FOREIGN_KEY_INDEX)
        && (isHash(earlier, draft) || isHash(later, draft))) {
      return null;
    }
    // MySQL 8 makes an implicit index beside a descending one, but then lets it be dropped. So a
    // dump that shows none has none.
    boolean anyDirection =
        !environment.has(FOREIGN_KEYS_NEED_ASCENDING_INDEX) || environment.described();
    if (earlier.implicit
        && asCompared(later, true, draft)
            .startsWith(asCompared(earlier, false, draft).parts(), anyDirection)) {
      return earlier;
    }
    return later.implicit
            && asCompared(earlier, false, draft).startsWith(later.shape.parts(), anyDirection)
        ? later
        : null;
  }

  /**
   * MariaDB makes an implicit index beside any index that says USING HASH. It lets that be dropped
   * again unless the other is unique, so in a dump only a unique one counts.
   */
  private static boolean isHash(TableDraft.DraftIndex index, TableDraft draft) {
    boolean unique = index.shape.kind() == IndexKind.UNIQUE;
    boolean saysHash =
        index.shape.using() == IndexShape.Using.HASH && (unique || !draft.environment.described());
    return saysHash
        || (unique
            && IndexLengths.isTooLong(
                index.shape,
                name -> draft.column(name, index.at, index::title),
                draft.table.engine));
  }

  /**
   * An index as the server sees it when it looks for redundant ones. It overlooks the kind, such as
   * FULLTEXT, of some: MySQL that of the later index, and MariaDB that of a new one. MariaDB has by
   * then taken off each prefix that is as long as its column; MySQL does so only afterwards.
   */
  private static IndexShape asCompared(
      TableDraft.DraftIndex index, boolean later, TableDraft draft) {
    IndexShape shape = index.shape.withColumnsOf(draft.table.periods);
    if (draft.environment.has(ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX)) {
      return later ? shape.asPlain() : shape;
    }
    // On a TEXT column a plain index has a prefix length and a FULLTEXT one has none, so they
    // differ.
    boolean isFulltextOnText =
        !shape.kind().isOrdered()
            && draft
                .column(shape.columns().get(0), index.at, index::title)
                .type()
                .kind()
                .isTextOrBlob();
    return shape.withParts(
        index.carried || isFulltextOnText ? shape.kind() : IndexKind.PLAIN,
        shape.parts().stream().map(part -> withoutFullPrefix(part, index, draft)).toList());
  }

  private static KeyPart withoutFullPrefix(
      KeyPart part, TableDraft.DraftIndex index, TableDraft draft) {
    String name = part.column();
    if (name == null || part.prefix() == 0) {
      return part;
    }
    return index.implicit
            || isFullPrefix(
                part.prefix(), draft.column(name, index.at, index::title), draft.table.engine)
        ? part.withColumn(name, 0)
        : part;
  }

  /**
   * Whether an index with this prefix holds as much of the column as one without a prefix would.
   */
  private static boolean isFullPrefix(int prefix, Column column, Engine engine) {
    TypeKind kind = column.type().kind();
    boolean hasFixedSize =
        kind == TypeKind.POINT || !(kind.isSizedString() || kind.isLargeObject());
    if (hasFixedSize || prefix == column.type().length()) {
      return true;
    }
    return kind.isTextOrBlob()
        && prefix == Math.min(engine.maxIndexBytes(), kind.capacity()) / column.bytesPerCharacter();
  }
}
