package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_FLOAT_AUTO_INCREMENT;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.TypeKind;

/** A table has at most one AUTO_INCREMENT column, which is a number and starts an index. */
public final class AutoIncrementRules {
  private AutoIncrementRules() {}

  public static void check(TableDraft draft) {
    boolean seen = false;
    for (Column column : draft.table.columns) {
      if (!column.autoIncrement()) {
        continue;
      }
      TypeKind kind = column.type().kind();
      boolean anyPart =
          draft.table.engine.equals(Engine.MYISAM) || draft.table.engine.equals(Engine.ARIA);
      String problem = null;
      if (seen) {
        problem = "the table has one already";
      } else if (!kind.isInteger()
          && (kind.family() != TypeKind.Family.FLOATING
              || draft.environment.has(REFUSES_FLOAT_AUTO_INCREMENT))) {
        problem = "it is not an integer";
      } else if (draft.table.indexes.stream()
          .map(index -> index.shape().columns().indexOf(column.name()))
          .noneMatch(place -> place == 0 || (anyPart && place > 0))) {
        problem = "no index starts with it";
      }
      if (problem != null) {
        throw draft
            .spanOf(column)
            .error("column " + quote(column.name()) + " cannot be AUTO_INCREMENT: " + problem);
      }
      seen = true;
    }
  }
}
