package dev.schemadiff.internal.skip;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.catalog.Views;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;

/** A target that is given back old objects and parts of tables, and is kept whole as a schema. */
final class KeptObjects {
  private final Comparison comparison;
  private final Consumer<String> skipped;

  /** The old schema, with the new names of its tables and columns. */
  private final Schema old;

  private final Map<String, Database> defaults;
  private final Map<String, Map<ObjectKey, SchemaObject>> objects = new HashMap<>();

  /** The tables that are not as the new schema has them. */
  private final Set<ObjectName> touched = new LinkedHashSet<>();

  /**
   * {@code skipped} is told of each harmless change that cannot be made without one that is left
   * out.
   */
  KeptObjects(Comparison comparison, Consumer<String> skipped) {
    this.comparison = comparison;
    this.skipped = skipped;
    old = comparison.renames().applyToColumns(comparison.renames().applyToTables(comparison.old()));
    defaults = new LinkedHashMap<>(comparison.target().databases());
    defaults.forEach(
        (name, database) -> objects.put(name, new LinkedHashMap<>(database.objects())));
  }

  Schema target() {
    return new Schema(defaults)
        .mapDatabases(
            (name, database) -> database.withObjects(requireNonNull(objects.get(name)).values()));
  }

  private Map<ObjectKey, SchemaObject> beside(ObjectName name) {
    return requireNonNull(objects.get(Schema.databaseOf(name)));
  }

  private Optional<SchemaObject> find(ObjectKind kind, ObjectName name) {
    return Optional.ofNullable(objects.get(Schema.databaseOf(name)))
        .map(all -> all.get(new ObjectKey(kind, name.name())));
  }

  private Optional<Table> table(ObjectName name) {
    return find(ObjectKind.TABLE, name).map(Table.class::cast);
  }

  private void put(ObjectName name, SchemaObject object) {
    beside(name).put(object.key(), object);
    if (object instanceof Table) {
      touched.add(name);
    }
  }

  /** Keeps the database, table or sequence that a change drops or restarts. */
  void keepWhole(Change change) {
    if (change instanceof Change.DatabaseDropped dropped) {
      Database database = requireNonNull(old.databases().get(dropped.name()));
      defaults.put(dropped.name(), database);
      objects.put(dropped.name(), new LinkedHashMap<>());
      database
          .objects()
          .values()
          .forEach(object -> put(Schema.nameIn(dropped.name(), object.name()), object));
    } else if (change instanceof Change.OfObject whole
        && objects.containsKey(Schema.databaseOf(whole.name()))) {
      old.find(whole.object().kind(), whole.name()).ifPresent(object -> keep(whole.name(), object));
    }
  }

  /** A table stays with its triggers. Tables, views and sequences share their names. */
  private void keep(ObjectName name, SchemaObject object) {
    Map<ObjectKey, SchemaObject> all = beside(name);
    for (ObjectKind kind : List.of(ObjectKind.TABLE, ObjectKind.VIEW, ObjectKind.SEQUENCE)) {
      SchemaObject namesake =
          kind == object.kind() ? null : all.remove(new ObjectKey(kind, name.name()));
      if (namesake != null) {
        skipped.accept("creates " + namesake.key() + ", which needs the name of " + object.key());
        all.values()
            .removeIf(
                other -> other instanceof Trigger trigger && trigger.table().equals(name.name()));
      }
    }
    put(name, object);
    Map<String, Integer> counts = new HashMap<>();
    requireNonNull(old.databases().get(Schema.databaseOf(name))).all(Trigger.class).stream()
        .filter(trigger -> trigger.table().equals(name.name()) && !all.containsKey(trigger.key()))
        .sorted(Comparator.comparingInt(Trigger::order))
        .forEach(
            trigger ->
                put(
                    name,
                    trigger.at(
                        trigger.table(), counts.merge(trigger.moment(), 1, Integer::sum) - 1)));
  }

  /** Keeps the data that these changes of one table would discard. */
  void keepInTable(ObjectName name, List<Change> losses) {
    Table before = old.table(name).orElseThrow();
    Table wanted = table(name).orElseThrow();
    TrialCatalog trial = new TrialCatalog(name, old, comparison.target(), comparison.server());
    Optional<Table> kept =
        new KeptTable(before, wanted, losses, trial)
            .build(what -> skipped.accept("table " + name + ": " + what));
    kept.ifPresentOrElse(table -> put(name, table), () -> keepAsItIs(name));
  }

  private void keepAsItIs(ObjectName name) {
    put(name, old.table(name).orElseThrow());
    skipped.accept(
        "table "
            + name
            + ": all its other changes, which cannot be made without those that are skipped");
  }

  /** Takes out the constraints that the kept tables and columns do not allow. */
  void settleConstraints() {
    Set<ObjectName> frozen = new HashSet<>();
    for (List<ObjectName> ends = endsOfBrokenForeignKeys();
        frozen.addAll(ends);
        ends = endsOfBrokenForeignKeys()) {
      ends.stream()
          .distinct()
          .filter(name -> !table(name).equals(old.table(name)))
          .forEach(this::keepAsItIs);
    }
    for (Named<Table> child : target().all(Table.class)) {
      List<ForeignKey> broken = brokenForeignKeys(child);
      broken.stream()
          .filter(foreignKey -> isWanted(child.name(), foreignKey))
          .forEach(
              foreignKey ->
                  skipped.accept(
                      "table "
                          + child.name()
                          + ": adds foreign key "
                          + quote(foreignKey.name())
                          + ", which needs a change that is skipped"));
      if (!broken.isEmpty()) {
        put(child.name(), child.object().with(copy -> copy.foreignKeys.removeAll(broken)));
      }
    }
    List.copyOf(touched).forEach(this::giveUpTakenNames);
  }

  /** A foreign key that both schemas have must stay, so neither of its tables can change alone. */
  private List<ObjectName> endsOfBrokenForeignKeys() {
    List<ObjectName> ends = new ArrayList<>();
    for (Named<Table> child : target().all(Table.class)) {
      for (ForeignKey foreignKey : brokenForeignKeys(child)) {
        ObjectName parent = foreignKey.reference().parent().in(child.name().database());
        if (isWanted(child.name(), foreignKey)
            && has(old, child.name(), foreignKey)
            && old.table(parent).isPresent()) {
          ends.addAll(List.of(child.name(), parent));
        }
      }
    }
    return ends;
  }

  private boolean isWanted(ObjectName child, ForeignKey foreignKey) {
    return has(comparison.target(), child, foreignKey);
  }

  private static boolean has(Schema schema, ObjectName child, ForeignKey foreignKey) {
    return schema
        .table(child)
        .filter(table -> table.foreignKeys().containsValue(foreignKey))
        .isPresent();
  }

  /** One that its own schema has without a fitting parent is not broken here. */
  private List<ForeignKey> brokenForeignKeys(Named<Table> child) {
    List<ForeignKey> broken = new ArrayList<>();
    for (ForeignKey foreignKey : child.object().foreignKeys().values()) {
      ObjectName parent = foreignKey.reference().parent().in(child.name().database());
      Schema own = isWanted(child.name(), foreignKey) ? comparison.target() : old;
      boolean isAffected = touched.contains(child.name()) || touched.contains(parent);
      if (isAffected
          && !fits(foreignKey, Optional.of(child.object()), table(parent))
          && fits(foreignKey, own.table(child.name()), own.table(parent))) {
        broken.add(foreignKey);
      }
    }
    return broken;
  }

  private boolean fits(ForeignKey foreignKey, Optional<Table> child, Optional<Table> parent) {
    return child.isPresent()
        && parent.isPresent()
        && ForeignKeyRules.problem(
                foreignKey.reference(), child.get(), parent.get(), comparison.flavor())
            .isEmpty();
  }

  /**
   * The names of foreign keys and checks may have to be unique in their database. One that is there
   * only because its table or column stays is dropped, if the new schema uses its name elsewhere.
   */
  private void giveUpTakenNames(ObjectName name) {
    Table table = table(name).orElse(null);
    Optional<Table> wanted = comparison.target().table(name);
    if (table == null) {
      return;
    }
    List<Table> others =
        beside(name).values().stream()
            .filter(Table.class::isInstance)
            .map(Table.class::cast)
            .filter(other -> !other.name().equals(table.name()))
            .toList();
    BiPredicate<String, Function<Table, Map<String, ?>>> isTaken =
        (constraint, kind) ->
            wanted.filter(own -> kind.apply(own).containsKey(fold(constraint))).isEmpty()
                && others.stream()
                    .anyMatch(other -> kind.apply(other).containsKey(fold(constraint)));
    put(
        name,
        table.with(
            copy -> {
              copy.foreignKeys.removeIf(
                  foreignKey -> isTaken.test(foreignKey.name(), Table::foreignKeys));
              if (comparison.flavor().has(Capability.CHECK_NAMES_PER_DATABASE)) {
                copy.checks.removeIf(check -> isTaken.test(check.name(), Table::checks));
              }
            }));
  }

  /**
   * A view waits if it would read a column that is not added, or would mean something else beside
   * one that stays, as a NATURAL JOIN does. So does a view that reads one which waits.
   */
  void settleViews() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Named<View> view : target().all(View.class)) {
        Optional<SchemaObject> before = old.find(ObjectKind.VIEW, view.name());
        if (!before.equals(Optional.of(view.object())) && !keepsItsMeaning(view)) {
          beside(view.name()).compute(view.object().key(), (key, wanted) -> before.orElse(null));
          skipped.accept(
              (before.isPresent() ? "replaces " : "creates ")
                  + view.object().key()
                  + ", which needs a change that is skipped");
          changed = true;
        }
      }
    }
  }

  private boolean keepsItsMeaning(Named<View> view) {
    Query query = view.object().query();
    Function<ObjectName, Optional<Relation>> lookup =
        read -> relation(read.in(view.name().database()));
    boolean readsWhatDiffers =
        query.mentions().stream()
            .map(read -> read.in(view.name().database()))
            .anyMatch(this::differsFromWanted);
    if (!readsWhatDiffers || query.resolved().isEmpty()) {
      return true;
    }
    return query.isReadableUnder(lookup) && query.stableUnder(lookup).rebound(lookup).equals(query);
  }

  private boolean differsFromWanted(ObjectName name) {
    return touched.contains(name)
        || !find(ObjectKind.VIEW, name).equals(comparison.target().find(ObjectKind.VIEW, name));
  }

  private Optional<Relation> relation(ObjectName name) {
    return find(ObjectKind.TABLE, name)
        .or(() -> find(ObjectKind.VIEW, name))
        .flatMap(Views::asRelation);
  }
}
