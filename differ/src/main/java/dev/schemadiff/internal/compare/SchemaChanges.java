package dev.schemadiff.internal.compare;

import dev.schemadiff.PartitionMode;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The changes between two schemas. */
public final class SchemaChanges {
  private final Schema old;
  private final Schema target;
  private final Renames renames;
  private final TableDiff.Extent extent;
  private final Map<ObjectName, ObjectName> oldNames = new HashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final Map<ObjectName, TableDiff> tables = new LinkedHashMap<>();

  private SchemaChanges(Schema old, Schema target, Renames renames, PartitionMode partitions) {
    this.old = old;
    this.target = target;
    this.renames = renames;
    extent =
        partitions == PartitionMode.ROTATE
            ? TableDiff.Extent.SCHEMAS_WITH_ROTATION
            : TableDiff.Extent.SCHEMAS;
    renames.tables().forEach((from, to) -> oldNames.put(to, from));
  }

  public static SchemaChanges of(Comparison comparison) {
    return of(
        comparison.old(),
        comparison.target(),
        comparison.renames(),
        comparison.options().partitions());
  }

  public static SchemaChanges of(
      Schema old, Schema target, Renames renames, PartitionMode partitions) {
    SchemaChanges found = new SchemaChanges(old, target, renames, partitions);
    found.compareDatabases();
    found.compareObjects();
    return found;
  }

  /**
   * The changes to databases, then to objects in the order of the new schema, then the objects that
   * are dropped. The objects of a database that is created or dropped are listed too.
   */
  public List<Change> all() {
    return Collections.unmodifiableList(changes);
  }

  /** The diff of a table that exists before and after, by its new name, if the table changes. */
  public Optional<TableDiff> table(ObjectName name) {
    return Optional.ofNullable(tables.get(name));
  }

  private void compareDatabases() {
    target
        .databases()
        .forEach(
            (name, after) -> {
              Database before = old.databases().get(name);
              if (before == null) {
                changes.add(new Change.DatabaseCreated(name, after));
              } else if (!haveSameDefaults(before, after)) {
                changes.add(new Change.DatabaseAltered(name, before, after));
              }
            });
    old.databases()
        .forEach(
            (name, before) -> {
              if (!target.databases().containsKey(name)) {
                changes.add(new Change.DatabaseDropped(name, before));
              }
            });
  }

  private static boolean haveSameDefaults(Database before, Database after) {
    return before.collation().equals(after.collation())
        && before.encrypted() == after.encrypted()
        && Objects.equals(before.comment(), after.comment());
  }

  private void compareObjects() {
    // The server carries a rename into the triggers and foreign keys that use the old name, so
    // these do not change.
    Schema renamed = renames.applyToParentColumns(renames.applyToTables(old));
    for (Named<SchemaObject> named : target.all(SchemaObject.class)) {
      SchemaObject after = named.object();
      SchemaObject before = renamed.find(after.kind(), named.name()).orElse(null);
      if (before == null) {
        changes.add(new Change.ObjectCreated(named.name(), after));
      } else if (before instanceof Table table) {
        compareTable(named.name(), table, (Table) after);
      } else if (!Equivalence.same(before, after)) {
        changes.add(new Change.ObjectRedefined(named.name(), before, after));
      }
    }
    for (Named<SchemaObject> named : renamed.all(SchemaObject.class)) {
      if (target.find(named.object().kind(), named.name()).isEmpty()) {
        changes.add(new Change.ObjectDropped(named.name(), named.object()));
      }
    }
  }

  private void compareTable(ObjectName name, Table before, Table after) {
    ObjectName oldName = oldNames.get(name);
    if (oldName != null) {
      changes.add(new Change.TableRenamed(oldName, name, old.table(oldName).orElseThrow(), after));
    }
    Map<String, String> columns = renames.columns().getOrDefault(name, Map.of());
    TableDiff diff = new TableDiff(name, before, after, columns, extent, Set.of());
    if (oldName != null || !diff.isEmpty()) {
      tables.put(name, diff);
      changes.addAll(diff.changes());
    }
  }
}
