package dev.schemadiff.internal.keep;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes the foreign keys valid between tables that are put together from two schemas. If {@code
 * users.id} stays {@code bigint unsigned}, an entity's new {@code user_id} must be that too, and
 * not Hibernate's {@code bigint} (error 3780).
 */
final class KeptLinks {
  private final KeepRules rules;
  private final Schema old;
  private final Schema fresh;
  private final Map<ObjectName, Table> tables = new LinkedHashMap<>();

  KeptLinks(KeepRules rules, Schema old, Schema fresh) {
    this.rules = rules;
    this.old = old;
    this.fresh = fresh;
  }

  Schema mend(Schema merged, BiPredicate<ObjectName, SchemaObject> selected) {
    merged.all(Table.class).forEach(table -> tables.put(table.name(), table.object()));
    List<ObjectName> children =
        tables.keySet().stream().filter(name -> selected.test(name, table(name))).toList();
    // A column that takes its parent's type may be a parent in turn. Each round settles one level.
    boolean changed = rules.entities();
    for (int round = 0; changed && round <= children.size(); round++) {
      changed = false;
      for (ObjectName child : children) {
        changed |= followParents(child);
      }
    }
    children.forEach(this::dropOrRefuseBroken);
    if (rules.entities()) {
      freeHashedNames(children);
    }
    return merged.mapObjects((name, object) -> object instanceof Table ? table(name) : object);
  }

  /**
   * A foreign key keeps its hashed name when its table is renamed. A new table of the old name
   * would get the same hash, and the name must be unique in the database (error 1826).
   */
  private void freeHashedNames(List<ObjectName> children) {
    Map<String, ObjectName> owners = new HashMap<>();
    old.all(Table.class)
        .forEach(
            table ->
                table
                    .object()
                    .foreignKeys()
                    .keySet()
                    .forEach(key -> owners.put(key, table.name())));
    for (ObjectName name : children) {
      UnaryOperator<String> free =
          given ->
              TablePair.isHashed(given) && !owners.getOrDefault(fold(given), name).equals(name)
                  ? given + "_2"
                  : given;
      if (table(name).foreignKeys().values().stream()
          .anyMatch(key -> !free.apply(key.name()).equals(key.name()))) {
        tables.put(
            name,
            table(name)
                .with(
                    table -> {
                      table.foreignKeys.replaceAll(
                          key -> new ForeignKey(free.apply(key.name()), key.reference()));
                      table.indexes.replaceAll(index -> index.withName(free.apply(index.name())));
                    }));
      }
    }
  }

  private boolean followParents(ObjectName name) {
    Table before = table(name);
    for (ForeignKey foreignKey : before.foreignKeys().values()) {
      Reference reference = foreignKey.reference();
      Table parent = tables.get(reference.parent().in(name.database()));
      if (parent == null || !canLink(before, parent) || problem(name, reference).isEmpty()) {
        continue;
      }
      for (int i = 0; i < reference.columns().size(); i++) {
        String column = reference.columns().get(i);
        parent
            .column(reference.parentColumns().get(i))
            .filter(model -> !rules.ignores(name, column))
            .ifPresent(model -> retype(name, column, model));
      }
    }
    return !table(name).equals(before);
  }

  private void retype(ObjectName name, String column, Column model) {
    Consumer<Column.Builder> change =
        copy -> {
          copy.type = model.type();
          copy.collation = model.collation();
        };
    tables.put(
        name,
        table(name)
            .with(
                table ->
                    table.columns.replaceAll(
                        each -> each.name().equalsIgnoreCase(column) ? each.with(change) : each)));
  }

  private void dropOrRefuseBroken(ObjectName name) {
    for (ForeignKey foreignKey : table(name).foreignKeys().values()) {
      Reference reference = foreignKey.reference();
      Optional<String> problem = problem(name, reference);
      if (problem.isEmpty()
          || wasBroken(old, name, reference)
          || wasBroken(fresh, name, reference)) {
        continue;
      }
      String title = "foreign key " + quote(foreignKey.name()) + " of table " + name;
      Table parent = tables.get(reference.parent().in(name.database()));
      if (parent != null && canLink(table(name), parent) && hasColumns(parent, reference)) {
        throw table(name)
            .origin()
            .location()
            .error(
                Code.CANNOT_PLAN,
                title
                    + " would not fit what is kept: "
                    + problem.get()
                    + "; have the new schema give both its ends, or drop it first");
      }
      boolean exists = has(old, name, reference);
      rules.warn(
          table(name).origin(),
          title + (exists ? " is not kept: " : " is left out: ") + problem.get());
      tables.put(name, without(table(name), foreignKey, exists));
    }
  }

  private static Table without(Table table, ForeignKey foreignKey, boolean exists) {
    return table.with(
        copy -> {
          copy.foreignKeys.remove(foreignKey);
          copy.indexes.removeIf(
              index -> !exists && index.isImplicit() && index.name().equals(foreignKey.name()));
        });
  }

  private static boolean hasColumns(Table parent, Reference reference) {
    return reference.parentColumns().stream().allMatch(column -> parent.column(column).isPresent());
  }

  private static boolean canLink(Table child, Table parent) {
    return takesForeignKeys(child) && takesForeignKeys(parent);
  }

  private static boolean takesForeignKeys(Table table) {
    return table.engine().hasForeignKeys()
        && (table.partitioning() == null || table.engine().equals(Engine.NDB));
  }

  private Optional<String> problem(ObjectName name, Reference reference) {
    return problem(table(name), tables.get(reference.parent().in(name.database())), reference);
  }

  private Optional<String> problem(Table child, @Nullable Table parent, Reference reference) {
    if (parent == null) {
      return Optional.of("table " + reference.parent() + " is dropped");
    }
    return takesForeignKeys(child)
        ? ForeignKeyRules.problem(reference, child, parent, rules.server().flavor())
        : Optional.of("a table that is partitioned or not InnoDB cannot have one");
  }

  /** A schema may have a foreign key without a parent, if it was made with the checks off. */
  private boolean wasBroken(Schema schema, ObjectName name, Reference reference) {
    if (!has(schema, name, reference)) {
      return false;
    }
    Table parent = schema.table(reference.parent().in(name.database())).orElse(null);
    return problem(schema.table(name).orElseThrow(), parent, reference).isPresent();
  }

  private static boolean has(Schema schema, ObjectName name, Reference reference) {
    return schema.table(name).stream()
        .flatMap(table -> table.foreignKeys().values().stream())
        .anyMatch(foreignKey -> foreignKey.reference().equals(reference));
  }

  private Table table(ObjectName name) {
    return requireNonNull(tables.get(name));
  }
}
