package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_FLOAT_AUTO_INCREMENT;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Lists;
import org.jspecify.annotations.Nullable;

/** A table has at most one AUTO_INCREMENT column, which is a number and starts an index. */
public final class AutoIncrementRules {
  private AutoIncrementRules() {}

  public static void check(TableDraft draft) {
    boolean seen = false;
    for (Column column : draft.table.columns) {
      if (!column.autoIncrement()) {
        continue;
      }
      String problem = seen ? "the table has one already" : problem(column, draft);
      if (problem != null) {
        throw draft
            .spanOf(column)
            .error("column " + quote(column.name()) + " cannot be AUTO_INCREMENT: " + problem);
      }
      seen = true;
    }
  }

  private static @Nullable String problem(Column column, TableDraft draft) {
    TypeKind kind = column.type().kind();
    boolean isAllowedFloat =
        kind.family() == TypeKind.Family.FLOATING
            && !draft.environment.has(REFUSES_FLOAT_AUTO_INCREMENT);
    if (!kind.isInteger() && !isAllowedFloat) {
      return "it is not an integer";
    }
    // MyISAM and Aria also take it as a later part of an index, and then count within each group.
    boolean takesLaterPart =
        draft.table.engine.equals(Engine.MYISAM) || draft.table.engine.equals(Engine.ARIA);
    boolean isIndexed =
        Lists.any(
            draft.table.indexes,
            index -> {
              int position = index.shape().columns().indexOf(column.name());
              return position == 0 || (takesLaterPart && position > 0);
            });
    return isIndexed ? null : "no index starts with it";
  }
}
