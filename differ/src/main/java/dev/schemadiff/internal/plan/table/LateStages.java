package dev.schemadiff.internal.plan.table;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.internal.workaround.stage.PostponesChange;
import dev.schemadiff.internal.workaround.stage.Stage;
import dev.schemadiff.internal.workaround.stage.Transition;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The states of a table from its main statement on, where workarounds postpone part of its change.
 *
 * @param main what the main statement reaches
 * @param later what each statement after it reaches. The last is the target, and is there even if
 *     no workaround asks for it, as the main statement may leave a clause to it.
 */
record LateStages(Table main, List<Stage> later) {
  /** The columns of the transition's current table must have their new names. */
  static LateStages of(ObjectName name, Transition transition) {
    List<Workaround> postponing = new ArrayList<>();
    Table main = next(name, transition, postponing);
    List<Stage> later = new ArrayList<>();
    Table reached = main;
    do {
      List<Workaround> reasons = List.copyOf(postponing);
      postponing.clear();
      Table stage =
          reasons.isEmpty()
              ? transition.target()
              : next(name, transition.from(reached), postponing);
      if (!postponing.isEmpty() && Equivalence.same(stage, reached)) {
        throw new IllegalStateException(
            postponing.get(0).name() + " postpones a change to " + name + " for ever");
      }
      later.add(new Stage(stage, reasons));
      reached = stage;
    } while (!postponing.isEmpty());
    return new LateStages(main, later);
  }

  /**
   * As much of the target as one statement can reach. The workarounds that hold something back are
   * added to {@code postponing}.
   */
  private static Table next(ObjectName name, Transition transition, List<Workaround> postponing) {
    Table goal = transition.target();
    for (PostponesChange workaround : Workarounds.of(transition.flavor(), PostponesChange.class)) {
      Table less =
          workaround.postpone(goal, transition, column -> isMoved(column, name, transition));
      if (!Equivalence.same(less, goal)) {
        goal = less;
        postponing.add(workaround);
      }
    }
    return goal;
  }

  private static boolean isMoved(Column column, ObjectName name, Transition transition) {
    TableDiff diff =
        TableDiff.ofStatement(name, transition.current(), transition.target(), Map.of());
    return new ColumnClauses(new PlannedAlter(diff, List.of(), false, transition.flavor()))
        .moved()
        .contains(column.name());
  }
}
