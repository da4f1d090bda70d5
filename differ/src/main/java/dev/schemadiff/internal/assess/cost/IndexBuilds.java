package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import java.util.ArrayList;
import java.util.List;

/**
 * The indexes that a statement makes the storage engine build and drop. An index whose name,
 * comment or visibility changes is in neither list.
 */
record IndexBuilds(List<IndexShape> built, List<IndexShape> dropped) {
  /** {@code before} is the old table with its columns' new names. */
  static IndexBuilds of(StatementChanges alter, Table before, Table after) {
    List<IndexShape> dropped = new ArrayList<>();
    before.indexes().values().forEach(index -> dropped.add(asStored(index)));
    List<IndexShape> built = new ArrayList<>();
    for (Index index : after.indexes().values()) {
      if (!dropped.remove(asStored(index))) {
        built.add(asStored(index));
      }
    }
    // The server sees through DROP INDEX i, ADD INDEX i (a), unless it may have made that index
    // itself, for a foreign key.
    for (AddElement add : alter.clauses(AddElement.class)) {
      if (add.element() instanceof IndexDefinition definition) {
        Index old = before.indexes().get(fold(String.valueOf(definition.name())));
        if (old != null && mayBeImplicit(old, before)) {
          built.add(asStored(old));
        }
      }
    }
    return new IndexBuilds(built, dropped);
  }

  static boolean mayBeImplicit(Index index, Table table) {
    return index.isImplicit()
        || table.foreignKeys().values().stream()
            .anyMatch(
                foreignKey -> foreignKey.reference().columns().equals(index.shape().columns()));
  }

  /** An index without the attributes that only the data dictionary has. */
  private static IndexShape asStored(Index index) {
    IndexShape shape = index.shape();
    return shape
        .withHidden(false)
        .withComment(null)
        .withStorage(isUniqueHash(shape) ? IndexShape.Using.HASH : null, 0);
  }

  static boolean isUniqueHash(IndexShape shape) {
    return shape.using() == IndexShape.Using.HASH && shape.kind().isUnique();
  }

  static boolean isFunctional(IndexShape shape) {
    return shape.parts().stream().anyMatch(part -> part.expression() != null);
  }

  boolean buildsAny() {
    return !built.isEmpty();
  }

  boolean isEmpty() {
    return built.isEmpty() && dropped.isEmpty();
  }
}
