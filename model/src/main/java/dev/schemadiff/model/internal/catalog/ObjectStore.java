package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_PER_DATABASE;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEY_NAMES_PER_TABLE;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds a catalog's databases and objects. It keeps look-up maps for foreign keys, triggers and
 * constraint names, so that a statement takes no longer in a large schema than in a small one.
 * Every name here includes its database.
 */
final class ObjectStore {
  /** A constraint's name, which no other in its database may have. */
  private record ConstraintName(String database, String kind, String name) {}

  private static final int MAX_OBJECTS = 250_000;

  private final Flavor flavor;
  private final RowLog rows;
  private final Map<String, Database> databases = new LinkedHashMap<>();
  private final Map<String, Map<ObjectKey, SchemaObject>> objects = new HashMap<>();
  private final Map<ObjectName, Set<ObjectName>> children = new HashMap<>();
  private final Map<ObjectName, Set<String>> triggers = new HashMap<>();
  private final Map<ConstraintName, String> constraintOwners = new HashMap<>();

  /** Is told of each edit, if there is one. */
  @Nullable Journal journal;

  ObjectStore(Flavor flavor, RowLog rows) {
    this.rows = rows;
    this.flavor = flavor;
  }

  static String databaseOf(ObjectName name) {
    return requireNonNull(name.database());
  }

  /** A database's own settings, without its objects. */
  Optional<Database> database(String name) {
    return Optional.ofNullable(databases.get(name));
  }

  Map<String, Database> databases() {
    return new LinkedHashMap<>(databases);
  }

  Set<String> databaseNames() {
    return databases.keySet();
  }

  void putDatabase(String name, Database settings) {
    databases.put(name, settings);
    objects.computeIfAbsent(name, unused -> new LinkedHashMap<>());
  }

  void dropDatabase(String name) {
    List.copyOf(objectsIn(name).values()).forEach(object -> remove(name, object));
    databases.remove(name);
    objects.remove(name);
  }

  Map<ObjectKey, SchemaObject> objectsIn(String database) {
    return objects.getOrDefault(database, Map.of());
  }

  Optional<SchemaObject> find(ObjectKind kind, ObjectName name) {
    return Optional.ofNullable(objectsIn(databaseOf(name)).get(new ObjectKey(kind, name.name())));
  }

  Optional<Table> table(ObjectName name) {
    return find(ObjectKind.TABLE, name).map(Table.class::cast);
  }

  /** The table, view or sequence of that name. */
  Optional<SchemaObject> relation(ObjectName name) {
    return find(ObjectKind.TABLE, name)
        .or(() -> find(ObjectKind.VIEW, name))
        .or(() -> find(ObjectKind.SEQUENCE, name));
  }

  SchemaObject require(ObjectKind kind, ObjectName name, Span at) {
    return find(kind, name)
        .orElseThrow(
            () ->
                at.missing(
                        "there is no " + kind.noun() + " " + quote(name.name()),
                        name.name(),
                        objectsIn(databaseOf(name)).keySet().stream()
                            .filter(key -> key.kind() == kind)
                            .map(ObjectKey::name)
                            .toList())
                    .withCode(kind.isRelation() ? 1146 : 1305));
  }

  /** Adds an object, or replaces the one of its name in its place. */
  void put(String database, SchemaObject object) {
    SchemaObject replaced = requireNonNull(objects.get(database)).put(object.key(), object);
    if (replaced != null) {
      updateLookups(database, replaced, false);
    } else if (objectsIn(database).size() > MAX_OBJECTS) {
      throw object
          .origin()
          .location()
          .error(
              Code.LIMIT_EXCEEDED,
              "a database has more than the limit of " + MAX_OBJECTS + " objects");
    }
    updateLookups(database, object, true);
    if (journal != null) {
      journal.edited(database, replaced, object);
    }
  }

  void remove(String database, SchemaObject object) {
    requireNonNull(objects.get(database)).remove(object.key());
    if (object instanceof Table) {
      rows.dropped(new ObjectName(database, object.name()));
    }
    updateLookups(database, object, false);
    if (journal != null) {
      journal.edited(database, object, null);
    }
  }

  /** The tables that have a foreign key to {@code parent}. */
  List<ObjectName> childrenOf(ObjectName parent) {
    return List.copyOf(children.getOrDefault(parent, Set.of()));
  }

  /** A table's triggers. Those with the same time and event are in firing order. */
  List<Trigger> triggersOf(ObjectName table) {
    Set<String> names = triggers.get(table);
    if (names == null) {
      return List.of();
    }
    return names.stream()
        .map(
            name ->
                (Trigger)
                    find(ObjectKind.TRIGGER, new ObjectName(table.database(), name)).orElseThrow())
        .sorted(Comparator.comparingInt(Trigger::order))
        .toList();
  }

  /**
   * Refuses a table if another one in its database has a constraint of the same name (error 1826).
   *
   * @param replacing the table's present name, as its own constraints are no conflict
   */
  void requireFreeConstraintNames(String database, Table table, String replacing, Span at) {
    for (ConstraintName name : constraintNames(database, table)) {
      String owner = constraintOwners.get(name);
      if (owner != null && !owner.equals(replacing)) {
        throw at.find(name.name())
            .error(
                "table "
                    + quote(owner)
                    + " already has a "
                    + name.kind()
                    + " named "
                    + quote(name.name()))
            .withCode(1826);
      }
    }
  }

  private List<ConstraintName> constraintNames(String database, Table table) {
    List<ConstraintName> names = new ArrayList<>();
    if (!flavor.has(FOREIGN_KEY_NAMES_PER_TABLE)) {
      table
          .foreignKeys()
          .keySet()
          .forEach(name -> names.add(new ConstraintName(database, "foreign key", name)));
    }
    if (flavor.has(CHECK_NAMES_PER_DATABASE)) {
      table
          .checks()
          .values()
          .forEach(check -> names.add(new ConstraintName(database, "check", check.name())));
    }
    return names;
  }

  /** Enters an object in the look-up maps, or if {@code present} is false takes it out. */
  private void updateLookups(String database, SchemaObject object, boolean present) {
    if (object instanceof Trigger trigger) {
      mark(triggers, new ObjectName(database, trigger.table()), trigger.name(), present);
    } else if (object instanceof Table table) {
      table
          .foreignKeys()
          .values()
          .forEach(
              foreignKey ->
                  mark(
                      children,
                      foreignKey.reference().parent().in(database),
                      new ObjectName(database, table.name()),
                      present));
      constraintNames(database, table)
          .forEach(
              name ->
                  constraintOwners.compute(name, (unused, owner) -> present ? table.name() : null));
    }
  }

  private static <T> void mark(
      Map<ObjectName, Set<T>> lookup, ObjectName name, T member, boolean present) {
    Set<T> members = lookup.computeIfAbsent(name, unused -> new LinkedHashSet<>());
    if (present) {
      members.add(member);
    } else {
      members.remove(member);
    }
  }

  Schema snapshot() {
    return new Schema(databases)
        .mapDatabases(
            (name, database) -> database.withObjectsByKey(new LinkedHashMap<>(objectsIn(name))));
  }
}
