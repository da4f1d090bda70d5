package dev.schemadiff.internal.lint.house;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.Table;

/** Tells the indexes that a person names and describes from those that the server does. */
final class NamedIndexes {
  private NamedIndexes() {}

  /**
   * It is false for the primary key, and for an index that the server has added for a foreign key.
   * A dump shows the latter as any other, but it has the name of its foreign key.
   */
  static boolean isChosen(Index index, Table table) {
    return index.shape().kind() != IndexKind.PRIMARY
        && !index.isImplicit()
        && !table.foreignKeys().containsKey(fold(index.name()));
  }
}
