package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Views;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies the user's patterns of objects to include and exclude. What is not selected stays as the
 * old schema has it, so that no plan touches it.
 */
public final class Selection {
  private final Options options;
  private final Flavor flavor;
  private final Consumer<Diagnostic> warnings;

  public Selection(Options options, Flavor flavor, Consumer<Diagnostic> warnings) {
    this.options = options;
    this.flavor = flavor;
    this.warnings = warnings;
  }

  /** A trigger goes with its table, unless a pattern names it. */
  public boolean selects(ObjectName name, SchemaObject object) {
    String kind = object.kind().noun();
    if (!(object instanceof Trigger trigger)) {
      return options.selects(pattern -> pattern.matches(kind, name));
    }
    ObjectName table = new ObjectName(name.database(), trigger.table());
    boolean tableIsExcluded =
        options.excluded().stream()
            .anyMatch(pattern -> pattern.matches(ObjectKind.TABLE.noun(), table));
    return !tableIsExcluded
        && options.selects(
            pattern ->
                pattern.matches(kind, name)
                    || (pattern.kind() == null && pattern.matches(kind, table)));
  }

  private boolean selectsDatabase(String name) {
    return options.selects(pattern -> pattern.matches(NamePattern.DATABASE, ObjectName.of(name)));
  }

  /**
   * The selected part of a schema. Its tables are whole, even if a foreign key's parent is left
   * out.
   */
  public Schema part(Schema schema) {
    Schema none = schema.withoutObjects();
    return isEverything() ? schema : withoutUnreadableViews(merge(none, schema), none);
  }

  /**
   * The new schema where it is selected, and else the old. It leaves out, with a warning, what
   * needs something that is not selected and does not exist.
   */
  public Schema restrict(Schema old, Schema fresh) {
    if (isEverything()) {
      return fresh;
    }
    Schema merged = merge(old, fresh);
    return withoutUnreadableViews(
        merged.mapObjects(
            (name, object) ->
                object instanceof Table table
                    ? withoutBrokenForeignKeys(name, table, merged, old, fresh)
                    : object),
        old);
  }

  /**
   * Warns of each --include that matches nothing, as a slip in one would read as "no difference".
   */
  public void checkIncludes(List<Schema> schemas) {
    for (NamePattern pattern : unmatchedIncludes(options, schemas)) {
      warnings.accept(
          Messages.warning(
              Code.UNUSED_SETTING,
              Messages.PROGRAM,
              SettingName.INCLUDE,
              " " + quote(pattern.text()) + " matches nothing"));
    }
  }

  /** The patterns to include that match nothing in any of the schemas. */
  public static List<NamePattern> unmatchedIncludes(Options options, List<Schema> schemas) {
    List<NamePattern> unmatched = new ArrayList<>();
    for (NamePattern pattern : options.included()) {
      if (schemas.stream().noneMatch(schema -> matchesAny(pattern, schema))) {
        unmatched.add(pattern);
      }
    }
    return unmatched;
  }

  private static boolean matchesAny(NamePattern pattern, Schema schema) {
    return schema.databases().keySet().stream()
            .anyMatch(name -> pattern.matches(NamePattern.DATABASE, ObjectName.of(name)))
        || schema.all(SchemaObject.class).stream()
            .anyMatch(named -> pattern.matches(named.object().kind().noun(), named.name()));
  }

  private boolean isEverything() {
    return options.included().isEmpty() && options.excluded().isEmpty();
  }

  private Schema merge(Schema old, Schema fresh) {

    Map<String, Database> databases = new LinkedHashMap<>();
    for (String name :
        Stream.concat(fresh.databases().keySet().stream(), old.databases().keySet().stream())
            .distinct()
            .toList()) {
      Database before = old.databases().get(name);
      Database after = fresh.databases().get(name);
      List<SchemaObject> objects = numberTriggers(merge(name, before, after));
      Database settings =
          before == null || (after != null && selectsDatabase(name))
              ? requireNonNull(after)
              : before;
      if (!objects.isEmpty() || (selectsDatabase(name) ? after != null : before != null)) {
        databases.put(name, settings.withObjects(objects));
      }
    }
    return new Schema(databases);
  }

  private List<SchemaObject> merge(
      String database, @Nullable Database old, @Nullable Database fresh) {
    Predicate<SchemaObject> selected =
        object -> selects(Schema.nameIn(database, object.name()), object);
    List<SchemaObject> kept =
        old == null
            ? List.of()
            : old.objects().values().stream().filter(selected.negate()).toList();
    Set<String> keptRelations =
        kept.stream()
            .filter(object -> object.kind().isRelation())
            .map(SchemaObject::name)
            .collect(Collectors.toSet());
    List<SchemaObject> objects = new ArrayList<>(kept);
    for (SchemaObject object :
        fresh == null
            ? List.<SchemaObject>of()
            : fresh.objects().values().stream().filter(selected).toList()) {
      if (object.kind().isRelation() && keptRelations.contains(object.name())) {
        throw object
            .origin()
            .location()
            .error(
                Code.CANNOT_PLAN,
                object.key() + " needs the name of an object that is not being compared");
      }
      objects.add(object);
    }
    Set<String> tables =
        objects.stream()
            .filter(Table.class::isInstance)
            .map(SchemaObject::name)
            .collect(Collectors.toSet());
    for (SchemaObject object : List.copyOf(objects)) {
      if (object instanceof Trigger trigger && !tables.contains(trigger.table())) {
        objects.remove(trigger);
        if (selected.test(trigger)) {
          warnLeftOut(trigger, trigger.key().toString(), ObjectName.of(trigger.table()));
        }
      }
    }
    return objects;
  }

  /** Closes the gaps in the firing order that triggers leave when they are taken out. */
  static List<SchemaObject> numberTriggers(List<SchemaObject> objects) {
    Map<List<String>, Integer> counts = new HashMap<>();
    return objects.stream()
        .sorted(
            Comparator.comparingInt(
                object -> object instanceof Trigger trigger ? trigger.order() : 0))
        .map(
            object ->
                object instanceof Trigger trigger
                    ? trigger.at(
                        trigger.table(),
                        counts.merge(List.of(trigger.table(), trigger.moment()), 1, Integer::sum)
                            - 1)
                    : object)
        .toList();
  }

  /** A view that would read what the selection leaves out stays as it is, or is not created. */
  private Schema withoutUnreadableViews(Schema linked, Schema old) {
    Map<ObjectName, View> views = new HashMap<>();
    List<ObjectName> changed =
        linked.all(View.class).stream()
            .filter(
                view -> !old.find(ObjectKind.VIEW, view.name()).equals(Optional.of(view.object())))
            .map(Named::name)
            .toList();
    linked.all(View.class).forEach(view -> views.put(view.name(), view.object()));
    Function<ObjectName, List<ObjectName>> reads =
        name ->
            changed.contains(name)
                ? requireNonNull(views.get(name)).query().reads().stream()
                    .map(read -> read.in(name.database()))
                    .toList()
                : List.of();
    for (ObjectName name : DependencyOrder.sort(changed, reads)) {
      View view = views.get(name);
      if (view != null
          && changed.contains(name)
          && !view.query()
              .isReadableUnder(
                  read ->
                      Optional.<SchemaObject>ofNullable(views.get(read.in(name.database())))
                          .or(() -> linked.table(read.in(name.database())))
                          .flatMap(Views::asRelation))) {
        warnings.accept(
            view.origin()
                .location()
                .warning(
                    Code.NOT_COMPARED,
                    view.key() + " is left as it is: it reads what is not being compared"));
        views.compute(
            name, (unused, dropped) -> (View) old.find(ObjectKind.VIEW, name).orElse(null));
      }
    }
    return linked.mapDatabases(
        (name, database) ->
            database.withObjects(
                database.objects().values().stream()
                    .flatMap(
                        object ->
                            object instanceof View
                                ? Stream.ofNullable(views.get(Schema.nameIn(name, object.name())))
                                : Stream.of(object))
                    .toList()));
  }

  /**
   * A foreign key that was valid in its own schema may not be once its table is new and its parent
   * old, or the reverse. A new one is then left out, and one that exists already is an error.
   */
  private Table withoutBrokenForeignKeys(
      ObjectName name, Table table, Schema merged, Schema old, Schema fresh) {
    boolean selected = selects(name, table);
    List<ForeignKey> broken = new ArrayList<>();
    for (ForeignKey foreignKey : table.foreignKeys().values()) {
      ObjectName parent = foreignKey.reference().parent().in(name.database());
      Optional<String> problem = problem(foreignKey, table, parent, merged);
      if (problem.isEmpty()
          || problem(foreignKey, table, parent, selected ? fresh : old).isPresent()) {
        continue;
      }
      String title = "foreign key " + quote(foreignKey.name());
      if (!selected
          || old.table(name)
              .filter(before -> before.foreignKeys().containsValue(foreignKey))
              .isPresent()) {
        throw table
            .origin()
            .location()
            .error(
                Code.CANNOT_PLAN,
                title
                    + " joins a table that is being compared to one that is not, and would break: "
                    + problem.get());
      }
      warnLeftOut(table, title, parent);
      broken.add(foreignKey);
    }
    return table.with(target -> target.foreignKeys.removeAll(broken));
  }

  private Optional<String> problem(
      ForeignKey foreignKey, Table child, ObjectName parent, Schema schema) {
    return schema
        .table(parent)
        .map(found -> ForeignKeyRules.problem(foreignKey.reference(), child, found, flavor))
        .orElse(Optional.of("table " + parent + " is dropped"));
  }

  private void warnLeftOut(SchemaObject owner, String what, ObjectName needed) {
    warnings.accept(
        owner
            .origin()
            .location()
            .warning(
                Code.NOT_COMPARED,
                what
                    + " is left out: it needs changes to table "
                    + needed
                    + ", which is not being compared"));
  }
}
