package dev.schemadiff.model.internal.rules.index;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Origin;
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

  private static final IndexShape SHAPE = IndexShape.on(IndexKind.PRIMARY, List.of(COLUMN.name()));

  private GeneratedPrimaryKey() {}

  /** Whether the table's primary key is one that the server has generated, or is just like it. */
  public static boolean isIn(Table table) {
    return table.columns().get(0).equals(COLUMN)
        && table.primaryKey().filter(index -> index.shape().equals(SHAPE)).isPresent();
  }

  /** Whether the table got its primary key from the server, while it was read. */
  public static boolean wasAddedTo(Table table) {
    return isIn(table) && table.columns().get(0).origin().location().equals(Origin.NONE.location());
  }

  /**
   * Whether the table can have one. The server refuses to create any other table without a primary
   * key, but may hold one from before the variable was turned on.
   */
  public static boolean fits(List<Column> columns, boolean partitioned) {
    return !partitioned
        && columns.stream()
            .noneMatch(
                column -> column.autoIncrement() || column.name().equalsIgnoreCase(COLUMN.name()));
  }

  public static void apply(TableDraft draft) {
    boolean wanted =
        draft.environment.variables().isOn(ServerVariable.SQL_GENERATE_INVISIBLE_PRIMARY_KEY)
            && draft.before == null
            && draft.table.engine.equals(Engine.INNODB);
    if (!wanted
        || draft.indexes.stream().anyMatch(index -> index.shape.kind() == IndexKind.PRIMARY)
        || !fits(draft.table.columns, draft.newPartitioning != null)) {
      return;
    }
    draft.table.columns.add(0, COLUMN);
    draft.indexes.add(new TableDraft.DraftIndex(draft.at, null, SHAPE, false, draft.table.origin));
    draft.environment.explain(
        draft.at,
        () ->
            "table "
                + quote(draft.table.name)
                + " gets the invisible primary key "
                + quote(COLUMN.name()));
  }
}
