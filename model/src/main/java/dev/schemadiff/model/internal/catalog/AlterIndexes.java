package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.CUTS_PREFIX_TO_TEXT_CAPACITY;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_DROPPING_PART_OF_UNIQUE_INDEX;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.index.IndexBlockSizes;
import dev.schemadiff.model.internal.rules.index.IndexRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes the old table's indexes through an ALTER TABLE. The server defines each of them anew on the
 * new columns, so an index can change though no clause names it.
 */
record AlterIndexes(
    Table before, AlterClauses clauses, AlterColumns columns, StatementContext run) {
  void applyTo(TableDraft draft) {
    Map<String, Boolean> visible = clauses.activations(Part.INDEX);
    Map<String, String> renamed = renames();
    draft.table.indexes.clear();
    before
        .indexes()
        .forEach(
            (name, index) -> {
              List<KeyPart> parts =
                  clauses.drops(Part.INDEX, name) ? List.of() : remainingParts(index);
              if (parts.isEmpty()) {
                return;
              }
              IndexShape shape =
                  redefine(index, parts, draft)
                      .withHidden(!visible.getOrDefault(name, !index.shape().hidden()));
              TableDraft.DraftIndex kept =
                  new TableDraft.DraftIndex(
                      run.at(),
                      renamed.getOrDefault(name, index.name()),
                      shape,
                      index.isImplicit() && !renamed.containsKey(name),
                      index.origin());
              kept.carried = true;
              draft.indexes.add(kept);
            });
    // MySQL keeps FULLTEXT indexes after the others.
    draft.indexes.sort(Comparator.comparing(index -> index.shape.kind() == IndexKind.FULLTEXT));
  }

  /** The new name of each renamed index, by its old name in lower case. */
  private Map<String, String> renames() {
    Map<String, String> renamed = new HashMap<>();
    clauses.each(
        RenamePart.class,
        clause -> {
          RenamePart rename = clause.value();
          if (rename.part() == Part.INDEX
              && clauses.tableHas(Part.INDEX, rename.from(), rename.ifExists(), clause.at())) {
            if (renamed.put(fold(rename.from()), rename.to()) != null) {
              throw clause.at().error("index " + quote(rename.from()) + " is renamed twice");
            }
          }
        });
    return renamed;
  }

  /**
   * MariaDB makes a UNIQUE index that is too long for a B-tree USING HASH. It decides that again in
   * each ALTER TABLE, so such a USING is not kept.
   */
  private IndexShape redefine(Index index, List<KeyPart> parts, TableDraft draft) {
    IndexShape shape = index.shape();
    return shape
        .withParts(shape.kind(), parts)
        .withStorage(
            before.engine().hasHashIndexes() ? shape.using() : index.rememberedUsing(run.flavor()),
            IndexBlockSizes.carried(shape, before, draft));
  }

  /** The index's key parts without the dropped columns. If none is left, the index is dropped. */
  private List<KeyPart> remainingParts(Index index) {
    List<KeyPart> parts = new ArrayList<>();
    String droppedColumn = null;
    for (KeyPart part : index.partsWithIgnoredDesc()) {
      String name = part.column();
      if (name == null || part.period()) {
        parts.add(followRenames(part));
        continue;
      }
      Optional<Column> column = columns.successor(name);
      if (column.isPresent()) {
        parts.add(part.withColumn(column.get().name(), newPrefix(part, name, column.get())));
      } else if (!(before.column(name).orElseThrow().generation()
          instanceof Generation.RowStartOrEnd)) {
        droppedColumn = name;
      }
    }
    if (parts.stream().allMatch(KeyPart::period)) {
      return List.of();
    }
    if (droppedColumn != null) {
      requireMayLoseColumn(index, droppedColumn);
    }
    return List.copyOf(parts);
  }

  private KeyPart followRenames(KeyPart part) {
    return part.expression() == null
        ? part
        : new KeyPart(null, columns.followRenames(part.expression()), 0, part.descending(), false);
  }

  /**
   * With {@code UNIQUE (a, b)}, MariaDB refuses {@code DROP COLUMN a} (error 1072). MySQL leaves
   * {@code UNIQUE (b)}.
   */
  private void requireMayLoseColumn(Index index, String column) {
    if (index.shape().kind().isUnique()
        && run.flavor().has(REFUSES_DROPPING_PART_OF_UNIQUE_INDEX)) {
      throw run.at()
          .find(column)
          .error(
              "column "
                  + quote(column)
                  + " cannot be dropped while unique index "
                  + quote(index.name())
                  + " has it with others");
    }
  }

  /**
   * The prefix length on a column that may have been retyped, or 0 for the whole column. {@code
   * s(20)} becomes the whole of a VARCHAR(10). On a TINYTEXT, MariaDB cuts {@code s(300)} to {@code
   * s(255)}.
   */
  private int newPrefix(KeyPart part, String oldName, Column column) {
    int prefix = part.prefix();
    DataType old = before.column(oldName).orElseThrow().type();
    boolean lengthsAreKnown = hasPlainLength(old) && hasPlainLength(column.type());
    if (prefix == 0 && clauses.drops(Part.COLUMN, oldName) && lengthsAreKnown) {
      return prefixOfReplaced(lengthOf(old), column);
    }
    if (prefix == 0) {
      return IndexRules.inheritedPrefix(before.column(oldName).orElseThrow(), column, run.flavor());
    }
    DataType type = column.type();
    if (type.kind().isTextOrBlob() && run.flavor().has(CUTS_PREFIX_TO_TEXT_CAPACITY)) {
      return (int) Math.min(prefix, type.kind().capacity());
    }
    boolean fits =
        type.kind().isLargeObject() || (type.kind().isSizedString() && prefix <= type.length());
    return fits ? prefix : 0;
  }

  /**
   * A column that is dropped and added in one statement keeps its place in an index, and the length
   * that it had there. With {@code c INT, KEY (c)}, this leaves {@code KEY (c(4))}:
   *
   * <pre>ALTER TABLE t DROP c, ADD c VARCHAR(20)</pre>
   *
   * A BIGINT cannot have that prefix, and is refused (error 1089).
   */
  private int prefixOfReplaced(int length, Column column) {
    int whole = lengthOf(column.type());
    if (length > whole || (length < whole && !column.type().kind().isSizedString())) {
      throw run.at()
          .find(column.name())
          .error(
              "column "
                  + quote(column.name())
                  + " is dropped and added with another length, which its index cannot follow; drop"
                  + " and add the index too")
          .withCode(1089);
    }
    return length == whole ? 0 : length;
  }

  private static boolean hasPlainLength(DataType type) {
    return type.kind().isInteger() || type.kind().isSizedString();
  }

  private static int lengthOf(DataType type) {
    return type.kind().isSizedString() ? type.length() : type.kind().bytes();
  }
}
