package dev.schemadiff.internal.plan.table;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.clause.AddsPeriodAgain;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import java.util.ArrayList;
import java.util.List;

/** Turns the changes to a table's periods into clauses. */
final class PeriodClauses {
  private PeriodClauses() {}

  static Clauses choose(PlannedAlter alter) {
    Clauses clauses = new Clauses();
    List<Period> kept = new ArrayList<>();
    for (Period old : alter.before().periods().values()) {
      // SYSTEM_TIME follows its columns through a rename, and goes with them.
      if (old.isSystemTime()
          || (stays(old.name(), alter.diff()) && !isAddedAgain(old, alter, clauses))) {
        kept.add(old.renameColumns(alter::newName));
      } else {
        clauses.drop(Part.PERIOD, old.name());
      }
    }
    alter.after().periods().values().stream()
        .filter(now -> !kept.contains(now))
        .forEach(now -> clauses.add(new PeriodDefinition(now)));
    return clauses;
  }

  /** Whether a period of the old table is neither dropped nor redefined. */
  static boolean stays(String period, TableDiff diff) {
    return diff.changes(Change.OfPeriod.class).stream()
        .map(Change.OfPeriod::before)
        .noneMatch(old -> old != null && old.name().equalsIgnoreCase(period));
  }

  private static boolean isAddedAgain(Period old, PlannedAlter alter, Clauses clauses) {
    return clauses
        .workarounds()
        .addAll(
            Workarounds.of(alter.flavor(), AddsPeriodAgain.class).stream()
                .filter(workaround -> workaround.addsAgain(old, alter))
                .toList());
  }
}
