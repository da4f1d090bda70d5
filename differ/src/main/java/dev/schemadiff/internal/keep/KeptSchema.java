package dev.schemadiff.internal.keep;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Keep;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Adds to the new schema what stays of the old one. */
public final class KeptSchema {
  private final KeepRules rules;
  private final BiPredicate<ObjectName, SchemaObject> selected;

  /** What is not {@code selected} stays anyway, and is not reported on. */
  public KeptSchema(KeepRules rules, BiPredicate<ObjectName, SchemaObject> selected) {
    this.rules = rules;
    this.selected = selected;
  }

  /** {@code old} has its renames applied. */
  public Schema merge(Schema old, Schema fresh) {
    Map<String, Database> databases = new LinkedHashMap<>(fresh.databases());
    old.databases()
        .forEach(
            (name, before) -> {
              Database after = databases.getOrDefault(name, before.withObjects(List.of()));
              List<SchemaObject> objects = merge(name, before, after);
              if (!objects.isEmpty() || databases.containsKey(name)) {
                databases.put(name, after.withObjects(objects));
              }
            });
    Schema merged = new KeptLinks(rules, old, fresh).mend(new Schema(databases), selected);
    for (Named<Table> table : merged.all(Table.class)) {
      Optional<Table> before = old.table(table.name());
      Optional<Table> after = fresh.table(table.name());
      if (before.isPresent() && after.isPresent()) {
        requireAccepted(table.object(), before.get(), after.get());
      }
    }
    return merged;
  }

  /** Parts that were each valid may not be so together: a kept column may read a dropped one. */
  private void requireAccepted(Table merged, Table old, Table fresh) {
    if (Equivalence.same(merged, fresh) || Equivalence.same(merged, old)) {
      return;
    }
    Trial trial = Trial.of(merged, rules.server());
    if (trial.stored().isEmpty()
        && Stream.of(old, fresh)
            .allMatch(table -> Trial.of(table, rules.server()).stored().isPresent())) {
      throw fresh
          .origin()
          .location()
          .error(
              Code.CANNOT_PLAN,
              "table "
                  + quote(fresh.name())
                  + " cannot take these changes beside what it keeps: "
                  + trial.refusal()
                  + "; change or drop the kept part first, in a migration of its own");
    }
  }

  private List<SchemaObject> merge(String database, Database old, Database fresh) {
    List<SchemaObject> objects = new ArrayList<>();
    Set<String> relations = new HashSet<>();
    for (SchemaObject object : fresh.objects().values()) {
      objects.add(
          object instanceof Table table
              ? merge(Schema.nameIn(database, table.name()), old, table)
              : object);
      if (object.kind().isRelation()) {
        relations.add(object.name());
      }
    }
    List<Trigger> triggers = new ArrayList<>();
    for (SchemaObject object : old.objects().values()) {
      boolean isMentioned =
          fresh.objects().containsKey(object.key())
              || (object.kind().isRelation() && relations.contains(object.name()));
      if (isMentioned) {
        continue;
      }
      if (object instanceof Trigger trigger) {
        triggers.add(trigger);
      } else if (stays(database, object)) {
        objects.add(object);
      }
    }
    triggers.sort(Comparator.comparingInt(Trigger::order));
    for (Trigger trigger : triggers) {
      ObjectKey table = new ObjectKey(ObjectKind.TABLE, trigger.table());
      if (objects.stream().anyMatch(object -> object.key().equals(table))
          && stays(database, trigger)) {
        insert(trigger, objects);
      }
    }
    return objects;
  }

  private Table merge(ObjectName name, Database old, Table fresh) {
    Table before = old.table(fresh.name()).orElse(null);
    return before == null || !selected.test(name, fresh) || Equivalence.same(before, fresh)
        ? fresh
        : new KeptTable(new TablePair(rules, name, before, fresh)).merge();
  }

  private boolean stays(String database, SchemaObject object) {
    ObjectName name = Schema.nameIn(database, object.name());
    if (!selected.test(name, object)) {
      return !(object instanceof Trigger);
    }
    boolean holdsData = object instanceof Table || object instanceof Sequence;
    boolean stays =
        rules.keeps(holdsData ? Keep.TABLES : Keep.PROGRAMS, EntityFacts.object(name, object));
    if (stays) {
      rules.kept(object.origin(), object.kind().noun() + " " + name);
    }
    return stays;
  }

  /** A trigger keeps its place in the order of firing, as far as there are others before it. */
  private static void insert(Trigger kept, List<SchemaObject> objects) {
    long peers =
        objects.stream()
            .filter(object -> object instanceof Trigger other && other.firesWith(kept))
            .count();
    int place = (int) Math.min(kept.order(), peers);
    objects.replaceAll(
        object ->
            object instanceof Trigger other && other.firesWith(kept) && other.order() >= place
                ? other.at(other.table(), other.order() + 1)
                : object);
    objects.add(kept.at(kept.table(), place));
  }
}
