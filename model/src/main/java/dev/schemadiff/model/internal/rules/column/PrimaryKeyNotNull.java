package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_NULL_IN_PRIMARY_KEY;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import java.util.List;

/** Makes the columns of a primary key NOT NULL. */
public final class PrimaryKeyNotNull {
  private PrimaryKeyNotNull() {}

  public static void apply(TableDraft draft) {
    for (Index index : draft.table.indexes) {
      for (String name :
          index.shape().kind() == IndexKind.PRIMARY ? index.shape().columns() : List.<String>of()) {
        Column column = draft.column(name);
        requireNoStatedNull(draft, column);
        if (column.nullable()) {
          makeNotNull(draft, column);
        }
      }
    }
  }

  /** A nullable column as it is once a primary key or a period has made it NOT NULL. */
  public static Column required(Column column, Flavor flavor) {
    return column
        .asNotNull()
        .with(
            changed ->
                changed.defaultValue =
                    changed.defaultValue.equals(DefaultValue.NONE)
                        ? DefaultRules.unstatedForNotNull(changed, flavor)
                        : changed.defaultValue);
  }

  private static void requireNoStatedNull(TableDraft draft, Column column) {
    Located<ColumnDefinition> written = draft.newColumns.get(fold(column.name()));
    boolean statesNullability =
        written != null
            && (written.value().writesNull()
                || written.value().column().defaultValue().equals(DefaultValue.NULL));
    if (statesNullability && draft.environment.has(REFUSES_NULL_IN_PRIMARY_KEY)) {
      throw draft
          .spanOf(column)
          .error(
              "column " + quote(column.name()) + " is in the primary key, and so cannot be NULL");
    }
  }

  private static void makeNotNull(TableDraft draft, Column column) {
    draft.table.columns.set(
        draft.positionOf(column.name()), required(column, draft.environment.flavor()));
    draft.environment.explain(
        draft.spanOf(column),
        () -> "column " + quote(column.name()) + " is NOT NULL, as it is in the primary key");
  }
}
