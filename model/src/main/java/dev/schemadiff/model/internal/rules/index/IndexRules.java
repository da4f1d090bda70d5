package dev.schemadiff.model.internal.rules.index;

import static dev.schemadiff.model.internal.flavor.Capability.LONG_UNIQUE_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.RETYPED_ENUM_KEEPS_WHOLE_INDEX;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.column.ColumnRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Comments;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Lists;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.HashSet;
import java.util.Set;

/**
 * Turns each index of a draft into what the server stores. This class gives it its name and checks
 * its options. {@link IndexParts} resolves its columns, {@link IndexLengths} its prefixes, and
 * {@link IndexBlockSizes} its KEY_BLOCK_SIZE.
 */
public final class IndexRules {
  private static final int MAX_INDEXES = 64;

  private static final int MAX_BASE_NAME = 61;

  private final TableDraft draft;
  private final TableDraft.DraftIndex index;
  private final Environment environment;

  private IndexRules(TableDraft draft, TableDraft.DraftIndex index) {
    this.draft = draft;
    this.index = index;
    this.environment = draft.environment;
  }

  public static void apply(TableDraft draft) {
    Set<String> taken = new HashSet<>();
    for (TableDraft.DraftIndex index : draft.indexes) {
      IndexRules rules = new IndexRules(draft, index);
      IndexParts parts = new IndexParts(draft, index);
      IndexShape shape = IndexLengths.fit(parts.resolve(), index, draft);
      String name = rules.name(shape, taken);
      IndexShape stored = rules.options(shape);
      draft.table.indexes.add(
          new Index(
              name,
              stored,
              new Index.Remembered(
                  index.implicit,
                  stored.using() == null ? shape.using() : null,
                  parts.ignoredDesc()),
              index.origin));
    }
    if (!draft.environment.described()
        && Lists.any(draft.table.indexes, index -> index.shape().hidden())
        && draft
            .table
            .build()
            .clusteredIndex()
            .filter(index -> index.shape().hidden())
            .isPresent()) {
      throw draft.at.error(
          "the unique key that stands in for the primary key of table "
              + quote(draft.table.name)
              + " cannot be invisible or ignored");
    }
    if (taken.size() > MAX_INDEXES) {
      throw draft.at.error("a table can have at most " + MAX_INDEXES + " indexes");
    }
  }

  /**
   * Whether this unique index is too long for its engine, so that MariaDB builds it on a hash even
   * without USING HASH.
   */
  public static boolean needsHash(IndexShape shape, Table table) {
    return IndexLengths.isTooLong(shape, name -> table.column(name).orElseThrow(), table.engine());
  }

  /**
   * The prefix that an index on a whole column has after the column changes its type. That is none,
   * except that MySQL mistakes the bytes of an ENUM or SET for a prefix length. After this, {@code
   * INDEX (e)} is {@code INDEX (e(1))}:
   *
   * <pre>ALTER TABLE t MODIFY e VARCHAR(10)</pre>
   */
  public static int inheritedPrefix(Column old, Column now, Flavor flavor) {
    DataType from = old.type();
    DataType to = now.type();
    if (from.members().isEmpty() || flavor.has(RETYPED_ENUM_KEEPS_WHOLE_INDEX)) {
      return 0;
    }
    int prefix = from.memberBytes() / old.bytesPerCharacter();
    boolean takesPrefix =
        to.kind().isTextOrBlob() || (to.kind().isSizedString() && to.length() >= prefix);
    return takesPrefix && prefix != from.longestMemberText() ? prefix : 0;
  }

  /** An unnamed index takes its first column's name, with a number if an earlier index has that. */
  private String name(IndexShape shape, Set<String> taken) {
    if (shape.kind() == IndexKind.PRIMARY) {
      if (!taken.add(fold(Index.PRIMARY))) {
        throw index
            .at
            .error("table " + quote(draft.table.name) + " has two primary keys")
            .withCode(1068);
      }
      return Index.PRIMARY;
    }
    String stated = index.name;
    if (stated != null && stated.equalsIgnoreCase(Index.PRIMARY)) {
      throw index.at.error("only the primary key can be named PRIMARY");
    }
    String name = stated != null ? stated : defaultName(shape, taken);
    if (!taken.add(fold(name))) {
      throw index
          .at
          .find(name)
          .error("table " + quote(draft.table.name) + " has two indexes named " + quote(name))
          .withCode(1061);
    }
    if (draft.before == null || !draft.before.indexes().containsKey(fold(name))) {
      if (index.implicit) {
        environment.explain(index.at, () -> "the foreign key gets an index named " + quote(name));
      } else if (stated == null) {
        environment.explain(
            index.at,
            () -> "the index on " + Quoting.quoteAll(shape.columns()) + " is named " + quote(name));
      }
    }
    return name;
  }

  /**
   * The name that the server gives an unnamed index. The names in {@code taken} are in lower case.
   */
  public static String defaultName(IndexShape shape, Set<String> taken) {
    String base =
        Lists.any(shape.parts(), part -> part.expression() != null)
            ? "functional_index"
            : requireNonNull(shape.parts().get(0).column());
    String name = base;
    for (int number = 2;
        taken.contains(fold(name)) || name.equalsIgnoreCase(Index.PRIMARY);
        number++) {
      name = base.substring(0, Math.min(base.length(), MAX_BASE_NAME)) + "_" + number;
    }
    return name;
  }

  private IndexShape options(IndexShape shape) {
    if (shape.hidden() && shape.kind() == IndexKind.PRIMARY) {
      throw index.at.error("the primary key cannot be invisible or ignored");
    }
    if (shape.parser() != null && shape.kind() != IndexKind.FULLTEXT) {
      throw index.at.error("only a FULLTEXT index can have a parser");
    }
    Engine engine = draft.table.engine;
    boolean longUnique =
        shape.using() == IndexShape.Using.HASH
            && shape.kind() == IndexKind.UNIQUE
            && environment.has(LONG_UNIQUE_INDEXES);
    IndexShape.Using using = engine.hasHashIndexes() || longUnique ? shape.using() : null;
    if (using != shape.using()) {
      environment.explain(
          index.at, () -> "USING in " + index.title() + " has no effect in " + engine.name());
    }
    return shape
        .withStorage(
            using, IndexBlockSizes.stored(shape.withStorage(using, shape.blockSize()), draft))
        .withComment(
            ColumnRules.fitComment(Comments.storedOrNone(shape.comment()), index.at, environment));
  }
}
