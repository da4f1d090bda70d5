package dev.schemadiff.internal.plan.foreignkey;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_UNIQUE_PARENT;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyRecreation;
import dev.schemadiff.internal.workaround.foreignkey.Link;
import dev.schemadiff.internal.workaround.foreignkey.LinkedTable;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The order in which tables are created and altered. A parent comes before a child that adds a
 * foreign key to its new columns or indexes, and after a child that drops one to its old ones.
 * Otherwise the order is that of the new schema, but the tables that lose a column come last.
 */
final class TableOrder {
  private final Flavor flavor;
  private final Set<ObjectName> addedNames;
  private final List<LinkedTable> tables = new ArrayList<>();
  private final Map<ObjectName, Integer> positions = new HashMap<>();

  TableOrder(ForeignKeyChanges foreignKeys) {
    flavor = foreignKeys.flavor();
    addedNames =
        foreignKeys.added().stream().map(TableOrder::nameInDatabase).collect(Collectors.toSet());
    Map<ObjectName, List<ObjectName>> earlier = new HashMap<>();
    for (Link link : foreignKeys.added()) {
      if (mustFollowParent(link)) {
        earlier
            .computeIfAbsent(link.child().name(), unused -> new ArrayList<>())
            .add(link.parent().name());
      }
    }
    for (Link link : foreignKeys.dropped()) {
      // The others are not dropped by their child's statement.
      if (!link.child().isDropped() && !isNameReused(link) && mustPrecedeParent(link)) {
        earlier
            .computeIfAbsent(link.parent().name(), unused -> new ArrayList<>())
            .add(link.child().name());
      }
    }
    Map<ObjectName, LinkedTable> changing = new LinkedHashMap<>();
    foreignKeys.tables().stream()
        .filter(
            table -> table.isCreated() || table.isAltered() || foreignKeys.addsForeignKeyTo(table))
        .sorted(Comparator.comparing(TableOrder::losesColumn))
        .forEach(table -> changing.put(table.name(), table));
    for (ObjectName name :
        DependencyOrder.sort(changing.keySet(), table -> earlier.getOrDefault(table, List.of()))) {
      positions.put(name, positions.size());
      tables.add(requireNonNull(changing.get(name)));
    }
  }

  /** A column that is dropped for another to take its name does not count. */
  private static boolean losesColumn(LinkedTable table) {
    return table.changes(Change.ColumnDropped.class).stream()
        .anyMatch(drop -> requireNonNull(table.after()).column(drop.column().name()).isEmpty());
  }

  private static ObjectName nameInDatabase(Link link) {
    return new ObjectName(link.child().name().database(), fold(link.foreignKey().name()));
  }

  /** The tables that get a statement, in order. */
  List<LinkedTable> tables() {
    return tables;
  }

  /** Whether one table's statement comes before another's. A table without one comes last. */
  boolean isBefore(ObjectName first, ObjectName second) {
    return positions.getOrDefault(first, Integer.MAX_VALUE)
        < positions.getOrDefault(second, Integer.MAX_VALUE);
  }

  /**
   * Whether a foreign key is added, to any table of the database, under this dropped one's name.
   */
  boolean isNameReused(Link dropped) {
    return addedNames.contains(nameInDatabase(dropped));
  }

  /** Whether the child's own statement would drop this foreign key too late for the parent's. */
  boolean childIsTooLateToDrop(Link link) {
    return !isBefore(link.child().name(), link.parent().name()) && mustPrecedeParent(link);
  }

  /** Whether the child's own statement would add this foreign key before the parent is ready. */
  boolean childIsTooEarlyToAdd(Link link) {
    if (!link.refersToOwnTable()) {
      return isBefore(link.child().name(), link.parent().name()) && mustFollowParent(link);
    }
    // CREATE TABLE takes a foreign key to the table itself, but ALTER TABLE looks at the old table.
    return !link.child().isCreated()
        && (mustFollowParent(link)
            || link.child().changesAnyOf(link.foreignKey().reference().columns()));
  }

  /** Whether a foreign key can be added only after its parent's statement. */
  private boolean mustFollowParent(Link link) {
    return link.parent().isCreated()
        || link.alteredParentEnd()
            .filter(
                end ->
                    changesWhatIsReferenced(end)
                        || !canReferTo(
                            link, requireNonNull(link.child().after()), end.diff().renamed()))
            .isPresent();
  }

  /** Whether a foreign key must be dropped before its parent's statement. */
  private boolean mustPrecedeParent(Link link) {
    Link.End end = link.alteredParentEnd().orElse(null);
    if (end == null) {
      return false;
    }
    // A table that is dropped takes its foreign keys with it. An earlier drop would cost a
    // statement,
    // so it is made only where a foreign key that stays would be in the way too.
    boolean inTheWay =
        link.child().isDropped()
            ? recreationsAt(end).findAny().isPresent()
            : changesWhatIsReferenced(end);
    return inTheWay || !canReferTo(link, requireNonNull(link.child().before()), end.diff().after());
  }

  private boolean changesWhatIsReferenced(Link.End parent) {
    return parent.table().changesAnyOf(parent.columns())
        || recreationsAt(parent).anyMatch(ForeignKeyRecreation.AtEitherEnd::concernsIndexes);
  }

  private Stream<ForeignKeyRecreation.AtEitherEnd> recreationsAt(Link.End end) {
    return Workarounds.of(flavor, ForeignKeyRecreation.AtEitherEnd.class).stream()
        .filter(workaround -> workaround.isNeededAt(end));
  }

  /** Whether a stock server accepts the foreign key between these states of its two tables. */
  private boolean canReferTo(Link link, Table child, Table parent) {
    Reference reference = link.foreignKey().reference();
    return ForeignKeyRules.problem(reference, child, parent, flavor).isEmpty()
        && (!flavor.has(FOREIGN_KEYS_NEED_UNIQUE_PARENT)
            || ForeignKeyRules.hasUniqueKey(parent, reference.parentColumns()));
  }
}
