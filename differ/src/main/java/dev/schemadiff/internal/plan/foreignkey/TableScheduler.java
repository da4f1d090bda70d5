package dev.schemadiff.internal.plan.foreignkey;

import static dev.schemadiff.model.internal.flavor.Capability.ADDS_FOREIGN_KEY_WHILE_UNPARTITIONING;
import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_PER_DATABASE;
import static dev.schemadiff.model.internal.flavor.Capability.DROPS_FOREIGN_KEY_WHILE_PARTITIONING;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_UNIQUE_PARENT;
import static dev.schemadiff.model.internal.flavor.Capability.GUARDS_PARENT_OF_DROPPED_KEY;
import static dev.schemadiff.model.internal.flavor.Capability.LOSES_TRACK_OF_RENAMED_PARENT;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.plan.LikelyRenames;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.TableChange;
import dev.schemadiff.internal.plan.table.EarlyStages;
import dev.schemadiff.internal.plan.table.TablePlanner;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Orders the tables that are created or altered, and decides when each foreign key goes and comes.
 * A key rides in its table's own statement wherever the order allows. Otherwise it is dropped
 * before all those statements, or added after them.
 */
public final class TableScheduler {
  /** A foreign key and its child. */
  private record Link(ObjectName child, ForeignKey key) {
    ObjectName parent() {
      return key.reference().parent().in(child.database());
    }

    ObjectName fullName() {
      return new ObjectName(child.database(), fold(key.name()));
    }
  }

  private final Schema target;
  private final Flavor flavor;
  private final TablePlanner tables;
  private final Map<ObjectName, TableChange> changes = new LinkedHashMap<>();
  private final Set<Link> removed = new LinkedHashSet<>();
  private final Set<Link> added = new LinkedHashSet<>();
  private final Set<ObjectName> relinked = new HashSet<>();

  private final Map<ObjectName, Integer> positions = new LinkedHashMap<>();

  public TableScheduler(
      Rehearsal rehearsal,
      Schema target,
      Renames renames,
      Options options,
      boolean spellOutDefaults) {
    this.target = target;
    this.flavor = rehearsal.flavor();
    Schema current = renames.applyToColumns(rehearsal.catalog().snapshot());
    for (Named<Table> table : target.all(Table.class)) {
      changes.put(
          table.name(),
          new TableChange(
              table.name(),
              current.table(table.name()).orElse(null),
              table.object(),
              renames.columns().getOrDefault(table.name(), Map.of())));
    }
    current
        .all(Table.class)
        .forEach(
            table ->
                changes.putIfAbsent(
                    table.name(), new TableChange(table.name(), table.object(), null, Map.of())));
    tables =
        new TablePlanner(
            rehearsal, target, options, new LikelyRenames(changes.values()), spellOutDefaults);
  }

  public void plan() {
    changes.values().forEach(this::findKeyChanges);
    // A key that is added again makes its table's statement a copy, which may disturb more.
    added.forEach(link -> relinked.add(link.child()));
    if (!relinked.isEmpty()) {
      changes.values().forEach(this::findKeyChanges);
      added.forEach(link -> relinked.add(link.child()));
    }
    order();
    Set<ObjectName> addedNames = added.stream().map(Link::fullName).collect(Collectors.toSet());
    Map<Boolean, Map<ObjectName, List<ForeignKey>>> removals =
        split(removed, link -> goesEarly(link, addedNames));
    Map<Boolean, Map<ObjectName, List<ForeignKey>>> additions = split(added, this::comesLate);
    dropEarly(requireNonNull(removals.get(true)));
    Set<ObjectName> renamingFirst =
        tablesRenamingFirst(requireNonNull(additions.get(false)).keySet());
    for (ObjectName name : positions.keySet()) {
      TableChange change = change(name);
      List<ForeignKey> keys = requireNonNull(additions.get(false)).getOrDefault(name, List.of());
      if (change.isCreated()) {
        tables.create(change, keys);
      } else {
        tables.alter(
            change,
            requireNonNull(removals.get(false)).getOrDefault(name, List.of()),
            keys,
            change.reusesRenamedName() || renamingFirst.contains(name));
      }
    }
    requireNonNull(additions.get(true))
        .forEach((name, keys) -> tables.addForeignKeys(change(name), keys));
  }

  private static Map<Boolean, Map<ObjectName, List<ForeignKey>>> split(
      Set<Link> links, Predicate<Link> apart) {
    return links.stream()
        .collect(
            Collectors.partitioningBy(
                apart,
                Collectors.groupingBy(
                    Link::child,
                    LinkedHashMap::new,
                    Collectors.mapping(Link::key, Collectors.toList()))));
  }

  private TableChange change(ObjectName name) {
    return changes.getOrDefault(name, new TableChange(name, null, null, Map.of()));
  }

  private static Collection<ForeignKey> keysOf(@Nullable Table table) {
    return table == null ? List.of() : table.foreignKeys().values();
  }

  private boolean disturbs(TableChange change, List<String> columns, Reference reference) {
    return change.disturbs(columns, reference, flavor, relinked.contains(change.name()))
        || change.interruptsIndexOn(columns, flavor);
  }

  /**
   * MySQL 8 also looks for a renamed column only at the start of a key's list. It then fails, or
   * stops enforcing the key.
   */
  private boolean disturbsParent(Link link) {
    TableChange parent = change(link.parent());
    Reference reference = link.key().reference();
    return disturbs(parent, reference.parentColumns(), reference)
        || parent.leavesOnlyNewShortIndex(reference.parentColumns())
        || (flavor.has(LOSES_TRACK_OF_RENAMED_PARENT)
            && parent.renamesOnlyLater(reference.parentColumns()));
  }

  private boolean endangersChild(Link link) {
    TableChange child = change(link.child());
    return ((child.isAltered() && child.mayCopy()) || relinked.contains(link.child()))
        && change(link.parent())
            .hidesIndexOn(link.key().reference().parentColumns().get(0), flavor);
  }

  private void findKeyChanges(TableChange change) {
    for (ForeignKey key : keysOf(change.before())) {
      Link link = new Link(change.name(), key);
      Reference reference = key.reference();
      if (!keysOf(change.after()).contains(key)
          || disturbs(change, reference.columns(), reference)
          || disturbsParent(link)
          || endangersChild(link)) {
        removed.add(link);
      }
    }
    for (ForeignKey key : keysOf(change.after())) {
      Link link = new Link(change.name(), key);

      if (removed.contains(link) || !keysOf(change.before()).contains(key)) {
        added.add(link);
      }
    }
  }

  /**
   * Whether the parent's own statement must come before the key is added, or after it is removed.
   */
  private boolean dependsOnParent(Link link, boolean adding) {
    TableChange parent = change(link.parent());
    if (parent.after() == null || !(parent.isCreated() || parent.isAltered())) {
      return false;
    }
    Reference reference = link.key().reference();
    Table child =
        requireNonNull(adding ? change(link.child()).after() : change(link.child()).before());
    Table otherState = adding ? parent.before() : parent.after();
    // A key whose table is dropped later costs a statement if it goes before.
    boolean doomed = change(link.child()).after() == null;
    return otherState == null
        || (doomed ? disturbsParent(link) : parent.touches(reference.parentColumns()))
        || parent.leavesOnlyNewShortIndex(reference.parentColumns())
        || parent.interruptsIndexOn(reference.parentColumns(), flavor)
        || ForeignKeyRules.problem(reference, child, otherState, flavor).isPresent()
        || (flavor.has(FOREIGN_KEYS_NEED_UNIQUE_PARENT)
            && !ForeignKeyRules.hasUniqueKey(otherState, reference.parentColumns()));
  }

  private void order() {
    Map<ObjectName, List<ObjectName>> prerequisites = new HashMap<>();
    Set<ObjectName> addedNames = added.stream().map(Link::fullName).collect(Collectors.toSet());
    added.stream()
        .filter(link -> dependsOnParent(link, true))
        .forEach(
            link ->
                prerequisites
                    .computeIfAbsent(link.child(), unused -> new ArrayList<>())
                    .add(link.parent()));
    removed.stream()
        .filter(
            link ->
                change(link.child()).after() != null
                    && !addedNames.contains(link.fullName())
                    && dependsOnParent(link, false))
        .forEach(
            link ->
                prerequisites
                    .computeIfAbsent(link.parent(), unused -> new ArrayList<>())
                    .add(link.child()));

    List<ObjectName> touched =
        changes.values().stream()
            .filter(
                change ->
                    change.isCreated() || change.isAltered() || relinked.contains(change.name()))
            .map(change -> Map.entry(change.name(), change.dropsColumns()))
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    DependencyOrder.sort(touched, name -> prerequisites.getOrDefault(name, List.of()))
        .forEach(name -> positions.put(name, positions.size()));
  }

  private int position(ObjectName table) {
    return positions.getOrDefault(table, Integer.MAX_VALUE);
  }

  private boolean goesEarly(Link link, Set<ObjectName> addedNames) {
    TableChange child = change(link.child());
    boolean leavesEngine =
        child.before() != null
            && child.after() != null
            && !child.before().engine().equals(child.after().engine());
    boolean staged =
        child.isAltered()
            && (!child.renamedColumns().isEmpty()
                || !EarlyStages.between(
                        requireNonNull(child.before())
                            .with(
                                table ->
                                    table.foreignKeys.removeIf(
                                        key -> removed.contains(new Link(child.name(), key)))),
                        requireNonNull(child.after()),
                        flavor)
                    .isEmpty());
    if (leavesEngine
        || staged
        || (added.contains(link) && endangersChild(link))
        || (child.changesPartitionedState() && !flavor.has(DROPS_FOREIGN_KEY_WHILE_PARTITIONING))) {
      return true;
    }
    // No server takes the same name in DROP and ADD of one statement.
    if (addedNames.contains(link.fullName())) {
      return !(added.contains(link) && comesLate(link) && link.parent().equals(link.child()))
          || (flavor.has(GUARDS_PARENT_OF_DROPPED_KEY)
              && child.resizes(link.key().reference().parentColumns()));
    }
    return position(link.parent()) <= position(link.child()) && dependsOnParent(link, false);
  }

  private boolean comesLate(Link link) {
    TableChange child = change(link.child());
    if ((child.changesPartitionedState() && !flavor.has(ADDS_FOREIGN_KEY_WHILE_UNPARTITIONING))
        || (removed.contains(link) && child.isAltered() && endangersChild(link))) {
      return true;
    }
    if (link.parent().equals(link.child())) {
      return !child.isCreated()
          && (dependsOnParent(link, true) || child.touches(link.key().reference().columns()));
    }
    return position(link.parent()) > position(link.child()) && dependsOnParent(link, true);
  }

  /** Drops the keys that go early, and the checks whose names pass to an earlier table. */
  private void dropEarly(Map<ObjectName, List<ForeignKey>> keys) {
    Map<ObjectName, ObjectName> checkOwners = new HashMap<>();
    if (flavor.has(CHECK_NAMES_PER_DATABASE)) {
      target
          .all(Table.class)
          .forEach(
              table ->
                  table
                      .object()
                      .checks()
                      .keySet()
                      .forEach(
                          check ->
                              checkOwners.put(
                                  new ObjectName(table.name().database(), check), table.name())));
    }
    changes.forEach(
        (name, change) -> {
          List<Check> checks =
              change.before() == null
                  ? List.of()
                  : change.before().checks().values().stream()
                      .filter(
                          check ->
                              position(
                                      checkOwners.getOrDefault(
                                          new ObjectName(name.database(), fold(check.name())),
                                          name))
                                  < position(name))
                      .toList();
          if (keys.containsKey(name) || !checks.isEmpty()) {
            tables.dropConstraints(name, keys.getOrDefault(name, List.of()), checks);
          }
        });
  }

  /**
   * The tables that rename a column at either end of a foreign key that stays. The server does that
   * only in place, so the rest of their change may have to wait. {@code addingKeys} add a foreign
   * key in their own statement.
   */
  private Set<ObjectName> tablesRenamingFirst(Set<ObjectName> addingKeys) {
    Set<ObjectName> names = new HashSet<>();
    Predicate<TableChange> busy =
        change ->
            change.mayCopy()
                || change.changesIndexes()
                || change.referencesItself()
                || addingKeys.contains(change.name());
    for (TableChange change : changes.values()) {
      for (ForeignKey key : keysOf(change.before())) {
        Link link = new Link(change.name(), key);
        if (removed.contains(link) && change.after() != null) {
          continue;
        }
        TableChange parent = change(link.parent());
        if (mustRenameAlone(change, key.reference().columns(), busy)) {
          names.add(change.name());
        }
        // Beside another change, MySQL 8 fails after the rename (1146) or stops enforcing the key.
        if (mustRenameAlone(
            parent,
            key.reference().parentColumns(),
            busy.or(any -> flavor.has(LOSES_TRACK_OF_RENAMED_PARENT)))) {
          names.add(parent.name());
        }
      }
    }
    return names;
  }

  /**
   * In a rebuild, InnoDB carries only one new name into a key, which it then shows wrongly or
   * loses.
   */
  private static boolean mustRenameAlone(
      TableChange change, List<String> columns, Predicate<TableChange> busy) {
    long renamed = columns.stream().filter(change.renamedColumns()::containsValue).count();
    return renamed > 1 || (renamed == 1 && busy.test(change));
  }
}
