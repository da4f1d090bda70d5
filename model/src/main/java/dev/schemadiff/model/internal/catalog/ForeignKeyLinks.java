package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_UNIQUE_PARENT;
import static dev.schemadiff.model.internal.flavor.Capability.GUARDS_CASCADED_NULLS;
import static dev.schemadiff.model.internal.flavor.Capability.NO_FOREIGN_KEYS_ON_VIRTUAL_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.RECOLLATES_UNDER_FOREIGN_KEYS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.rules.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Keeps foreign keys true to their parents, and remembers those whose parent is still to come. */
final class ForeignKeyLinks {
  /** A parent that did not exist yet, and whether the server would have insisted on it. */
  private record Awaited(Span at, boolean required, boolean checked) {}

  private final ObjectStore store;
  private final Flavor flavor;
  private final boolean forwardReferences;
  private final Map<ObjectName, Awaited> awaited = new LinkedHashMap<>();

  ForeignKeyLinks(ObjectStore store, Flavor flavor, boolean forwardReferences) {
    this.store = store;
    this.flavor = flavor;
    this.forwardReferences = forwardReferences;
  }

  static ForeignKey renameParentColumns(ForeignKey key, UnaryOperator<String> rename) {
    Reference reference = key.reference();
    return key.withReference(
        reference.withParent(
            reference.parent(), reference.parentColumns().stream().map(rename).toList()));
  }

  /** Checks a table's foreign keys against their parents, and returns it with them resolved. */
  Table resolve(
      ObjectName name,
      Table table,
      List<Located<ForeignKeyDefinition>> added,
      StatementContext run) {
    if (table.foreignKeys().isEmpty()) {
      return table;
    }
    boolean checksOn = run.session().isOn("foreign_key_checks");
    return table.with(
        resolved ->
            resolved.foreignKeys.replaceAll(
                key -> {
                  Optional<Span> fresh =
                      added.stream()
                          .filter(definition -> key.name().equals(definition.value().name()))
                          .map(Located::at)
                          .findFirst();
                  ObjectName parentName = key.reference().parent().in(name.database());
                  Optional<Table> parent =
                      parentName.equals(name) ? Optional.of(table) : store.table(parentName);
                  if (parent.isEmpty()) {
                    fresh.ifPresent(
                        at ->
                            await(
                                parentName,
                                new Awaited(at, checksOn, !run.session().isDescribed())));
                    return key;
                  }
                  ForeignKey linked =
                      key.withReference(
                          ForeignKeyRules.resolve(key.reference(), parent.get(), flavor));
                  // A server's own description is taken as it is, and so is a key that was already
                  // broken.
                  boolean checked =
                      fresh.isPresent()
                          ? !run.session().isDescribed()
                          : checksOn
                              && wasSound(name, key.name(), parentName)
                              && !isOnlyRecollated(linked, table, parent.get());
                  if (checked) {
                    check(linked, table, parent.get(), fresh.orElse(run.at()));
                    requireStoredColumns(linked, table, parent.get(), fresh.orElse(run.at()));
                  }
                  if (checked && checksOn && fresh.isPresent()) {
                    requireRoomForNull(linked, table, parent.get(), fresh.get());
                  }
                  if (checked
                      && fresh.isPresent()
                      && run.environment()
                          .variables()
                          .isOn(ServerVariable.RESTRICT_FK_ON_NON_STANDARD_KEY)) {
                    requireUniqueParent(linked, parent.get(), fresh.get());
                  }
                  return linked;
                }));
  }

  private boolean wasSound(ObjectName child, String key, ObjectName parent) {
    Table table = store.table(child).orElseThrow();
    return !awaited.containsKey(parent)
        && ForeignKeyRules.problem(
                requireNonNull(table.foreignKeys().get(fold(key))).reference(),
                table,
                store.table(parent).orElseThrow(),
                flavor)
            .isEmpty();
  }

  /**
   * MariaDB may change a collation in place, without looking at the keys that stand on the column.
   */
  private boolean isOnlyRecollated(ForeignKey key, Table child, Table parent) {
    UnaryOperator<Table> neutral =
        table ->
            table.with(
                copy ->
                    copy.columns.replaceAll(
                        column ->
                            column.with(
                                plain ->
                                    plain.collation =
                                        plain.collation == null
                                            ? null
                                            : plain.collation.charset().binaryCollation())));
    return flavor.has(RECOLLATES_UNDER_FOREIGN_KEYS)
        && ForeignKeyRules.problem(key.reference(), child, parent, flavor).isPresent()
        && ForeignKeyRules.problem(
                key.reference(), neutral.apply(child), neutral.apply(parent), flavor)
            .isEmpty();
  }

  private void await(ObjectName parent, Awaited reference) {
    boolean elsewhere =
        store.database(ObjectStore.databaseOf(parent)).isEmpty()
            && !ObjectStore.databaseOf(parent).equals(Schema.UNNAMED);
    if (reference.required() && !forwardReferences && !elsewhere) {
      throw missing(parent, reference.at());
    }
    awaited.merge(parent, reference, (earlier, later) -> earlier.required() ? earlier : later);
  }

  /**
   * Checks the foreign keys of other tables against a changed parent, and has them follow its
   * renamed columns.
   */
  void parentChanges(
      ObjectName name,
      Table before,
      Table after,
      UnaryOperator<String> rename,
      StatementContext run) {
    Map<ObjectName, Table> updated = new LinkedHashMap<>();
    updateChildren(
        name,
        updated,
        (child, key) -> {
          ForeignKey followed = renameParentColumns(key, rename);
          if (run.session().isOn("foreign_key_checks")
              && ForeignKeyRules.problem(key.reference(), child, before, flavor).isEmpty()
              && !isOnlyRecollated(followed, child, after)) {
            check(followed, child, after, run.at());
          }
          return followed;
        });
    updated.remove(name);
    commit(updated);
  }

  /** Points the foreign keys to a table at its new name. */
  void parentRenamed(ObjectName from, ObjectName to) {
    for (ObjectName name : store.childrenOf(from)) {
      store.put(
          ObjectStore.databaseOf(name),
          mapKeys(
              name,
              from,
              (child, key) ->
                  key.withReference(
                      key.reference()
                          .withParent(
                              to.relativeTo(name.database()), key.reference().parentColumns()))));
    }
  }

  /** Resolves the keys that came before their parents. */
  void settle() {
    awaited.forEach(
        (name, reference) -> {
          Optional<Table> parent = store.table(name);
          // A database that the source does not define is beyond its knowledge.
          if (parent.isEmpty()
              && reference.required()
              && store.database(ObjectStore.databaseOf(name)).isPresent()
              && !store.childrenOf(name).isEmpty()) {
            throw missing(name, reference.at());
          }
          Map<ObjectName, Table> updated = new LinkedHashMap<>();
          parent.ifPresent(
              found ->
                  updateChildren(
                      name,
                      updated,
                      (child, key) -> {
                        ForeignKey linked =
                            key.withReference(
                                ForeignKeyRules.resolve(key.reference(), found, flavor));
                        if (reference.checked()) {
                          check(linked, child, found, reference.at());
                        }
                        return linked;
                      }));
          commit(updated);
        });
    awaited.clear();
  }

  private void updateChildren(
      ObjectName parent,
      Map<ObjectName, Table> updated,
      BiFunction<Table, ForeignKey, ForeignKey> change) {
    for (ObjectName name : store.childrenOf(parent)) {
      if (!name.equals(parent)) {
        updated.put(name, mapKeys(name, parent, change));
      }
    }
  }

  private Table mapKeys(
      ObjectName name, ObjectName parent, BiFunction<Table, ForeignKey, ForeignKey> change) {
    Table child = store.table(name).orElseThrow();
    return child.with(
        changed ->
            changed.foreignKeys.replaceAll(
                key ->
                    key.reference().parent().in(name.database()).equals(parent)
                        ? change.apply(child, key)
                        : key));
  }

  private void commit(Map<ObjectName, Table> updated) {
    updated.forEach((name, table) -> store.put(ObjectStore.databaseOf(name), table));
  }

  private void check(ForeignKey key, Table child, Table parent, Span at) {
    Optional<String> problem = ForeignKeyRules.problem(key.reference(), child, parent, flavor);
    if (problem.isPresent()) {
      String column =
          key.reference().parentColumns().stream()
              .filter(name -> parent.column(name).isEmpty())
              .findFirst()
              .orElse(key.name());
      throw at.missing(
          "foreign key "
              + quote(key.name())
              + " of table "
              + quote(child.name())
              + " cannot stand: "
              + problem.get(),
          column,
          parent.columnNames());
    }
  }

  private void requireStoredColumns(ForeignKey key, Table child, Table parent, Span at) {
    Reference reference = key.reference();
    if (flavor.has(NO_FOREIGN_KEYS_ON_VIRTUAL_COLUMNS)
        && Stream.concat(
                reference.columns().stream().map(child::column),
                reference.parentColumns().stream().map(parent::column))
            .flatMap(Optional::stream)
            .anyMatch(Column::isVirtual)) {
      throw at.error(
          "foreign key " + quote(key.name()) + " cannot have a virtual column at either end");
    }
  }

  private void requireRoomForNull(ForeignKey key, Table child, Table parent, Span at) {
    Reference reference = key.reference();
    if (!flavor.has(GUARDS_CASCADED_NULLS) || reference.onUpdate() != Reference.Action.CASCADE) {
      return;
    }
    for (int i = 0; i < reference.columns().size(); i++) {
      Column column = child.column(reference.columns().get(i)).orElseThrow();
      if (!column.nullable()
          && parent.column(reference.parentColumns().get(i)).orElseThrow().nullable()) {
        throw at.error(
            "foreign key "
                + quote(key.name())
                + " could cascade a NULL into column "
                + quote(column.name())
                + ", which is NOT NULL");
      }
    }
  }

  private void requireUniqueParent(ForeignKey key, Table parent, Span at) {
    if (flavor.has(FOREIGN_KEYS_NEED_UNIQUE_PARENT)
        && !ForeignKeyRules.hasUniqueKey(parent, key.reference().parentColumns())) {
      throw at.error(
          flavor
              + " needs a unique key on just the columns that foreign key "
              + quote(key.name())
              + " references; if the server allows any index, pass --server-variable"
              + " restrict_fk_on_non_standard_key=OFF");
    }
  }

  private Refusal missing(ObjectName parent, Span at) {
    return at.missing(
        "this foreign key references table " + quote(parent.name()) + ", which does not exist",
        parent.name(),
        store.objectsIn(ObjectStore.databaseOf(parent)).keySet().stream()
            .map(ObjectKey::name)
            .toList());
  }
}
