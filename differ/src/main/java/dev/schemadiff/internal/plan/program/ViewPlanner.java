package dev.schemadiff.internal.plan.program;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.plan.ChangedObjects;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.foreignkey.TableDrops;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.program.ProgramRecreation;
import dev.schemadiff.internal.workaround.program.ViewKeepsOldConversion;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Plans views. The server checks what a view reads when it is created, so their order matters. */
public final class ViewPlanner {
  private final Rehearsal rehearsal;
  private final ChangedObjects changes;
  private final Schema target;
  private final TableDrops tableDrops;
  private final ProgramSteps steps;

  public ViewPlanner(
      Rehearsal rehearsal, ChangedObjects changes, Schema target, TableDrops tableDrops) {
    this.rehearsal = rehearsal;
    this.changes = changes;
    this.target = target;
    this.tableDrops = tableDrops;
    steps = new ProgramSteps(rehearsal);
  }

  public void drop() {
    changes.dropped(View.class).forEach(steps::drop);
  }

  /** Creates or replaces each view after those that it reads. */
  public void createAndReplace() {
    Set<ObjectName> changed =
        changes.createdOrRedefined(View.class).stream()
            .map(Named::name)
            .collect(Collectors.toSet());
    Map<ObjectName, Named<View>> views = new LinkedHashMap<>();
    for (Named<View> view : target.all(View.class)) {
      if (changed.contains(view.name()) || !reasonsToReplace(view).isEmpty()) {
        views.put(view.name(), view);
      }
    }
    for (ObjectName name :
        DependencyOrder.sort(
            views.keySet(), view -> readBy(requireNonNull(views.get(view)), views.keySet()))) {
      Named<View> view = requireNonNull(views.get(name));
      create(view, changed.contains(name) ? List.of() : reasonsToReplace(view));
    }
  }

  /** Why a view is replaced although its definition stays, if it is. */
  private List<ViewKeepsOldConversion> reasonsToReplace(Named<View> view) {
    View before = steps.current(view, View.class).orElseThrow();
    return Workarounds.of(rehearsal.flavor(), ViewKeepsOldConversion.class).stream()
        .filter(workaround -> workaround.isNeeded(before, view.object()))
        .toList();
  }

  private static List<ObjectName> readBy(Named<View> view, Set<ObjectName> candidates) {
    Function<Set<ObjectName>, List<ObjectName>> among =
        names ->
            names.stream()
                .map(name -> name.in(view.name().database()))
                .filter(candidates::contains)
                .toList();
    Query query = view.object().query();
    // Parsing a query is slow, and needless if its text has none of the names.
    return among.apply(query.mentions()).isEmpty() ? List.of() : among.apply(query.reads());
  }

  private void create(Named<View> view, List<? extends Workaround> reasons) {
    tableDrops.makeWayFor(view.name());
    List<ProgramRecreation> reasonsToDrop =
        steps
            .current(view, View.class)
            .map(before -> steps.reasonsToRecreate(before, view.object()))
            .orElse(List.of());
    if (!reasonsToDrop.isEmpty()) {
      rehearsal.add(
          Step.of(new DropObjects(ObjectKind.VIEW, view.name())).withWorkarounds(reasonsToDrop));
    }
    IfPresent ifPresent = steps.exists(view) ? IfPresent.REPLACE : IfPresent.FAIL;
    rehearsal.add(
        new ObjectSteps(target, rehearsal.flavor())
            .view(view.name(), view.object(), ifPresent)
            .withWorkarounds(reasons));
  }
}
