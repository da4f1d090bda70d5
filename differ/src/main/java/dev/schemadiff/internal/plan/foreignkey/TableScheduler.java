package dev.schemadiff.internal.plan.foreignkey;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.RenameAdvice;
import dev.schemadiff.internal.plan.rows.RowPlanner;
import dev.schemadiff.internal.plan.rows.RowWork;
import dev.schemadiff.internal.plan.table.TablePlanner;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.foreignkey.CheckNameMovesToAnotherTable;
import dev.schemadiff.internal.workaround.foreignkey.EarlyForeignKeyDrop;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyNameReused;
import dev.schemadiff.internal.workaround.foreignkey.LateForeignKeyAddition;
import dev.schemadiff.internal.workaround.foreignkey.Link;
import dev.schemadiff.internal.workaround.foreignkey.LinkedTable;
import dev.schemadiff.internal.workaround.foreignkey.ParentChangesBeforeChild;
import dev.schemadiff.internal.workaround.foreignkey.ParentIsReadyAfterChild;
import dev.schemadiff.internal.workaround.foreignkey.SeparateRename;
import dev.schemadiff.internal.workaround.stage.NewColumnTakesRenamedName;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Creates and alters the tables in their order, and decides which statement drops or adds each
 * foreign key. That is its table's own statement wherever the order and the server allow. Otherwise
 * the foreign key is dropped before all of those statements, or added after them.
 */
public final class TableScheduler {
  /** The foreign keys that one statement drops or adds, and the workarounds that put them there. */
  private record Batch(List<ForeignKey> foreignKeys, List<Workaround> reasons) {
    static final Batch NONE = new Batch(List.of(), List.of());
  }

  private final Rehearsal rehearsal;
  private final Flavor flavor;
  private final ForeignKeyChanges foreignKeys;
  private final TableOrder order;
  private final TablePlanner planner;
  private @Nullable RowPlanner rows;

  private final Map<ObjectName, Batch> earlyDrops = new HashMap<>();
  private final Map<ObjectName, Batch> ownDrops = new HashMap<>();
  private final Map<ObjectName, Batch> ownAdditions = new HashMap<>();
  private final Map<ObjectName, Batch> lateAdditions = new LinkedHashMap<>();

  public TableScheduler(
      Rehearsal rehearsal,
      SchemaChanges changes,
      Schema target,
      Options options,
      boolean spellOutDefaults) {
    this.rehearsal = rehearsal;
    flavor = rehearsal.flavor();
    foreignKeys = new ForeignKeyChanges(changes, target, flavor);
    order = new TableOrder(foreignKeys);
    List<Table> dropped =
        foreignKeys.tables().stream()
            .filter(LinkedTable::isDropped)
            .map(table -> requireNonNull(table.before()))
            .toList();
    planner =
        new TablePlanner(
            rehearsal, target, options, new RenameAdvice(dropped, options), spellOutDefaults);
  }

  public void plan(@Nullable RowWork rowWork) {
    if (rowWork != null) {
      rows = new RowPlanner(rehearsal, planner, rowWork);
      rows.beforeTables();
    }
    foreignKeys.dropped().forEach(this::scheduleDrop);
    foreignKeys.added().forEach(this::scheduleAddition);
    dropEarly();
    Map<ObjectName, Workaround> separateRenames = separateRenames();
    for (LinkedTable table : order.tables()) {
      if (table.isCreated()) {
        create(table);
      } else {
        alter(table, separateRenames.get(table.name()));
      }
    }
    lateAdditions.forEach(
        (name, batch) -> {
          int start = rehearsal.size();
          planner.addForeignKeys(name, batch.foreignKeys());
          rehearsal.explain(start, step -> true, batch.reasons());
        });
    if (rows != null) {
      rows.afterTables();
    }
  }

  private void create(LinkedTable table) {
    Table after = requireNonNull(table.after());
    List<ForeignKey> own = ownAdditions.getOrDefault(table.name(), Batch.NONE).foreignKeys();
    if (rows == null) {
      planner.create(table.name(), after, own, List.of());
    } else {
      rows.create(table.name(), after, own);
    }
  }

  private void scheduleDrop(Link link) {
    Optional<? extends Workaround> early = reasonToDropEarly(link);
    Batch batch = addTo(early.isPresent() ? earlyDrops : ownDrops, link);
    foreignKeys.recreationOf(link).ifPresent(batch.reasons()::add);
    // That a foreign key which is added again has the same name goes without saying.
    early
        .filter(reason -> !(link.isKept() && reason instanceof ForeignKeyNameReused))
        .ifPresent(batch.reasons()::add);
  }

  private Optional<? extends Workaround> reasonToDropEarly(Link link) {
    if (order.isNameReused(link)) {
      // A table that adds its foreign key to itself again in a later statement frees the name in
      // time.
      boolean freedInTime =
          link.isKept() && link.refersToOwnTable() && reasonToAddLate(link).isPresent();
      if (!freedInTime) {
        return Workarounds.find(flavor, ForeignKeyNameReused.class);
      }
    } else if (order.childIsTooLateToDrop(link)) {
      return Workarounds.find(flavor, ParentChangesBeforeChild.class);
    }
    return Workarounds.first(
        flavor, EarlyForeignKeyDrop.class, workaround -> workaround.dropsEarly(link));
  }

  private void scheduleAddition(Link link) {
    Optional<? extends Workaround> late = reasonToAddLate(link);
    Batch batch = addTo(late.isPresent() ? lateAdditions : ownAdditions, link);
    // Where a foreign key is added again, its drop has already said why.
    late.filter(reason -> !link.isKept()).ifPresent(batch.reasons()::add);
  }

  private Optional<? extends Workaround> reasonToAddLate(Link link) {
    return order.childIsTooEarlyToAdd(link)
        ? Workarounds.find(flavor, ParentIsReadyAfterChild.class)
        : Workarounds.first(
            flavor, LateForeignKeyAddition.class, workaround -> workaround.addsLate(link));
  }

  private static Batch addTo(Map<ObjectName, Batch> batches, Link link) {
    Batch batch =
        batches.computeIfAbsent(
            link.child().name(), unused -> new Batch(new ArrayList<>(), new ArrayList<>()));
    batch.foreignKeys().add(link.foreignKey());
    return batch;
  }

  /** Drops the foreign keys that go early, and the checks whose names pass to an earlier table. */
  private void dropEarly() {
    List<CheckNameMovesToAnotherTable> sharedNames =
        Workarounds.of(flavor, CheckNameMovesToAnotherTable.class);
    Map<ObjectName, ObjectName> checkOwners = sharedNames.isEmpty() ? Map.of() : newCheckOwners();
    for (LinkedTable table : foreignKeys.tables()) {
      Batch batch = earlyDrops.getOrDefault(table.name(), Batch.NONE);
      List<Check> checks = checksNeededEarlier(table, checkOwners);
      if (!batch.foreignKeys().isEmpty() || !checks.isEmpty()) {
        int start = rehearsal.size();
        planner.dropConstraints(table.name(), batch.foreignKeys(), checks);
        rehearsal.explain(start, step -> true, batch.reasons());
        rehearsal.explain(start, step -> !checks.isEmpty(), sharedNames);
      }
    }
  }

  /** The table that has each check of a changing table in the end, by the check's name. */
  private Map<ObjectName, ObjectName> newCheckOwners() {
    Map<ObjectName, ObjectName> owners = new HashMap<>();
    for (LinkedTable table : order.tables()) {
      for (String check : requireNonNull(table.after()).checks().keySet()) {
        owners.put(new ObjectName(table.name().database(), check), table.name());
      }
    }
    return owners;
  }

  private List<Check> checksNeededEarlier(LinkedTable table, Map<ObjectName, ObjectName> owners) {
    if (table.before() == null) {
      return List.of();
    }
    return table.before().checks().values().stream()
        .filter(
            check -> {
              ObjectName owner =
                  owners.get(new ObjectName(table.name().database(), fold(check.name())));
              return owner != null && order.isBefore(owner, table.name());
            })
        .toList();
  }

  /** The tables that rename their columns in a statement of its own, each with the reason. */
  private Map<ObjectName, Workaround> separateRenames() {
    Map<ObjectName, Workaround> reasons = new HashMap<>();
    for (LinkedTable table : foreignKeys.tables()) {
      TableDiff diff = table.diff();
      if (diff != null) {
        Workarounds.first(
                flavor, NewColumnTakesRenamedName.class, workaround -> workaround.isNeeded(diff))
            .ifPresent(reason -> reasons.put(table.name(), reason));
      }
      // A table that is dropped keeps its foreign keys until after all the renames.
      table.oldForeignKeys().stream()
          .filter(foreignKey -> table.isDropped() || !foreignKeys.drops(table, foreignKey))
          .flatMap(foreignKey -> foreignKeys.link(table, foreignKey).alteredEnds())
          .filter(end -> end.renamedColumns() > 0)
          .forEach(
              end ->
                  reasonToRenameFirst(end)
                      .ifPresent(reason -> reasons.putIfAbsent(end.table().name(), reason)));
    }
    return reasons;
  }

  private Optional<SeparateRename> reasonToRenameFirst(Link.End end) {
    boolean addsForeignKey = ownAdditions.containsKey(end.table().name());
    return Workarounds.first(
        flavor, SeparateRename.class, workaround -> workaround.isNeededAt(end, addsForeignKey));
  }

  private void alter(LinkedTable table, @Nullable Workaround separateRename) {
    Batch drops = ownDrops.getOrDefault(table.name(), Batch.NONE);
    Batch additions = ownAdditions.getOrDefault(table.name(), Batch.NONE);
    int start = rehearsal.size();
    // A table that does not change may still have a foreign key added again.
    Table after = requireNonNull(table.after());
    TableDiff diff =
        requireNonNullElse(table.diff(), TableDiff.of(table.name(), after, after, Map.of()));
    planner.alter(diff, drops.foreignKeys(), additions.foreignKeys(), separateRename != null);
    rehearsal.explain(
        start,
        step -> step.has(DropPart.class, drop -> drop.part() == Part.FOREIGN_KEY),
        drops.reasons());
    // Where the rename is all that happens, it would have been a statement of its own anyway.
    if (separateRename != null && rehearsal.size() > start + 1) {
      rehearsal.explain(
          start,
          step -> step.diff() != null && !step.diff().renames().isEmpty(),
          List.of(separateRename));
    }
  }
}
