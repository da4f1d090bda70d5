package dev.schemadiff.internal.plan.program;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.plan.ChangedObjects;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.program.ProgramRecreation;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Plans routines and events. Each is altered where ALTER can make its change, and else created
 * anew.
 */
public final class RoutinePlanner {
  private final Rehearsal rehearsal;
  private final ChangedObjects changes;
  private final Schema target;
  private final ProgramSteps steps;

  public RoutinePlanner(Rehearsal rehearsal, ChangedObjects changes, Schema target) {
    this.rehearsal = rehearsal;
    this.changes = changes;
    this.target = target;
    steps = new ProgramSteps(rehearsal);
  }

  public void dropEventsAndRoutines() {
    changes.dropped(Event.class).forEach(steps::drop);
    // DROP PACKAGE drops the body too.
    changes.dropped(Routine.class).stream()
        .sorted(Comparator.comparing(routine -> routine.object().kind() == ObjectKind.PACKAGE_BODY))
        .filter(steps::exists)
        .forEach(steps::drop);
  }

  /** The server checks nothing in a body, so only libraries and packages must come first. */
  public void createAndAlterRoutines() {
    List<Named<Routine>> changed = changes.createdOrRedefined(Routine.class);
    changed.stream().filter(RoutinePlanner::comesFirst).forEach(this::planRoutine);
    Set<Named<Routine>> pending = new HashSet<>(changed);
    // A package that has been replaced has lost its body, changed or not.
    target.all(Routine.class).stream()
        .filter(
            routine ->
                !comesFirst(routine) && (pending.contains(routine) || !steps.exists(routine)))
        .toList()
        .forEach(this::planRoutine);
  }

  private static boolean comesFirst(Named<Routine> routine) {
    return routine.object().kind() == ObjectKind.LIBRARY
        || routine.object().kind() == ObjectKind.PACKAGE;
  }

  private void planRoutine(Named<Routine> named) {
    Routine routine = named.object();
    Routine before = steps.current(named, Routine.class).orElse(null);
    List<ProgramRecreation> reasons = List.of();
    if (before != null && differsOnlyInCharacteristics(before, routine)) {
      reasons = steps.reasonsToRecreate(before, routine);
      if (reasons.isEmpty()) {
        alter(named, before.characteristics());
        return;
      }
    }
    boolean sameSpelling = before != null && before.name().equals(routine.name());
    steps.create(
        named,
        sameSpelling,
        reasons,
        ifPresent -> Definitions.create(named.name(), routine, ifPresent, rehearsal.flavor()));
  }

  private static boolean differsOnlyInCharacteristics(Routine before, Routine after) {
    return after.unmodelled().isEmpty()
        && before.with(copy -> copy.characteristics = after.characteristics()).equals(after);
  }

  private void alter(Named<Routine> routine, Routine.Characteristics from) {
    Routine.Characteristics to = routine.object().characteristics();
    rehearsal.add(
        new AlterRoutine(
            routine.object().kind(),
            routine.name(),
            changedTo(from.access(), to.access()),
            changedTo(from.invoker(), to.invoker()),
            changedComment(from.comment(), to.comment())));
  }

  public void createAndAlterEvents() {
    changes.createdOrRedefined(Event.class).forEach(this::planEvent);
  }

  private void planEvent(Named<Event> named) {
    Event event = named.object();
    // One whose name changes its letter case is dropped and created.
    Event before =
        steps
            .current(named, Event.class)
            .filter(old -> old.name().equals(event.name()))
            .orElse(null);
    List<ProgramRecreation> reasons =
        before == null ? List.of() : steps.reasonsToRecreate(before, event);
    if (before != null && reasons.isEmpty()) {
      alter(named.name(), before, event);
    } else {
      steps.create(
          named,
          before != null,
          reasons,
          ifPresent -> new CreateEvent(named.name(), ifPresent, event));
    }
  }

  private void alter(ObjectName name, Event before, Event event) {
    // ALTER EVENT needs a clause besides DEFINER, so the status is then stated although it stays.
    boolean onlyDefiner = before.withDefiner(event.definer()).equals(event);
    Body body = changedTo(before.body(), event.body());
    Step step =
        Step.of(
            new AlterEvent(
                name,
                event.definer(),
                changedTo(before.schedule(), event.schedule()),
                changedTo(before.preserve(), event.preserve()),
                null,
                onlyDefiner ? event.status() : changedTo(before.status(), event.status()),
                changedComment(before.comment(), event.comment()),
                body));
    rehearsal.add(body == null ? step : SessionNeeds.forProgram(step, event, rehearsal.flavor()));
  }

  /** The new value, or null if the clause can be left out. */
  private static <T> @Nullable T changedTo(T before, T after) {
    return before.equals(after) ? null : after;
  }

  private static @Nullable String changedComment(@Nullable String before, @Nullable String after) {
    return changedTo(requireNonNullElse(before, ""), requireNonNullElse(after, ""));
  }
}
