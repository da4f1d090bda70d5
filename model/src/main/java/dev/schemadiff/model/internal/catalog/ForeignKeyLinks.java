package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.CHANGES_COLLATION_UNDER_FOREIGN_KEY;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_UNIQUE_PARENT;
import static dev.schemadiff.model.internal.flavor.Capability.NO_FOREIGN_KEYS_ON_VIRTUAL_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_CASCADING_NULL_INTO_NOT_NULL;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.rules.foreignkey.ChildTableRules;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Lists;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Checks foreign keys against their parent tables, and updates them when a parent changes. A source
 * may define a child before its parent; such a foreign key is checked by {@link #settle}.
 */
final class ForeignKeyLinks {
  /**
   * A reference to a parent table that did not exist yet.
   *
   * @param required whether foreign_key_checks was on, so that the parent must exist in the end
   * @param checked whether the foreign key is to be checked against the parent then
   */
  private record Awaited(Span at, boolean required, boolean checked) {}

  private final ObjectStore store;
  private final Flavor flavor;
  private boolean forwardReferences;
  private final Map<ObjectName, Awaited> awaited = new LinkedHashMap<>();

  ForeignKeyLinks(ObjectStore store, Flavor flavor, boolean forwardReferences) {
    this.store = store;
    this.flavor = flavor;
    this.forwardReferences = forwardReferences;
  }

  void forbidForwardReferences() {
    forwardReferences = false;
  }

  static ForeignKey renameParentColumns(ForeignKey foreignKey, UnaryOperator<String> rename) {
    Reference reference = foreignKey.reference();
    return foreignKey.withReference(
        reference.withParent(
            reference.parent(), reference.parentColumns().stream().map(rename).toList()));
  }

  /** Checks a table's foreign keys against their parents, and returns it with them resolved. */
  Table resolve(
      ObjectName name,
      Table table,
      List<Located<ForeignKeyDefinition>> added,
      StatementContext run) {
    List<ForeignKey> resolved = new ArrayList<>();
    boolean isAsWritten = true;
    for (ForeignKey foreignKey : table.foreignKeys().values()) {
      ForeignKey linked =
          resolve(foreignKey, name, table, ChildTableRules.definedAt(foreignKey, added), run);
      resolved.add(linked);
      isAsWritten &= linked.equals(foreignKey);
    }
    return isAsWritten ? table : table.with(copy -> Collections.copy(copy.foreignKeys, resolved));
  }

  /**
   * Two kinds of foreign key are not checked: one that a server has printed, as in a dump, and one
   * that was already broken before this statement.
   */
  private ForeignKey resolve(
      ForeignKey foreignKey,
      ObjectName name,
      Table table,
      Optional<Span> definedAt,
      StatementContext run) {
    boolean checksOn = run.session().checksForeignKeys();
    boolean handWritten = !run.session().readsShowCreate();
    ObjectName parentName = foreignKey.reference().parent().in(name.database());
    Table parent = parentName.equals(name) ? table : store.table(parentName).orElse(null);
    if (parent == null) {
      definedAt.ifPresent(at -> await(parentName, new Awaited(at, checksOn, handWritten)));
      return foreignKey;
    }
    ForeignKey linked =
        foreignKey.withReference(ForeignKeyRules.resolve(foreignKey.reference(), parent, flavor));
    if (definedAt.isPresent()) {
      if (handWritten) {
        checkAdded(linked, table, parent, definedAt.get(), run);
      }
    } else if (checksOn
        && wasValid(name, foreignKey.name(), parentName)
        && !isOnlyRecollated(linked, table, parent)) {
      check(linked, table, parent, run.at());
      requireStoredColumns(linked, table, parent, run.at());
    }
    return linked;
  }

  private void checkAdded(
      ForeignKey foreignKey, Table child, Table parent, Span at, StatementContext run) {
    check(foreignKey, child, parent, at);
    requireStoredColumns(foreignKey, child, parent, at);
    if (run.session().checksForeignKeys() && run.environment().mode().isStrict()) {
      requireRoomForNull(foreignKey, child, parent, at);
    }
    if (run.environment().variables().isOn(ServerVariable.RESTRICT_FK_ON_NON_STANDARD_KEY)) {
      requireUniqueParent(foreignKey, parent, at);
    }
  }

  /** Whether a foreign key matched its parent before the present statement. */
  private boolean wasValid(ObjectName child, String name, ObjectName parent) {
    Table table = store.table(child).orElseThrow();
    return !awaited.containsKey(parent)
        && ForeignKeyRules.problem(
                requireNonNull(table.foreignKeys().get(fold(name))).reference(),
                table,
                store.table(parent).orElseThrow(),
                flavor)
            .isEmpty();
  }

  /**
   * Whether the two ends of a foreign key differ only in collation, and the server allows that.
   * MariaDB can change a column's collation in place, and then does not check its foreign keys.
   */
  private boolean isOnlyRecollated(ForeignKey foreignKey, Table child, Table parent) {
    return flavor.has(CHANGES_COLLATION_UNDER_FOREIGN_KEY)
        && ForeignKeyRules.problem(foreignKey.reference(), child, parent, flavor).isPresent()
        && ForeignKeyRules.problem(
                foreignKey.reference(),
                withBinaryCollations(child),
                withBinaryCollations(parent),
                flavor)
            .isEmpty();
  }

  private static Table withBinaryCollations(Table table) {
    return table.with(copy -> copy.columns.replaceAll(ForeignKeyLinks::withBinaryCollation));
  }

  private static Column withBinaryCollation(Column column) {
    Collation collation = column.collation();
    return collation == null
        ? column
        : column.with(copy -> copy.collation = collation.charset().binaryCollation());
  }

  private void await(ObjectName parent, Awaited reference) {
    boolean inUnknownDatabase =
        store.database(ObjectStore.databaseOf(parent)).isEmpty()
            && !ObjectStore.databaseOf(parent).equals(Schema.UNNAMED);
    if (reference.required() && !forwardReferences && !inUnknownDatabase) {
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
    commit(
        changedChildren(
            name,
            (child, foreignKey) -> {
              ForeignKey followed = renameParentColumns(foreignKey, rename);
              if (run.session().checksForeignKeys()
                  && ForeignKeyRules.problem(foreignKey.reference(), child, before, flavor)
                      .isEmpty()
                  && !isOnlyRecollated(followed, child, after)) {
                check(followed, child, after, run.at());
              }
              return followed;
            }));
  }

  /** Points the foreign keys to a table at its new name. */
  void parentRenamed(ObjectName from, ObjectName to) {
    for (ObjectName name : store.childrenOf(from)) {
      store.put(
          ObjectStore.databaseOf(name),
          mapForeignKeys(
              name,
              from,
              (child, foreignKey) ->
                  foreignKey.withReference(
                      foreignKey
                          .reference()
                          .withParent(
                              to.relativeTo(name.database()),
                              foreignKey.reference().parentColumns()))));
    }
  }

  /** Resolves the foreign keys that were defined before their parents. */
  void settle() {
    awaited.forEach(this::settle);
    awaited.clear();
  }

  private void settle(ObjectName name, Awaited reference) {
    Table parent = store.table(name).orElse(null);
    if (parent == null) {
      // The parent may well exist in a database that the source does not define.
      boolean inKnownDatabase = store.database(ObjectStore.databaseOf(name)).isPresent();
      if (reference.required() && inKnownDatabase && !store.childrenOf(name).isEmpty()) {
        throw missing(name, reference.at());
      }
      return;
    }
    commit(
        changedChildren(
            name,
            (child, foreignKey) -> {
              ForeignKey linked =
                  foreignKey.withReference(
                      ForeignKeyRules.resolve(foreignKey.reference(), parent, flavor));
              if (reference.checked()) {
                check(linked, child, parent, reference.at());
              }
              return linked;
            }));
  }

  /**
   * The other tables that refer to a parent, with those foreign keys changed. None is stored yet,
   * so a refusal leaves the catalog as it was.
   */
  private Map<ObjectName, Table> changedChildren(
      ObjectName parent, BiFunction<Table, ForeignKey, ForeignKey> change) {
    Map<ObjectName, Table> changed = new LinkedHashMap<>();
    for (ObjectName name : store.childrenOf(parent)) {
      if (!name.equals(parent)) {
        changed.put(name, mapForeignKeys(name, parent, change));
      }
    }
    return changed;
  }

  private Table mapForeignKeys(
      ObjectName name, ObjectName parent, BiFunction<Table, ForeignKey, ForeignKey> change) {
    Table child = store.table(name).orElseThrow();
    return child.with(
        changed ->
            changed.foreignKeys.replaceAll(
                foreignKey ->
                    foreignKey.reference().parent().in(name.database()).equals(parent)
                        ? change.apply(child, foreignKey)
                        : foreignKey));
  }

  private void commit(Map<ObjectName, Table> updated) {
    updated.forEach((name, table) -> store.put(ObjectStore.databaseOf(name), table));
  }

  private void check(ForeignKey foreignKey, Table child, Table parent, Span at) {
    Optional<String> problem =
        ForeignKeyRules.problem(foreignKey.reference(), child, parent, flavor);
    if (problem.isPresent()) {
      String column =
          foreignKey.reference().parentColumns().stream()
              .filter(name -> parent.column(name).isEmpty())
              .findFirst()
              .orElse(foreignKey.name());
      throw at.missing(
          "foreign key "
              + quote(foreignKey.name())
              + " of table "
              + quote(child.name())
              + " cannot stand: "
              + problem.get(),
          column,
          parent.columnNames());
    }
  }

  /** MySQL 8 refuses a foreign key on a virtual generated column (error 3733). */
  private void requireStoredColumns(ForeignKey foreignKey, Table child, Table parent, Span at) {
    Reference reference = foreignKey.reference();
    if (flavor.has(NO_FOREIGN_KEYS_ON_VIRTUAL_COLUMNS)
        && (hasVirtual(child, reference.columns())
            || hasVirtual(parent, reference.parentColumns()))) {
      throw at.error(
          "foreign key "
              + quote(foreignKey.name())
              + " cannot have a virtual column at either end");
    }
  }

  private static boolean hasVirtual(Table table, List<String> columns) {
    return Lists.any(columns, name -> table.column(name).filter(Column::isVirtual).isPresent());
  }

  /**
   * MariaDB refuses ON UPDATE CASCADE from a parent column that allows NULL to a child column that
   * does not (error 1005).
   */
  private void requireRoomForNull(ForeignKey foreignKey, Table child, Table parent, Span at) {
    Optional<Column> column =
        ForeignKeyRules.columnThatCannotTakeNull(foreignKey.reference(), child, parent);
    if (column.isPresent() && flavor.has(REFUSES_CASCADING_NULL_INTO_NOT_NULL)) {
      throw at.error(
          "foreign key "
              + quote(foreignKey.name())
              + " could cascade a NULL into column "
              + quote(column.get().name())
              + ", which is NOT NULL");
    }
  }

  /**
   * With restrict_fk_on_non_standard_key, MySQL 8.4 refuses a foreign key unless the parent has a
   * unique index on just its columns (error 6125).
   */
  private void requireUniqueParent(ForeignKey foreignKey, Table parent, Span at) {
    if (flavor.has(FOREIGN_KEYS_NEED_UNIQUE_PARENT)
        && !ForeignKeyRules.hasUniqueKey(parent, foreignKey.reference().parentColumns())) {
      throw at.error(
          Code.REFUSED_BY_SERVER,
          flavor
              + " needs a unique index on just the columns that foreign key "
              + quote(foreignKey.name())
              + " references; if the server allows any index, pass ",
          SettingName.SERVER_VARIABLE.with("restrict_fk_on_non_standard_key", "OFF"));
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
