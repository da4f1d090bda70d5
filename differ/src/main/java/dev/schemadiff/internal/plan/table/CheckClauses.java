package dev.schemadiff.internal.plan.table;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.clause.ExpressionOwner;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns the changes to a table's CHECK constraints into clauses. Only the enforcement changes in
 * place.
 */
final class CheckClauses {
  private CheckClauses() {}

  static Clauses choose(PlannedAlter alter) {
    Set<String> going = new HashSet<>();
    Map<String, Boolean> enforcement = new HashMap<>();
    alter
        .diff()
        .changes(Change.CheckDropped.class)
        .forEach(change -> going.add(change.before().name()));
    for (Change.CheckRedefined change : alter.diff().changes(Change.CheckRedefined.class)) {
      Check old = change.before();
      Check now = change.after();
      if (new Check(old.name(), old.condition(), now.enforced()).equals(now)) {
        enforcement.put(old.name(), now.enforced());
      } else {
        going.add(old.name());
      }
    }

    Clauses clauses = new Clauses();
    ExpressionWorkarounds expressions = new ExpressionWorkarounds(alter, ExpressionOwner.CHECK);
    Set<String> kept = new HashSet<>();
    for (Check old : alter.before().checks().values()) {
      boolean stays = !going.contains(old.name());
      List<Workaround> workarounds = stays ? expressions.redefining(old.condition()) : List.of();
      clauses.workarounds().addAll(workarounds);
      if (stays && workarounds.isEmpty()) {
        kept.add(old.name());
        Boolean enforced = enforcement.get(old.name());
        if (enforced != null) {
          clauses.others().add(new SetActive(Part.CHECK, old.name(), enforced, false));
        }
      } else if (!alter
          .before()
          .isDroppedWithColumns(old, alter::drops, alter.after().versioned(), alter.flavor())) {
        clauses.drop(Part.CHECK, old.name());
      }
    }
    alter.after().checks().values().stream()
        .filter(now -> !kept.contains(now.name()))
        .forEach(now -> clauses.add(Definitions.check(now)));
    return clauses;
  }
}
