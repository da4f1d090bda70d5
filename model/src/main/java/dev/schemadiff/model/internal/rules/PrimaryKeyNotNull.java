package dev.schemadiff.model.internal.rules;

import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_NULL_IN_PRIMARY_KEY;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import java.util.List;

/** Makes the columns of a primary key NOT NULL. */
final class PrimaryKeyNotNull {
  private PrimaryKeyNotNull() {}

  static void apply(TableDraft draft) {
    for (Index index : draft.table.indexes) {
      for (String name :
          index.shape().kind() == IndexKind.PRIMARY ? index.shape().columns() : List.<String>of()) {
        Column column = draft.table.columns.get(draft.positionOf(name));
        if (column.nullable()) {
          makeNotNull(draft, column);
        }
      }
    }
  }

  private static void makeNotNull(TableDraft draft, Column column) {
    Located<ColumnDefinition> written = draft.newColumns.get(fold(column.name()));
    boolean statesNull =
        written != null
            && (written.value().statesNull()
                || written.value().column().defaultValue().equals(DefaultValue.NULL));
    if (statesNull && draft.environment.has(REFUSES_NULL_IN_PRIMARY_KEY)) {
      throw draft
          .spanOf(column)
          .error(
              "column " + quote(column.name()) + " is in the primary key, and so cannot be NULL");
    }
    draft.change(
        column,
        changed -> {
          changed.nullable = false;
          changed.defaultValue =
              changed.defaultValue instanceof DefaultValue.Special
                  ? DefaultRules.unstated(changed, draft.environment)
                  : changed.defaultValue;
        });
    draft.environment.explain(
        draft.spanOf(column),
        () -> "column " + quote(column.name()) + " is NOT NULL, as it is in the primary key");
  }
}
