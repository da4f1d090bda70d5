package dev.schemadiff.internal.compare;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AdvanceSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateSequence;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.syntax.Statement.Renaming;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a statement does to whole databases, tables, views, sequences and stored programs. */
final class ObjectChanges {
  private record Subject(ObjectKind kind, ObjectName name) {}

  private ObjectChanges() {}

  /** {@code execution} runs the statement on the catalog. */
  static List<Change> of(Statement statement, Catalog catalog, Runnable execution) {
    if (statement instanceof RenameTables rename) {
      List<Change> changes = renames(rename, catalog);
      execution.run();
      return changes;
    }
    String database = databaseOf(statement);
    return database != null
        ? ofDatabase(database, catalog, execution)
        : ofObjects(subjectsOf(statement), catalog, execution);
  }

  /** The pairs take effect in turn, so that two tables can swap names through a third. */
  private static List<Change> renames(RenameTables statement, Catalog catalog) {
    Map<ObjectName, SchemaObject> renamed = new HashMap<>();
    List<Change> changes = new ArrayList<>();
    for (Renaming pair : statement.renamings()) {
      Optional<SchemaObject> object =
          Optional.ofNullable(renamed.remove(pair.from()))
              .or(() -> catalog.find(ObjectKind.TABLE, pair.from()));
      if (object.orElse(null) instanceof Table before) {
        Table after = GeneratedNames.rename(before, pair.to().name(), catalog.server().flavor());
        renamed.put(pair.to(), after);
        changes.add(new Change.TableRenamed(pair.from(), pair.to(), before, after));
      }
    }
    return changes;
  }

  private static @Nullable String databaseOf(Statement statement) {
    if (statement instanceof CreateDatabase create) {
      return create.name();
    }
    if (statement instanceof AlterDatabase alter) {
      return requireNonNullElse(alter.name(), Schema.UNNAMED);
    }
    return statement instanceof DropDatabase drop ? drop.name() : null;
  }

  private static List<Change> ofDatabase(String name, Catalog catalog, Runnable execution) {
    Database before = catalog.databaseDefaults(name).orElse(null);
    execution.run();
    Database after = catalog.databaseDefaults(name).orElse(null);
    if (before == null) {
      return after == null ? List.of() : List.of(new Change.DatabaseCreated(name, after));
    }
    return List.of(
        after == null
            ? new Change.DatabaseDropped(name, before)
            : new Change.DatabaseAltered(name, before, after));
  }

  private static List<Change> ofObjects(
      List<Subject> subjects, Catalog catalog, Runnable execution) {
    List<Optional<SchemaObject>> old =
        subjects.stream().map(subject -> catalog.find(subject.kind(), subject.name())).toList();
    execution.run();
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < subjects.size(); i++) {
      ObjectName name = subjects.get(i).name();
      SchemaObject before = old.get(i).orElse(null);
      SchemaObject after = catalog.find(subjects.get(i).kind(), name).orElse(null);
      if (before != null && after != null) {
        changes.add(new Change.ObjectRedefined(name, before, after));
      } else if (before != null) {
        changes.add(new Change.ObjectDropped(name, before));
      } else if (after != null) {
        changes.add(new Change.ObjectCreated(name, after));
      }
    }
    return changes;
  }

  private static List<Subject> subjectsOf(Statement statement) {
    if (statement instanceof DropObjects drop) {
      return drop.names().stream().map(name -> new Subject(drop.kind(), name)).toList();
    }
    if (statement instanceof CreateTable create) {
      return List.of(new Subject(ObjectKind.TABLE, create.name()));
    }
    if (statement instanceof CreateView create) {
      return List.of(new Subject(ObjectKind.VIEW, create.name()));
    }
    return Stream.concat(sequenceOf(statement).stream(), programOf(statement).stream()).toList();
  }

  private static Optional<Subject> sequenceOf(Statement statement) {
    ObjectName name = null;
    if (statement instanceof CreateSequence create) {
      name = create.name();
    } else if (statement instanceof AlterSequence alter) {
      name = alter.name();
    } else if (statement instanceof AdvanceSequence advance) {
      name = advance.name();
    } else if (statement instanceof AlterTable alter) {
      // ALTER TABLE changes a sequence's engine and comment.
      name = alter.name();
    }
    return Optional.ofNullable(name).map(found -> new Subject(ObjectKind.SEQUENCE, found));
  }

  private static Optional<Subject> programOf(Statement statement) {
    Subject program = null;
    if (statement instanceof CreateRoutine create) {
      program = new Subject(create.routine().kind(), create.name());
    } else if (statement instanceof AlterRoutine alter) {
      program = new Subject(alter.kind(), alter.name());
    } else if (statement instanceof CreateTrigger create) {
      program = new Subject(ObjectKind.TRIGGER, create.name());
    } else if (statement instanceof CreateEvent create) {
      program = new Subject(ObjectKind.EVENT, create.name());
    } else if (statement instanceof AlterEvent alter) {
      program = new Subject(ObjectKind.EVENT, alter.name());
    }
    return Optional.ofNullable(program);
  }
}
