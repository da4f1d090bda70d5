package dev.schemadiff.model.internal.rules;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.List;

/**
 * The invisible primary key that MySQL adds to a new table under
 * sql_generate_invisible_primary_key.
 */
public final class GeneratedPrimaryKey {
  public static final Column COLUMN =
      new Column.Builder("my_row_id", DataType.of(TypeKind.BIGINT).asUnsigned())
          .build()
          .with(
              column -> {
                column.nullable = false;
                column.autoIncrement = true;
                column.invisible = true;
              });

  private GeneratedPrimaryKey() {}

  static void apply(TableDraft draft) {
    if (!draft.environment.generatesPrimaryKeys()
        || draft.before != null
        || !draft.table.engine.equals(Engine.INNODB)
        || draft.indexes.stream().anyMatch(index -> index.shape.kind() == IndexKind.PRIMARY)) {
      return;
    }
    draft.table.columns.add(0, COLUMN);
    draft.indexes.add(
        new TableDraft.DraftIndex(
            draft.at,
            null,
            IndexShape.on(IndexKind.PRIMARY, List.of(COLUMN.name())),
            false,
            draft.table.origin));
    draft.environment.explain(
        draft.at,
        () ->
            "table "
                + quote(draft.table.name)
                + " gets the invisible primary key "
                + quote(COLUMN.name()));
  }
}
