package dev.schemadiff.internal.plan.foreignkey;

import dev.schemadiff.internal.align.DependencyOrder;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Drops tables, children first. Only a cycle or a needed name makes a foreign key go before its
 * table.
 */
public final class TableDrops {
  private final Rehearsal rehearsal;
  private final Schema target;

  public TableDrops(Rehearsal rehearsal, Schema target) {
    this.rehearsal = rehearsal;
    this.target = target;
  }

  /** Drops the table that has a name which a view or sequence is to take, if there is one. */
  public void makeWayFor(ObjectName name) {
    dropAll(
        rehearsal.catalog().find(ObjectKind.TABLE, name).isPresent() ? List.of(name) : List.of());
  }

  public void dropRemaining() {
    List<Named<Table>> gone =
        rehearsal.catalog().snapshot().all(Table.class).stream()
            .filter(table -> target.table(table.name()).isEmpty())
            .toList();
    dropAll(gone.stream().filter(table -> isRemoved(table, target)).map(Named::name).toList());
    // DROP DATABASE takes its own tables, but not while another database refers to them.
    for (Named<Table> table : gone) {
      if (!isRemoved(table, target)) {
        release(table.name(), child -> !Objects.equals(child.database(), table.name().database()));
      }
    }
  }

  private void dropAll(List<ObjectName> names) {
    Set<ObjectName> doomed = Set.copyOf(names);
    for (ObjectName name :
        DependencyOrder.sort(
            names,
            parent ->
                rehearsal.catalog().childrenOf(parent).stream()
                    .filter(doomed::contains)
                    .toList())) {
      boolean stillReferenced = release(name, child -> !child.equals(name));
      Step drop = Step.of(new DropObjects(ObjectKind.TABLE, name));
      rehearsal.add(
          stillReferenced ? SessionNeeds.forMissingParent(drop, rehearsal.flavor()) : drop);
    }
  }

  /** Drops the foreign keys to a table, and returns whether the target itself keeps one. */
  private boolean release(ObjectName parent, Predicate<ObjectName> concerned) {
    boolean kept = false;
    for (ObjectName name :
        rehearsal.catalog().childrenOf(parent).stream().filter(concerned).toList()) {
      Table child = rehearsal.table(name);
      List<ForeignKey> drops = new ArrayList<>();
      for (ForeignKey key : child.foreignKeys().values()) {
        if (!key.reference().parent().in(name.database()).equals(parent)) {
          continue;
        }
        if (target
            .table(name)
            .filter(after -> after.foreignKeys().containsValue(key))
            .isPresent()) {
          kept = true;
        } else {
          drops.add(key);
        }
      }
      new AlterTableBuilder(rehearsal, target, name, child)
          .withForeignKeys(drops, List.of())
          .build()
          .map(
              step ->
                  step.withWorkarounds(
                      Workarounds.of(rehearsal.flavor(), DroppedParentIsStillReferenced.class)))
          .ifPresent(rehearsal::add);
    }
    return kept;
  }

  /** Whether an object needs a DROP of its own: it is gone, and its database is not. */
  public static boolean isRemoved(Named<?> object, Schema target) {
    return target.find(object.object().kind(), object.name()).isEmpty()
        && target.databases().containsKey(Schema.databaseOf(object.name()));
  }
}
