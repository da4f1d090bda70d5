package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.syntax.Statement.Renaming;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs RENAME TABLE, and DROP of any object. */
final class RenameAndDropStatements {
  private RenameAndDropStatements() {}

  static boolean execute(Statement statement, StatementContext run) {
    if (statement instanceof DropObjects drop) {
      drop(drop, run);
    } else if (statement instanceof RenameTables rename) {
      renameAll(rename, run);
    } else {
      return false;
    }
    return true;
  }

  /** All checks come first, so that a refused statement drops nothing. */
  private static void drop(DropObjects drop, StatementContext run) {
    Map<ObjectName, SchemaObject> targets = targetsOf(drop, run);
    if (drop.kind() == ObjectKind.TABLE && run.session().checksForeignKeys()) {
      requireNoOtherChildren(targets.keySet(), run);
    }
    targets.forEach((name, object) -> remove(name, object, run));
  }

  /**
   * The objects that a DROP names. A temporary table hides any other of its name, and is dropped
   * here.
   */
  private static Map<ObjectName, SchemaObject> targetsOf(DropObjects drop, StatementContext run) {
    ObjectStore store = run.store();
    Map<ObjectName, SchemaObject> targets = new LinkedHashMap<>();
    for (ObjectName written : drop.names()) {
      ObjectName name =
          drop.kind().isRelation() ? run.qualified(written) : run.qualifiedProgram(written);
      boolean wasTemporary = drop.kind().isRelation() && run.session().temporaryTables.remove(name);
      if (wasTemporary || drop.temporary()) {
        continue;
      }
      // MariaDB's DROP TABLE also drops a sequence.
      ObjectKind kind =
          drop.kind() == ObjectKind.TABLE && store.find(ObjectKind.SEQUENCE, name).isPresent()
              ? ObjectKind.SEQUENCE
              : drop.kind();
      if (!drop.ifExists() || store.find(kind, name).isPresent()) {
        targets.put(name, store.require(kind, name, run.at()));
      }
    }
    return targets;
  }

  /**
   * A parent table can be dropped only together with its children (error 3730 in MySQL 8, and 1451
   * in MariaDB).
   */
  private static void requireNoOtherChildren(Set<ObjectName> dropped, StatementContext run) {
    for (ObjectName name : dropped) {
      for (ObjectName child : run.store().childrenOf(name)) {
        if (!dropped.contains(child)) {
          throw run.at()
              .find(name.name())
              .error(
                  "table "
                      + quote(name.name())
                      + " cannot be dropped while "
                      + quote(child.name())
                      + " has a foreign key to it");
        }
      }
    }
  }

  private static void remove(ObjectName name, SchemaObject object, StatementContext run) {
    ObjectStore store = run.store();
    String database = ObjectStore.databaseOf(name);
    if (object instanceof Table) {
      store.triggersOf(name).forEach(trigger -> store.remove(database, trigger));
    }
    store.remove(database, object);
    ProgramStatements.dropBody(object, name, run);
    if (object instanceof Trigger trigger) {
      ProgramStatements.renumber(database, ProgramStatements.peers(database, trigger, run), run);
    }
  }

  /** Renames from left to right. If one renaming is refused, the earlier ones are undone. */
  private static void renameAll(RenameTables statement, StatementContext run) {
    Deque<Renaming> done = new ArrayDeque<>();
    try {
      for (Renaming renaming : statement.renamings()) {
        ObjectName from = run.qualified(renaming.from());
        if (!statement.ifExists() || run.store().relation(from).isPresent()) {
          rename(from, run.qualified(renaming.to()), run);
          done.push(new Renaming(from, run.qualified(renaming.to())));
        }
      }
    } catch (Refusal refusal) {
      done.forEach(renaming -> rename(renaming.to(), renaming.from(), run));
      throw refusal;
    }
  }

  /**
   * Renames a table, view or sequence. A table keeps its triggers, and the foreign keys of other
   * tables follow it.
   */
  static void rename(ObjectName from, ObjectName to, StatementContext run) {
    if (run.session().temporaryTables.remove(from)) {
      run.session().temporaryTables.add(to);
      return;
    }
    ObjectStore store = run.store();
    SchemaObject object =
        store.relation(from).orElseGet(() -> store.require(ObjectKind.TABLE, from, run.at()));
    run.mayCreate(object.kind(), to, IfPresent.FAIL);
    List<Trigger> triggers = store.triggersOf(from);
    if (!ObjectStore.databaseOf(from).equals(to.database())
        && (!triggers.isEmpty() || object instanceof View)) {
      throw run.at().error("a view, or a table with triggers, cannot move to another database");
    }
    SchemaObject renamed;
    if (object instanceof Table table) {
      Table moved =
          withSameParents(GeneratedNames.rename(table, to.name(), run.flavor()), from, to);
      store.requireFreeConstraintNames(ObjectStore.databaseOf(to), moved, from.name(), run.at());
      renamed = moved;
    } else if (object instanceof View view) {
      renamed = view.with(to.name(), view.algorithm(), view.query());
    } else {
      Sequence sequence = (Sequence) object;
      renamed = sequence.with(to.name(), sequence.engine(), sequence.comment());
    }
    run.catalog().rows().renamed(from, to);
    store.remove(ObjectStore.databaseOf(from), object);
    run.put(to, renamed);
    triggers.forEach(trigger -> run.put(to, trigger.at(to.name(), trigger.order())));
    run.catalog().links().parentRenamed(from, to);
  }

  /**
   * A foreign key names its parent relative to the child's database, which the renaming may change.
   */
  private static Table withSameParents(Table table, ObjectName from, ObjectName to) {
    return table.with(
        copy ->
            copy.foreignKeys.replaceAll(
                foreignKey -> {
                  Reference reference = foreignKey.reference();
                  ObjectName parent =
                      reference.parent().in(from.database()).relativeTo(to.database());
                  return foreignKey.withReference(
                      reference.withParent(parent, reference.parentColumns()));
                }));
  }
}
