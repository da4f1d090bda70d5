package dev.schemadiff.internal.workaround.copy;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An ALTER TABLE, and how the server would run it if it named no algorithm.
 *
 * @param copies whether the server would copy the rows into a new table
 * @param rebuilds whether the engine would write the rows anew, in place
 */
public record UnforcedAlter(
    List<AlterClause> clauses, TableDiff diff, boolean copies, boolean rebuilds, Flavor flavor) {
  /** An index that the statement drops and adds under the same name. */
  record ReaddedIndex(Index before, Index after) {}

  /** The old table, with its columns' new names. */
  Table before() {
    return diff.carried();
  }

  Table after() {
    return diff.after();
  }

  boolean has(Class<? extends AlterClause> type) {
    return clauses.stream().anyMatch(type::isInstance);
  }

  /** The indexes on plain columns that are dropped and added again, changed or not. */
  List<ReaddedIndex> readdedIndexes() {
    List<ReaddedIndex> readded = new ArrayList<>();
    for (AlterClause clause : clauses) {
      if (clause instanceof DropPart drop && drop.part() == Part.INDEX && addsIndex(drop.name())) {
        Index old = before().indexes().get(fold(drop.name()));
        Index now = after().indexes().get(fold(drop.name()));
        if (old != null && now != null && isOnPlainColumns(now)) {
          readded.add(new ReaddedIndex(old, now));
        }
      }
    }
    return readded;
  }

  private boolean addsIndex(String name) {
    return clauses.stream()
        .anyMatch(
            clause ->
                clause instanceof AddElement add
                    && add.element() instanceof IndexDefinition index
                    && name.equalsIgnoreCase(index.name()));
  }

  private static boolean isOnPlainColumns(Index index) {
    return index.shape().parts().stream().allMatch(part -> part.expression() == null);
  }

  /** Whether the table is MyISAM, and the server would leave its index file as it is. */
  boolean keepsMyisamIndexFile() {
    if (!after().engine().equals(Engine.MYISAM) || diff.has(Change.EngineChanged.class)) {
      return false;
    }
    boolean addsOrDropsStoredColumn =
        Stream.concat(diff.added().stream(), diff.dropped().stream())
            .anyMatch(column -> !column.isVirtual());
    boolean rewritesRows = has(Repartition.class) || addsOrDropsStoredColumn || diff.reorders();
    return !rewritesRows && withoutOptions(before()).equals(withoutOptions(after()));
  }

  private static Set<IndexShape> withoutOptions(Table table) {
    return table.indexes().values().stream()
        .map(index -> IndexShape.of(index.shape().kind(), index.shape().parts()))
        .collect(Collectors.toSet());
  }

  static long fulltextIndexes(Table table) {
    return table.indexes().values().stream()
        .filter(index -> index.shape().kind() == IndexKind.FULLTEXT)
        .count();
  }
}
