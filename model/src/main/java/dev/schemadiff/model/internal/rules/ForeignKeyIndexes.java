package dev.schemadiff.model.internal.rules;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_ASCENDING_INDEX;

import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;

/**
 * The index that a foreign key brings, which the server drops whenever another can serve in its
 * place.
 */
final class ForeignKeyIndexes {
  private ForeignKeyIndexes() {}

  static TableDraft.DraftIndex indexFor(Located<ForeignKeyDefinition> located) {
    ForeignKeyDefinition key = located.value();
    return new TableDraft.DraftIndex(
        located.at(),
        key.name() != null ? key.name() : key.indexName(),
        IndexShape.on(IndexKind.PLAIN, key.reference().columns()),
        true,
        new Origin(located.at().location(), null));
  }

  static void dropRedundant(TableDraft draft) {
    boolean anyDirection = !draft.environment.has(FOREIGN_KEYS_NEED_ASCENDING_INDEX);
    List<TableDraft.DraftIndex> kept = new ArrayList<>();
    for (TableDraft.DraftIndex index : draft.indexes) {
      // Of two alike, the later one stays. An index displaces only the first that it can.
      TableDraft.DraftIndex loser = null;
      for (int i = 0; loser == null && i < kept.size(); i++) {
        TableDraft.DraftIndex earlier = kept.get(i);
        if (earlier.implicit && index.shape.startsWith(earlier.shape.parts(), anyDirection)) {
          loser = earlier;
        } else if (index.implicit && earlier.shape.startsWith(index.shape.parts(), anyDirection)) {
          loser = index;
        }
      }
      kept.add(index);
      kept.remove(loser);
    }
    draft.indexes.retainAll(kept);
  }
}
