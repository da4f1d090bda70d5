package dev.schemadiff.internal.plan.foreignkey;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.internal.plan.table.EarlyStages;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyRecreation;
import dev.schemadiff.internal.workaround.foreignkey.Link;
import dev.schemadiff.internal.workaround.foreignkey.LinkedTable;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The foreign keys that a plan drops and adds: those that differ between the schemas, and those
 * that stay but are in the way of a change to their child or parent.
 */
final class ForeignKeyChanges implements Link.Context {
  /** A foreign key, by its table and its name in lower case. */
  private record Id(ObjectName child, String name) {
    static Id of(LinkedTable child, ForeignKey foreignKey) {
      return new Id(child.name(), fold(foreignKey.name()));
    }
  }

  private final Flavor flavor;
  private final Map<ObjectName, LinkedTable> tables = new LinkedHashMap<>();
  private final Map<Id, Link> dropped = new LinkedHashMap<>();
  private final Map<Id, Link> added = new LinkedHashMap<>();
  private final Map<Id, ForeignKeyRecreation> recreated = new HashMap<>();
  private final Set<ObjectName> gettingForeignKeys = new HashSet<>();

  ForeignKeyChanges(SchemaChanges changes, Schema target, Flavor flavor) {
    this.flavor = flavor;
    target.all(Table.class).forEach(table -> tables.put(table.name(), linked(table, changes)));
    for (Change change : changes.all()) {
      if (change instanceof Change.ObjectCreated created
          && created.object() instanceof Table table) {
        tables.put(created.name(), new LinkedTable(created.name(), null, table, null));
      } else if (change instanceof Change.ObjectDropped gone
          && gone.object() instanceof Table table) {
        tables.put(gone.name(), new LinkedTable(gone.name(), table, null, null));
      }
    }
    // Adding a foreign key copies its table, and the copy may be refused under another foreign key,
    // of this table or of a child. That one is then added again too, which copies the child, and so
    // on down. Each round follows this one level further, until it reaches no new table.
    do {
      tables.values().forEach(this::collect);
    } while (gettingForeignKeys.addAll(added.keySet().stream().map(Id::child).toList()));
  }

  private static LinkedTable linked(Named<Table> table, SchemaChanges changes) {
    return changes
        .table(table.name())
        .filter(diff -> !diff.isEmpty())
        .map(LinkedTable::altered)
        .orElseGet(() -> new LinkedTable(table.name(), table.object(), table.object(), null));
  }

  private void collect(LinkedTable table) {
    for (ForeignKey foreignKey : table.oldForeignKeys()) {
      Id id = Id.of(table, foreignKey);
      Link link = link(table, foreignKey);
      if (!link.isKept()) {
        dropped.put(id, link);
      } else if (!recreated.containsKey(id)) {
        reasonToRecreate(link)
            .ifPresent(
                reason -> {
                  recreated.put(id, reason);
                  dropped.put(id, link);
                });
      }
    }
    for (ForeignKey foreignKey : table.newForeignKeys()) {
      Id id = Id.of(table, foreignKey);
      Link link = link(table, foreignKey);
      if (!link.isKept() || recreated.containsKey(id)) {
        added.put(id, link);
      }
    }
  }

  private Optional<ForeignKeyRecreation> reasonToRecreate(Link link) {
    boolean nothingHappens =
        !link.child().isAltered() && !link.parent().isAltered() && !addsForeignKeyTo(link.child());
    return nothingHappens
        ? Optional.empty()
        : Workarounds.first(
            flavor, ForeignKeyRecreation.class, workaround -> workaround.recreates(link));
  }

  Link link(LinkedTable child, ForeignKey foreignKey) {
    ObjectName parent = foreignKey.reference().parent().in(child.name().database());
    boolean differs =
        child.isAltered()
            && child.changes(Change.OfForeignKey.class).stream()
                .flatMap(change -> Stream.of(change.before(), change.after()))
                .anyMatch(changed -> changed != null && changed.name().equals(foreignKey.name()));
    boolean kept = !child.isCreated() && !child.isDropped() && !differs;
    return new Link(
        foreignKey,
        child,
        tables.getOrDefault(parent, new LinkedTable(parent, null, null, null)),
        kept,
        this);
  }

  /** The tables of the new schema in its order, and then those that are dropped. */
  Collection<LinkedTable> tables() {
    return tables.values();
  }

  /** The foreign keys of a table that is dropped are among these. */
  Collection<Link> dropped() {
    return dropped.values();
  }

  Collection<Link> added() {
    return added.values();
  }

  /** Why a foreign key that does not change is dropped and added, if it is. */
  Optional<ForeignKeyRecreation> recreationOf(Link link) {
    return Optional.ofNullable(recreated.get(Id.of(link.child(), link.foreignKey())));
  }

  @Override
  public Flavor flavor() {
    return flavor;
  }

  @Override
  public boolean addsForeignKeyTo(LinkedTable table) {
    return gettingForeignKeys.contains(table.name());
  }

  @Override
  public boolean drops(LinkedTable table, ForeignKey foreignKey) {
    return dropped.containsKey(Id.of(table, foreignKey));
  }

  @Override
  public List<Table> earlyStages(Table before, Table after) {
    return EarlyStages.between(before, after, flavor);
  }
}
