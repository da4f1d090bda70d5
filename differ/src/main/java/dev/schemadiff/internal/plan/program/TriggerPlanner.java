package dev.schemadiff.internal.plan.program;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.compare.FewestMoves;
import dev.schemadiff.internal.plan.ChangedObjects;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Plans triggers. Those of one table, time and event fire in order, and no statement alters or
 * moves one. So the fewest are created again that give the new definitions in the new order.
 */
public final class TriggerPlanner {
  private final Rehearsal rehearsal;
  private final ChangedObjects changes;
  private final Schema target;
  private final ProgramSteps steps;

  public TriggerPlanner(Rehearsal rehearsal, ChangedObjects changes, Schema target) {
    this.rehearsal = rehearsal;
    this.changes = changes;
    this.target = target;
    steps = new ProgramSteps(rehearsal);
  }

  /** Drops those that NEW lacks. A table that is dropped takes its triggers with it. */
  public void drop() {
    changes.dropped(Trigger.class).stream()
        .filter(trigger -> target.table(tableOf(trigger)).isPresent())
        .forEach(steps::drop);
  }

  public void createAndReplace() {
    target.all(Trigger.class).stream()
        .sorted(Comparator.comparingInt(trigger -> trigger.object().order()))
        .collect(
            Collectors.groupingBy(
                trigger -> List.of(tableOf(trigger), trigger.object().moment()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(this::planGroup);
  }

  /** {@code group} has the new triggers of one table, time and event, in their order. */
  private void planGroup(List<Named<Trigger>> group) {
    List<String> unchanged =
        group.stream()
            .filter(this::differsOnlyInOrder)
            .map(named -> named.object().name())
            .toList();
    Set<String> moved =
        FewestMoves.moved(
            currentGroupOf(group.get(0)).stream().filter(unchanged::contains).toList(), unchanged);
    String previous = null;
    for (Named<Trigger> named : group) {
      String name = named.object().name();
      if (!unchanged.contains(name) || moved.contains(name)) {
        create(named, previous);
      }
      previous = name;
    }
  }

  /**
   * The list of changes cannot tell this: a trigger's position also shifts when another before it
   * is dropped or added, and that needs no statement.
   */
  private boolean differsOnlyInOrder(Named<Trigger> named) {
    Trigger trigger = named.object();
    return steps
        .current(named, Trigger.class)
        .filter(before -> before.at(before.table(), trigger.order()).equals(trigger))
        .isPresent();
  }

  /** {@code previous} is the trigger that is to fire just before it, if one is. */
  private void create(Named<Trigger> named, @Nullable String previous) {
    Trigger trigger = named.object();
    List<String> others =
        currentGroupOf(named).stream().filter(name -> !name.equals(trigger.name())).toList();
    // Without FOLLOWS or PRECEDES, a trigger comes last.
    boolean last = others.isEmpty() || others.get(others.size() - 1).equals(previous);
    TriggerPlace place =
        last
            ? null
            : new TriggerPlace(previous != null, requireNonNullElse(previous, others.get(0)));
    boolean sameTable =
        steps
            .current(named, Trigger.class)
            .filter(before -> before.table().equals(trigger.table()))
            .isPresent();
    steps.create(
        named,
        sameTable,
        List.of(),
        ifPresent -> new CreateTrigger(named.name(), ifPresent, trigger, place));
  }

  /** The names of the triggers that now exist for this one's table, time and event, in order. */
  private List<String> currentGroupOf(Named<Trigger> named) {
    return rehearsal.catalog().triggersOf(tableOf(named)).stream()
        .filter(named.object()::firesWith)
        .map(Trigger::name)
        .toList();
  }

  private static ObjectName tableOf(Named<Trigger> trigger) {
    return new ObjectName(trigger.name().database(), trigger.object().table());
  }
}
