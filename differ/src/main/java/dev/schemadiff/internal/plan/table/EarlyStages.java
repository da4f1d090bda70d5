package dev.schemadiff.internal.plan.table;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.stage.PreparesTable;
import dev.schemadiff.internal.workaround.stage.RevisesEarlyStages;
import dev.schemadiff.internal.workaround.stage.Stage;
import dev.schemadiff.internal.workaround.stage.Transition;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The states that workarounds make a table pass through before its main statement. Most tables have
 * none.
 */
public final class EarlyStages {
  private EarlyStages() {}

  /** Just the states, for a table whose columns have their new names already. */
  public static List<Table> between(Table before, Table after, Flavor flavor) {
    return of(new Transition(before, after, Map.of(), flavor)).stream().map(Stage::table).toList();
  }

  /** The stages in order. Columns have their old names in them. */
  static List<Stage> of(Transition transition) {
    List<Table> reached = new ArrayList<>(List.of(transition.current()));
    List<Stage> stages = new ArrayList<>();
    for (Stage stage : withRepeats(transition)) {
      if (reached.stream().noneMatch(table -> Equivalence.same(table, stage.table()))) {
        reached.add(stage.table());
        stages.add(stage);
      }
    }
    return stages;
  }

  /** The stages, some of which may change nothing. */
  private static List<Stage> withRepeats(Transition transition) {
    List<PreparesTable> preparing = Workarounds.of(transition.flavor(), PreparesTable.class);
    Table shared = transition.current();
    List<Workaround> reasons = new ArrayList<>();
    for (PreparesTable workaround : preparing) {
      Table prepared = workaround.prepare(shared, transition);
      if (!Equivalence.same(prepared, shared)) {
        shared = prepared;
        reasons.add(workaround);
        if (workaround.needsOwnStatement()) {
          return followedByMore(List.of(new Stage(shared, reasons)), transition);
        }
      }
    }
    List<Stage> stages = List.of(new Stage(shared, reasons));
    for (RevisesEarlyStages workaround :
        Workarounds.of(transition.flavor(), RevisesEarlyStages.class)) {
      stages = workaround.revise(stages, transition);
    }
    Table last = stages.get(stages.size() - 1).table();
    return preparing.stream().anyMatch(workaround -> workaround.needsAnotherStage(last, transition))
        ? followedByMore(stages, transition)
        : stages;
  }

  private static List<Stage> followedByMore(List<Stage> stages, Transition transition) {
    Table last = stages.get(stages.size() - 1).table();
    return Stream.concat(stages.stream(), withRepeats(transition.from(last)).stream()).toList();
  }

  /** What running code may notice from a stage on, until the table's main statement. */
  static List<Step.Remark> breakages(Step step, Stage stage) {
    Set<Step.Remark> remarks = new LinkedHashSet<>();
    for (Workaround workaround : stage.workarounds()) {
      if (workaround instanceof PreparesTable preparation) {
        for (Change change : step.changes()) {
          preparation
              .breakage(change)
              .ifPresent(text -> remarks.add(new Step.Remark(Step.Topic.BREAKAGE, text, change)));
        }
      }
    }
    return List.copyOf(remarks);
  }
}
