package dev.schemadiff.internal.plan.program;

import static dev.schemadiff.model.internal.flavor.Capability.CREATE_OR_REPLACE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.compare.FewestMoves;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.foreignkey.TableDrops;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.program.ProgramRecreation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plans views, routines, triggers and events. */
public final class ProgramPlanner {
  private static final Comparator<Named<Routine>> BODIES_LAST =
      Comparator.comparing(routine -> routine.object().kind() == ObjectKind.PACKAGE_BODY);

  private final Rehearsal rehearsal;
  private final Schema old;
  private final Schema target;
  private final TableDrops drops;
  private final Flavor flavor;

  public ProgramPlanner(Rehearsal rehearsal, Schema old, Schema target, TableDrops drops) {
    this.rehearsal = rehearsal;
    this.old = old;
    this.target = target;
    this.drops = drops;
    this.flavor = rehearsal.flavor();
  }

  public void dropViews() {
    old.all(View.class).forEach(this::dropIfRemoved);
  }

  /**
   * A trigger may read a column that is about to go. One on a table that is dropped goes with that.
   */
  public void dropTriggers() {
    for (Named<Trigger> trigger : old.all(Trigger.class)) {
      Trigger current = (Trigger) current(trigger).orElseThrow();
      if (target.table(new ObjectName(trigger.name().database(), current.table())).isPresent()) {
        dropIfRemoved(trigger);
      }
    }
  }

  public void dropRoutinesAndEvents() {
    old.all(Event.class).forEach(this::dropIfRemoved);
    // The body of a package goes with the package.
    old.all(Routine.class).stream()
        .sorted(BODIES_LAST)
        .filter(routine -> current(routine).isPresent())
        .forEach(this::dropIfRemoved);
  }

  private void dropIfRemoved(Named<?> program) {
    if (TableDrops.isRemoved(program, target)) {
      rehearsal.add(drop(program));
    }
  }

  /** Before MariaDB 11.4, only sql_mode ORACLE has DROP PACKAGE. */
  private Step drop(Named<?> program) {
    Step step = Step.of(new DropObjects(program.object().kind(), program.name()));
    return program.object() instanceof Routine routine && routine.kind().isPackage()
        ? SessionNeeds.forProgram(step, routine, flavor)
        : step;
  }

  /** The server checks a view's functions and tables when it is created, but nothing in a body. */
  public void createAndReplace() {
    // Routines use libraries, and a package that is replaced has lost its body.
    changed(Routine.class).stream()
        .filter(
            routine ->
                routine.object().kind() == ObjectKind.LIBRARY
                    || routine.object().kind() == ObjectKind.PACKAGE)
        .forEach(this::routine);
    changed(Routine.class).forEach(this::routine);
    views();
    Map<List<Object>, List<Named<Trigger>>> groups =
        target.all(Trigger.class).stream()
            .sorted(Comparator.comparingInt(trigger -> trigger.object().order()))
            .collect(
                Collectors.groupingBy(
                    trigger -> List.of(tableOf(trigger), trigger.object().moment()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    groups.values().forEach(this::triggers);
    changed(Event.class).forEach(this::event);
  }

  private Optional<SchemaObject> current(Named<?> program) {
    return rehearsal.catalog().find(program.object().kind(), program.name());
  }

  private <T extends Program> List<Named<T>> changed(Class<T> type) {
    return target.all(type).stream()
        .filter(
            program ->
                current(program)
                    .filter(before -> ((Program) before).serves(program.object()))
                    .isEmpty())
        .toList();
  }

  private void views() {
    Map<ObjectName, View> views = new LinkedHashMap<>();
    changed(View.class).forEach(view -> views.put(view.name(), view.object()));
    Function<ObjectName, List<ObjectName>> reads =
        name -> {
          Query query = requireNonNull(views.get(name)).query();
          Function<Set<ObjectName>, List<ObjectName>> among =
              names ->
                  names.stream()
                      .map(read -> read.in(name.database()))
                      .filter(views::containsKey)
                      .toList();
          return among.apply(query.mentions()).isEmpty() ? List.of() : among.apply(query.reads());
        };
    for (ObjectName name : DependencyOrder.sort(views.keySet(), reads)) {
      View view = requireNonNull(views.get(name));
      drops.makeWayFor(name);
      if (rehearsal.catalog().find(ObjectKind.VIEW, name).orElse(null) instanceof View before) {
        List<ProgramRecreation> reasons = reasonsToRecreate(before, view);
        if (!reasons.isEmpty()) {
          rehearsal.add(Step.of(new DropObjects(ObjectKind.VIEW, name)).withWorkarounds(reasons));
        }
      }
      rehearsal.add(
          new ObjectSteps(target, flavor)
              .view(
                  name,
                  view,
                  rehearsal.catalog().find(ObjectKind.VIEW, name).isPresent()
                      ? IfPresent.REPLACE
                      : IfPresent.FAIL));
    }
  }

  private void routine(Named<Routine> named) {
    Routine routine = named.object();
    Routine before = (Routine) current(named).orElse(null);
    // ALTER changes only a routine's characteristics.
    boolean alterable =
        before != null
            && routine.unmodelled().isEmpty()
            && before
                .with(copy -> copy.characteristics = routine.characteristics())
                .equals(routine);
    List<ProgramRecreation> reasons =
        alterable ? reasonsToRecreate(requireNonNull(before), routine) : List.of();
    if (before == null || !alterable || !reasons.isEmpty()) {
      boolean inPlace = before != null && before.name().equals(routine.name());
      replace(
          named,
          inPlace,
          reasons,
          ifPresent -> Definitions.create(named.name(), routine, ifPresent, flavor));
      return;
    }
    Routine.Characteristics from = before.characteristics();
    Routine.Characteristics to = routine.characteristics();
    rehearsal.add(
        new AlterRoutine(
            routine.kind(),
            named.name(),
            changedTo(from.access(), to.access()),
            changedTo(from.invoker(), to.invoker()),
            changedComment(from.comment(), to.comment())));
  }

  /**
   * The triggers of one table and moment, in firing order. The most that can, stay where they are.
   */
  private void triggers(List<Named<Trigger>> group) {
    List<String> unchanged =
        group.stream()
            .filter(
                named ->
                    current(named)
                        .filter(
                            before ->
                                ((Trigger) before)
                                    .at(((Trigger) before).table(), named.object().order())
                                    .equals(named.object()))
                        .isPresent())
            .map(named -> named.object().name())
            .toList();
    Set<String> moved =
        FewestMoves.moved(
            peers(group.get(0)).stream().filter(unchanged::contains).toList(), unchanged);
    for (int i = 0; i < group.size(); i++) {
      Named<Trigger> named = group.get(i);
      Trigger trigger = named.object();
      if (unchanged.contains(trigger.name()) && !moved.contains(trigger.name())) {
        continue;
      }
      List<String> others =
          peers(named).stream().filter(name -> !name.equals(trigger.name())).toList();
      String previous = i == 0 ? null : group.get(i - 1).object().name();
      boolean last = others.isEmpty() || others.get(others.size() - 1).equals(previous);
      TriggerPlace place =
          last
              ? null
              : new TriggerPlace(previous != null, requireNonNullElse(previous, others.get(0)));
      boolean inPlace =
          current(named)
              .filter(before -> ((Trigger) before).table().equals(trigger.table()))
              .isPresent();
      replace(
          named,
          inPlace,
          List.of(),
          ifPresent -> new CreateTrigger(named.name(), ifPresent, trigger, place));
    }
  }

  private List<String> peers(Named<Trigger> named) {
    return rehearsal.catalog().triggersOf(tableOf(named)).stream()
        .filter(named.object()::firesWith)
        .map(Trigger::name)
        .toList();
  }

  private static ObjectName tableOf(Named<Trigger> trigger) {
    return new ObjectName(trigger.name().database(), trigger.object().table());
  }

  private void event(Named<Event> named) {
    Event event = named.object();
    Event before = (Event) current(named).orElse(null);
    boolean inPlace = before != null && before.name().equals(event.name());
    List<ProgramRecreation> reasons =
        inPlace ? reasonsToRecreate(requireNonNull(before), event) : List.of();
    if (before == null || !inPlace || !reasons.isEmpty()) {
      replace(
          named, inPlace, reasons, ifPresent -> new CreateEvent(named.name(), ifPresent, event));
      return;
    }
    // A definer cannot be all that ALTER EVENT states.
    boolean onlyDefiner = before.withDefiner(event.definer()).equals(event);
    Body body = changedTo(before.body(), event.body());
    Step step =
        Step.of(
            new AlterEvent(
                named.name(),
                event.definer(),
                changedTo(before.schedule(), event.schedule()),
                changedTo(before.preserve(), event.preserve()),
                null,
                onlyDefiner ? event.status() : changedTo(before.status(), event.status()),
                changedComment(before.comment(), event.comment()),
                body));
    rehearsal.add(body == null ? step : SessionNeeds.forProgram(step, event, flavor));
  }

  /**
   * Creates a program: with OR REPLACE if it exists and the flavor has that, or else straight after
   * its DROP.
   */
  private void replace(
      Named<? extends Program> named,
      boolean inPlace,
      List<ProgramRecreation> reasons,
      Function<IfPresent, Statement> create) {
    Program program = named.object();
    boolean atomic = inPlace && flavor.has(CREATE_OR_REPLACE);
    if (!atomic && current(named).isPresent()) {
      rehearsal.add(
          drop(named)
              .withWorkarounds(reasons)
              .noting(
                  program instanceof Routine
                      ? List.of(
                          "Grants on this "
                              + program.kind().noun()
                              + " go with it: give them again.")
                      : List.of()));
    }
    rehearsal.add(
        SessionNeeds.forProgram(
            Step.of(create.apply(atomic ? IfPresent.REPLACE : IfPresent.FAIL))
                .withWorkarounds(atomic ? reasons : List.of()),
            program,
            flavor));
  }

  private List<ProgramRecreation> reasonsToRecreate(Program before, Program after) {
    return Workarounds.of(flavor, ProgramRecreation.class).stream()
        .filter(workaround -> workaround.isNeeded(before, after))
        .toList();
  }

  private static <T> @Nullable T changedTo(T before, T after) {
    return before.equals(after) ? null : after;
  }

  private static @Nullable String changedComment(@Nullable String before, @Nullable String after) {
    return changedTo(requireNonNullElse(before, ""), requireNonNullElse(after, ""));
  }
}
