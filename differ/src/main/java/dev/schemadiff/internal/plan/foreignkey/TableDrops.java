package dev.schemadiff.internal.plan.foreignkey;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.plan.ChangedObjects;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.table.AlterTableBuilder;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.foreignkey.DroppedParentIsStillReferenced;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drops tables, children before their parents wherever that is possible. */
public final class TableDrops {
  private final Rehearsal rehearsal;
  private final ChangedObjects changes;
  private final Schema target;

  public TableDrops(Rehearsal rehearsal, ChangedObjects changes, Schema target) {
    this.rehearsal = rehearsal;
    this.changes = changes;
    this.target = target;
  }

  /** Drops the table whose name a view or sequence is to take, if there is one. */
  public void makeWayFor(ObjectName name) {
    if (exists(name)) {
      drop(name);
    }
  }

  /** Drops the other tables that NEW lacks. */
  public void dropRemaining() {
    Set<ObjectName> names =
        changes.dropped(Table.class).stream()
            .map(Named::name)
            .filter(this::exists)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    DependencyOrder.sort(names, parent -> childrenOf(parent, names::contains)).forEach(this::drop);
    // DROP DATABASE drops its tables itself, but not while another database refers to them.
    for (Named<Table> table : rehearsal.catalog().snapshot().all(Table.class)) {
      ObjectName name = table.name();
      if (!target.databases().containsKey(Schema.databaseOf(name))) {
        dropForeignKeysTo(name, child -> !Objects.equals(child.database(), name.database()));
      }
    }
  }

  private boolean exists(ObjectName table) {
    return rehearsal.catalog().find(ObjectKind.TABLE, table).isPresent();
  }

  private void drop(ObjectName name) {
    Predicate<ObjectName> otherTable = child -> !child.equals(name);
    dropForeignKeysTo(name, otherTable);
    Step drop = Step.of(new DropObjects(ObjectKind.TABLE, name));
    boolean stillReferenced =
        childrenOf(name, otherTable).stream()
            .anyMatch(child -> foreignKeysBetween(child, name).findAny().isPresent());
    rehearsal.add(stillReferenced ? SessionNeeds.forMissingParent(drop, rehearsal.flavor()) : drop);
  }

  /** Leaves those that the new schema has too, although it lacks their parent. */
  private void dropForeignKeysTo(ObjectName parent, Predicate<ObjectName> children) {
    for (ObjectName child : childrenOf(parent, children)) {
      Collection<ForeignKey> staying =
          target.table(child).map(table -> table.foreignKeys().values()).orElse(List.of());
      List<ForeignKey> going =
          foreignKeysBetween(child, parent)
              .filter(foreignKey -> !staying.contains(foreignKey))
              .toList();
      new AlterTableBuilder(rehearsal, target, child, rehearsal.table(child))
          .withForeignKeys(going, List.of())
          .build()
          .map(
              step ->
                  step.withWorkarounds(
                      Workarounds.of(rehearsal.flavor(), DroppedParentIsStillReferenced.class)))
          .ifPresent(rehearsal::add);
    }
  }

  private List<ObjectName> childrenOf(ObjectName parent, Predicate<ObjectName> wanted) {
    return rehearsal.catalog().childrenOf(parent).stream().filter(wanted).toList();
  }

  private Stream<ForeignKey> foreignKeysBetween(ObjectName child, ObjectName parent) {
    return rehearsal.table(child).foreignKeys().values().stream()
        .filter(foreignKey -> foreignKey.reference().parent().in(child.database()).equals(parent));
  }
}
