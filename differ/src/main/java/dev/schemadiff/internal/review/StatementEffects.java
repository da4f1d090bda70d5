package dev.schemadiff.internal.review;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.Effect;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.Journal.Edit;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Tells the changes of a hand-written statement from the objects that it has edited. A comparison
 * of two schemas needs a hint to see a rename. Here the statement says so itself.
 */
final class StatementEffects {
  private StatementEffects() {}

  /** The catalog is as the statement has left it. */
  static Effect of(Journal.Entry entry, UnaryOperator<ObjectName> names, Catalog catalog) {
    Statement statement = entry.statement().value();
    if (statement instanceof AlterTable alter) {
      return ofAlter(alter, names.apply(alter.name()), entry.edits(), catalog);
    }
    List<Change> changes =
        statement instanceof RenameTables
            ? renames(entry.edits())
            : ofObjects(statement, entry.edits());
    return new Effect(changes, null, null);
  }

  /** The changes to the databases themselves. One that is merely used is not created. */
  static Effect ofDatabases(
      Map<String, Database> before, Map<String, Database> after, Statement statement) {
    List<Change> changes = new ArrayList<>();
    before.forEach(
        (name, old) -> {
          Database now = after.get(name);
          if (now == null) {
            changes.add(new Change.DatabaseDropped(name, old));
          } else if (!now.equals(old)) {
            changes.add(new Change.DatabaseAltered(name, old, now));
          }
        });
    after.forEach(
        (name, now) -> {
          if (statement instanceof CreateDatabase
              && !before.containsKey(name)
              && !name.equals(Schema.UNNAMED)) {
            changes.add(new Change.DatabaseCreated(name, now));
          }
        });
    return new Effect(changes, null, null);
  }

  static boolean isOnDatabase(Statement statement) {
    return statement instanceof CreateDatabase
        || statement instanceof AlterDatabase
        || statement instanceof DropDatabase;
  }

  private static Effect ofAlter(
      AlterTable alter, ObjectName name, List<Edit> edits, Catalog catalog) {
    Optional<Edit> own =
        edits.stream()
            .filter(edit -> edit.name().equals(name) && edit.before() instanceof Table)
            .findFirst();
    // FORCE and the like rebuild a table, and edit nothing.
    SchemaObject found =
        own.map(Edit::before).or(() -> catalog.find(ObjectKind.TABLE, name)).orElse(null);
    if (!(found instanceof Table before)) {
      return new Effect(ofObjects(alter, edits), null, null);
    }
    boolean isRenamed = catalog.find(ObjectKind.TABLE, name).isEmpty();
    List<Change> others = isRenamed ? renames(edits) : createdOrDropped(edits);
    if (isRenamed && own.orElseThrow().after() == null) {
      return new Effect(others, null, null);
    }
    Table after = (Table) own.map(Edit::after).orElse(before);
    ObjectName lastName =
        others.stream()
            .filter(Change.TableRenamed.class::isInstance)
            .map(change -> ((Change.TableRenamed) change).name())
            .findFirst()
            .orElse(name);
    TableDiff diff =
        Effect.diffOf(alter, name, before, after)
            .withReferenced(referencedColumns(lastName, catalog));
    boolean keepsPartitioning = before.partitioning() != null && after.partitioning() != null;
    List<Change> changes =
        new ArrayList<>(keepsPartitioning ? Effect.tableChanges(alter, diff) : diff.changes());
    changes.addAll(others);
    return new Effect(changes, diff, diff);
  }

  private static Set<String> referencedColumns(ObjectName parent, Catalog catalog) {
    Set<String> columns = new HashSet<>();
    for (ObjectName child : catalog.childrenOf(parent)) {
      Table table = (Table) catalog.find(ObjectKind.TABLE, child).orElseThrow();
      table.foreignKeys().values().stream()
          .map(ForeignKey::reference)
          .filter(
              reference ->
                  reference.parent().in(child.database()).relativeTo(Schema.UNNAMED).equals(parent))
          .forEach(reference -> columns.addAll(reference.parentColumns()));
    }
    return columns;
  }

  /** The catalog renames an object by removing it, and adding it at once under its new name. */
  private static List<Change> renames(List<Edit> edits) {
    List<Change> changes = new ArrayList<>();
    for (int i = 1; i < edits.size(); i++) {
      Edit from = edits.get(i - 1);
      Edit to = edits.get(i);
      if (from.after() != null || to.before() != null) {
        continue;
      }
      if (from.before() instanceof Table before && to.after() instanceof Table after) {
        changes.add(new Change.TableRenamed(from.name(), to.name(), before, after));
      } else {
        changes.addAll(createdOrDropped(List.of(from, to)));
      }
    }
    return changes;
  }

  private static List<Change> createdOrDropped(List<Edit> edits) {
    List<Change> changes = new ArrayList<>();
    for (Edit edit : edits) {
      if (edit.before() == null) {
        changes.add(new Change.ObjectCreated(edit.name(), requireNonNull(edit.after())));
      } else if (edit.after() == null) {
        changes.add(new Change.ObjectDropped(edit.name(), edit.before()));
      }
    }
    return changes;
  }

  private static List<Change> ofObjects(Statement statement, List<Edit> edits) {
    List<Change> changes = new ArrayList<>();
    for (Edit edit : edits) {
      SchemaObject before = edit.before();
      SchemaObject after = edit.after();
      if (isSideEffect(statement, edit)) {
        continue;
      }
      if (before == null || after == null) {
        changes.addAll(createdOrDropped(List.of(edit)));
      } else if (before instanceof Table) {
        // MariaDB's CREATE OR REPLACE TABLE drops the old table, and its rows.
        changes.add(new Change.ObjectDropped(edit.name(), before));
        changes.add(new Change.ObjectCreated(edit.name(), after));
      } else {
        changes.add(new Change.ObjectRedefined(edit.name(), before, after));
      }
    }
    return changes;
  }

  /** A trigger goes with its table, and moves up or down when another is dropped or created. */
  private static boolean isSideEffect(Statement statement, Edit edit) {
    if (!(requireNonNullElse(edit.before(), edit.after()) instanceof Trigger)) {
      return false;
    }
    if (statement instanceof CreateTrigger create) {
      return !create.name().name().equals(edit.name().name());
    }
    boolean dropsTrigger =
        statement instanceof DropObjects drop && drop.kind() == ObjectKind.TRIGGER;
    return !dropsTrigger || edit.after() != null;
  }
}
