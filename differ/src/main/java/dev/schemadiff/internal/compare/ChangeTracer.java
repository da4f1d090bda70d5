package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Traces the changes of a plan's statements back to the changes between the two schemas.
 *
 * <p>The two are the same where a table takes one statement. Otherwise a statement may make only a
 * part of a change, or a change that a later one undoes. A foreign key that is dropped and added
 * again, so that its column can become a BIGINT, is traced to that change of type.
 */
public final class ChangeTracer {
  private record ObjectId(ObjectKind kind, ObjectName name) {}

  private final SchemaChanges net;
  private final Map<String, Change> databases = new HashMap<>();
  private final Map<ObjectId, Change> objects = new HashMap<>();
  private final Map<ObjectName, Change> renamesByOldName = new HashMap<>();

  /** For each table, the columns that are renamed so far, by their old names in lower case. */
  private final Map<ObjectName, Set<String>> renamedSoFar = new HashMap<>();

  private Map<String, String> renamedNow = Map.of();

  public ChangeTracer(SchemaChanges net) {
    this.net = net;
    for (Change change : net.all()) {
      if (change instanceof Change.OfDatabase database) {
        databases.put(database.name(), change);
      } else if (change instanceof Change.OfObject object) {
        objects.put(new ObjectId(object.object().kind(), object.name()), change);
      }
      if (change instanceof Change.TableRenamed renamed) {
        renamesByOldName.put(renamed.oldName(), change);
      }
    }
  }

  /** Moves on to the plan's next statement, and returns the changes that this one works on. */
  public List<Change> next(StatementChanges statement) {
    TableDiff diff = statement.diff();
    renamedNow = diff == null ? Map.of() : diff.renames();
    if (diff != null) {
      renamedSoFar
          .computeIfAbsent(diff.name(), unused -> new HashSet<>())
          .addAll(renamedNow.keySet());
    }
    if (statement.statement() instanceof FillColumn fill) {
      return net
          .table(fill.table())
          .flatMap(table -> new Causes(table).ofColumns(List.of(table.newName(fill.column()))))
          .stream()
          .toList();
    }
    // A record's hash code would walk whole tables, and each change exists only once.
    Set<Change> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return statement.effect().changes().stream()
        .<Change>flatMap(change -> trace(change).stream())
        .filter(seen::add)
        .toList();
  }

  /**
   * The changes between the schemas that a change of the present statement is made for. The first
   * answers for its risks.
   */
  public List<? extends Change> trace(Change change) {
    if (change instanceof Change.OfDatabase database) {
      return Stream.ofNullable(databases.get(database.name())).toList();
    }
    if (change instanceof Change.TableRenamed renamed
        && renamesByOldName.containsKey(renamed.oldName())) {
      return List.of(renamesByOldName.get(renamed.oldName()));
    }
    if (change instanceof Change.OfObject object) {
      return ofObject(object.object().kind(), object.name())
          .or(() -> inTablesReadBy(object))
          .stream()
          .toList();
    }
    Change.InTable inTable = (Change.InTable) change;
    List<? extends Change> own =
        net.table(inTable.table()).map(diff -> inTable(inTable, diff)).orElse(List.of());
    if (!own.isEmpty()) {
      return own;
    }
    return droppedOrCreated(inTable.table())
        .or(() -> inParent(inTable))
        .or(() -> anyOf(inTable.table()))
        .stream()
        .toList();
  }

  /** A view that does not change is created again when a column that it reads is retyped. */
  private Optional<Change> inTablesReadBy(Change.OfObject change) {
    if (!(change.object() instanceof View view)) {
      return Optional.empty();
    }
    return view.query().reads().stream()
        .flatMap(read -> net.table(read.in(change.name().database())).stream())
        .flatMap(diff -> new Causes(diff).first(Change.ColumnRetyped.class).stream())
        .findFirst();
  }

  /** What drops an object that has no statement of its own: its database, or a trigger's table. */
  public Optional<Change> container(Change.ObjectDropped change) {
    Optional<Change> database =
        Optional.ofNullable(databases.get(Schema.databaseOf(change.name())))
            .filter(Change.DatabaseDropped.class::isInstance);
    return database.isEmpty() && change.object() instanceof Trigger trigger
        ? droppedOrCreated(new ObjectName(change.name().database(), trigger.table()))
        : database;
  }

  private Optional<Change> ofObject(ObjectKind kind, ObjectName name) {
    Optional<Change> own = Optional.ofNullable(objects.get(new ObjectId(kind, name)));
    // A package that is replaced loses its body, which is then created again.
    return kind == ObjectKind.PACKAGE_BODY ? own.or(() -> ofObject(ObjectKind.PACKAGE, name)) : own;
  }

  private Optional<Change> droppedOrCreated(ObjectName table) {
    return ofObject(ObjectKind.TABLE, table)
        .filter(change -> !(change instanceof Change.TableRenamed));
  }

  private Optional<Change> anyOf(ObjectName table) {
    return net.table(table)
        .flatMap(diff -> new Causes(diff).first(Change.class))
        .or(() -> ofObject(ObjectKind.TABLE, table));
  }

  private List<? extends Change> inTable(Change.InTable change, TableDiff diff) {
    Causes causes = new Causes(diff);
    if (change instanceof Change.OfColumn column) {
      return ofColumn(column, diff);
    }
    if (change instanceof Change.OfIndex index) {
      return ofSides(index, causes::ofIndex);
    }
    if (change instanceof Change.OfForeignKey foreignKey) {
      return ofSides(foreignKey, causes::ofForeignKey);
    }
    if (change instanceof Change.OfCheck check) {
      return ofSides(check, causes::ofCheck);
    }
    if (change instanceof Change.OfPeriod period) {
      return ofSides(period, causes::ofPeriod);
    }
    if (change instanceof Change.OfPartitioning partitions) {
      return ofPartitions(partitions, diff);
    }
    return diff.changes(change.getClass()).stream()
        .filter(other -> optionOf(other).equals(optionOf(change)))
        .toList();
  }

  private static <T> List<Change> ofSides(
      Change.OfPart<T> change, Function<T, Optional<Change>> cause) {
    return change.sides().stream().flatMap(side -> cause.apply(side).stream()).toList();
  }

  private static Optional<Object> optionOf(Change change) {
    if (change instanceof Change.OptionChanged changed) {
      return Optional.of(changed.option());
    }
    return change instanceof Change.EngineOptionChanged changed
        ? Optional.of(changed.option())
        : Optional.empty();
  }

  private List<? extends Change> ofColumn(Change.OfColumn change, TableDiff diff) {
    // A statement may get the same order by moving other columns.
    if (change instanceof Change.ColumnMoved && diff.reorders()) {
      return diff.changes(Change.ColumnMoved.class);
    }
    String name = fold(change.column().name());
    boolean hasOldName =
        !renamedSoFar.getOrDefault(diff.name(), Set.of()).contains(name)
            || (change instanceof Change.ColumnDropped && renamedNow.containsKey(name));
    String newName = hasOldName ? diff.renames().getOrDefault(name, name) : name;
    List<Change> found = new ArrayList<>();
    new Causes(diff).ofColumn(newName, change.getClass()).ifPresent(found::add);
    if (!(change instanceof Change.OfKeptColumn)) {
      // Dropping a column and adding it again makes all its changes.
      diff.changes(Change.OfKeptColumn.class).stream()
          .filter(other -> other.column().name().equalsIgnoreCase(newName))
          .forEach(found::add);
    }
    return found;
  }

  /** A foreign key that does not change may have to make way for a change to its parent. */
  private Optional<Change> inParent(Change.InTable change) {
    if (!(change instanceof Change.OfForeignKey foreignKey)) {
      return Optional.empty();
    }
    Reference reference = foreignKey.part().reference();
    ObjectName parent = reference.parent().in(change.table().database());
    return net.table(parent)
        .flatMap(diff -> new Causes(diff).ofColumns(newNames(reference.parentColumns(), diff)))
        .or(() -> anyOf(parent));
  }

  private List<String> newNames(List<String> columns, TableDiff diff) {
    Set<String> renamed = renamedSoFar.getOrDefault(diff.name(), Set.of());
    return columns.stream()
        .map(name -> renamed.contains(fold(name)) ? name : diff.newName(name))
        .toList();
  }

  /** PARTITION BY makes all the changes to partitions. Another clause makes those that it names. */
  private static List<Change.OfPartitioning> ofPartitions(
      Change.OfPartitioning change, TableDiff diff) {
    List<Change.OfPartitioning> all = diff.changes(Change.OfPartitioning.class);
    if (change instanceof Change.Repartitioned) {
      return all;
    }
    Set<String> before = PartitionDiff.names(change.oldPartitions());
    Set<String> after = PartitionDiff.names(change.newPartitions());
    return all.stream()
        .filter(
            other ->
                namesAny(other.oldPartitions(), before) || namesAny(other.newPartitions(), after))
        .toList();
  }

  private static boolean namesAny(List<Partition> partitions, Set<String> names) {
    return partitions.stream().anyMatch(partition -> names.contains(fold(partition.name())));
  }
}
