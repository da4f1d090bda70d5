package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.pull.outline.Blocks;
import dev.schemadiff.internal.pull.outline.Edits;
import dev.schemadiff.internal.pull.outline.FileOutline;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.table.TableEditor;
import dev.schemadiff.internal.pull.text.Gaps;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.ObjectName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the place for a new object, from where the files have the others of its kind. */
final class Layout {
  /**
   * A place for new statements.
   *
   * @param file null for a new file in {@code folder}
   * @param after null for the start of the file
   * @param model the statement of a neighbour, whose way of writing is to be followed
   */
  record Place(
      @Nullable FileOutline file, @Nullable Written after, Path folder, @Nullable Written model) {
    int index() {
      return after == null ? -1 : after.index();
    }
  }

  /**
   * What the files have of one kind of object in one database.
   *
   * @param shared the file that holds them all, unless it is there for just one
   * @param folder the one that has most of them
   * @param byName is empty unless they are in the order of their names, as in a dump
   */
  private record Shelf(
      List<Written> statements,
      @Nullable FileOutline shared,
      Path folder,
      TreeMap<String, Written> byName) {
    Optional<Written> last() {
      return statements.isEmpty()
          ? Optional.empty()
          : Optional.of(statements.get(statements.size() - 1));
    }
  }

  private final Workspace workspace;
  private final Map<Subject, Shelf> shelves = new HashMap<>();
  private final Map<List<Object>, Optional<Written>> ends = new HashMap<>();
  private final Map<ObjectName, Place> newTables = new HashMap<>();
  private final Map<ObjectName, ObjectName> oldNames = new HashMap<>();

  /** For each table, the tables in the files that are to have a foreign key to it. */
  private final Map<ObjectName, List<ObjectName>> children = new HashMap<>();

  Layout(Workspace workspace) {
    this.workspace = workspace;
    for (Named<Table> table : workspace.source().all(Table.class)) {
      for (ObjectName parent : parentsOf(table.name(), table.object())) {
        children.computeIfAbsent(parent, name -> new ArrayList<>()).add(table.name());
      }
    }
  }

  static List<ObjectName> parentsOf(ObjectName name, Table table) {
    return table.foreignKeys().values().stream()
        .map(key -> key.reference().parent().in(name.database()))
        .filter(parent -> !parent.equals(name))
        .toList();
  }

  /** Says that the statements of a table are about to get another name. */
  void noteRename(ObjectName from, ObjectName to) {
    oldNames.put(to, from);
  }

  private Shelf shelf(ObjectKind kind, ObjectName near) {
    return shelves.computeIfAbsent(
        new Subject(kind, new ObjectName(near.database(), "")), this::shelf);
  }

  private Shelf shelf(Subject key) {
    List<Written> statements =
        workspace.comparison.fresh().all(SchemaObject.class).stream()
            .filter(
                one ->
                    one.object().kind() == key.kind()
                        && Objects.equals(one.name().database(), key.name().database()))
            .flatMap(one -> workspace.outline.defining(key.kind(), one.name()).stream().limit(1))
            .sorted(Comparator.comparingInt(Written::index))
            .toList();
    Set<FileOutline> files = statements.stream().map(Written::outline).collect(Collectors.toSet());
    boolean isShared =
        files.size() == 1 && (statements.size() > 1 || !hasOwnFile(statements.get(0)));
    Path folder =
        files.stream()
            .collect(
                Collectors.groupingBy(
                    file -> file.file().path().resolveSibling(""),
                    TreeMap::new,
                    Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(workspace.files.root());
    TreeMap<String, Written> byName = new TreeMap<>();
    statements.forEach(one -> byName.put(requireNonNull(one.name()).name(), one));
    if (!List.copyOf(byName.values()).equals(statements)) {
      byName.clear();
    }
    return new Shelf(statements, isShared ? statements.get(0).outline() : null, folder, byName);
  }

  /** Whether the file is named after the statement's object, rather than after its kind. */
  static boolean hasOwnFile(Written statement) {
    String name = requireNonNull(statement.name()).name();
    String file = fold(String.valueOf(statement.outline().file().path().getFileName()));
    return file.contains("%") || Gaps.mentions(file.replace('_', ' '), name.replace('_', ' '));
  }

  /** The place for a new object. A table's parents must have been given theirs. */
  Place placeFor(ObjectName name, SchemaObject object) {
    Shelf shelf = shelf(object.kind(), name);
    Shelf tables = shelf(ObjectKind.TABLE, name);
    Written model = shelf.last().or(tables::last).orElse(null);
    FileOutline file = fileFor(name, object, shelf.statements().isEmpty() ? tables : shelf);
    if (file == null) {
      return new Place(null, null, folderFor(name, object.kind()), model);
    }
    Place place =
        new Place(file, endOf(file, name, object.kind()).orElse(null), shelf.folder(), model);
    if (object instanceof Table table) {
      place = earlierPlace(name, table, place, shelf);
      newTables.put(name, place);
    } else if (object instanceof Sequence
        && !tables.statements().isEmpty()
        && shelf.statements().isEmpty()) {
      // A column's default may draw on it.
      place = before(tables.statements().get(0), place);
    }
    return place;
  }

  private @Nullable FileOutline fileFor(ObjectName name, SchemaObject object, Shelf shelf) {
    if (!workspace.files.isFolder()) {
      return workspace.outline.files().get(0);
    }
    boolean goesWithTable =
        shelf
            .last()
            .filter(last -> last.kind() == ObjectKind.TRIGGER && hasTable(last.outline()))
            .isPresent();
    if (object instanceof Trigger trigger && goesWithTable) {
      return workspace
          .outline
          .defining(ObjectKind.TABLE, new ObjectName(name.database(), trigger.table()))
          .stream()
          .map(Written::outline)
          .findFirst()
          .orElse(shelf.shared());
    }
    return shelf.shared();
  }

  private static boolean hasTable(FileOutline file) {
    return file.statements().stream().anyMatch(TableEditor::listsColumns);
  }

  private Path folderFor(ObjectName name, ObjectKind kind) {
    Shelf tables = shelf(ObjectKind.TABLE, name);
    String plural = kind.plural().replace(' ', '-');
    if (!shelf(kind, name).statements().isEmpty()) {
      return shelf(kind, name).folder();
    }
    if (tables.statements().isEmpty()) {
      Path root = workspace.files.root();
      return (name.database() == null ? root : Edits.folderFor(root, name.database()))
          .resolve(plural);
    }
    boolean isByKind =
        tables.folder().endsWith("tables") && !tables.folder().equals(workspace.files.root());
    return isByKind ? tables.folder().resolveSibling(plural) : tables.folder();
  }

  /** The last statement that an object of this kind may need, or that is of the same kind. */
  private Optional<Written> endOf(FileOutline file, ObjectName name, ObjectKind kind) {
    String database = workspace.outline.databaseOf(name);
    return ends.computeIfAbsent(
        List.of(file, String.valueOf(database), kind),
        key -> {
          List<Written> own =
              file.statements().stream()
                  .filter(one -> workspace.outline.isIn(one, database))
                  .toList();
          boolean hasKind = own.stream().anyMatch(one -> one.is(Role.CREATE) && one.kind() == kind);
          Predicate<Written> defines = one -> one.is(Role.CREATE) || one.is(Role.ALTER);
          return Stream.of(
                  defines
                      .and(one -> mayFollow(kind, one.kind(), hasKind))
                      .or(one -> one.is(Role.DATABASE) && !isLateAlter(one)),
                  Predicate.<Written>not(one -> one.is(Role.SET)),
                  one -> true)
              .flatMap(test -> own.stream().filter(test).reduce((earlier, later) -> later).stream())
              .findFirst()
              .map(Blocks::last);
        });
  }

  /** A dump comes back to each database for its views, and alters it for an old routine. */
  private static boolean isLateAlter(Written statement) {
    return statement.outline().statements().stream()
        .limit(statement.index())
        .anyMatch(
            earlier ->
                earlier.is(Role.CREATE)
                    && Objects.equals(earlier.database(), statement.database()));
  }

  private static boolean mayFollow(ObjectKind kind, ObjectKind other, boolean hasKind) {
    if (other == kind || kind == ObjectKind.SEQUENCE) {
      return other == kind;
    }
    return switch (kind) {
      case TABLE -> other == ObjectKind.SEQUENCE;
      case TRIGGER -> other == ObjectKind.TABLE || !hasKind;
      case VIEW -> other == ObjectKind.TABLE || other == ObjectKind.FUNCTION;
      default -> !hasKind;
    };
  }

  /** A table goes where its name puts it in a dump, and elsewhere before its first child. */
  private Place earlierPlace(ObjectName name, Table table, Place end, Shelf shelf) {
    Map.Entry<String, Written> next = shelf.byName().higherEntry(name.name());
    if (next != null && !next.getValue().session().checksForeignKeys()) {
      return before(next.getValue(), end);
    }
    return children.getOrDefault(name, List.of()).stream()
        .flatMap(child -> workspace.outline.defining(ObjectKind.TABLE, child).stream().limit(1))
        .filter(
            child ->
                child.outline().equals(end.file())
                    && Objects.equals(
                        child.session().database(),
                        end.after() == null ? null : end.after().session().database()))
        .min(Comparator.comparingInt(Written::index))
        .map(child -> before(child, end))
        .filter(place -> !precedesParent(name, table, place.file(), place.index()))
        .orElse(end);
  }

  private static Place before(Written statement, Place other) {
    return new Place(
        statement.outline(),
        Blocks.first(statement).previous().orElse(null),
        other.folder(),
        other.model());
  }

  /** Whether a table that comes after the statement at an index would lack a parent. */
  boolean precedesParent(ObjectName name, Table table, @Nullable FileOutline file, int index) {
    return file != null
        && parentsOf(name, table).stream()
            .anyMatch(
                parent ->
                    isUnplaced(parent)
                        || completion(parent, file).filter(end -> end.index() > index).isPresent());
  }

  private boolean isUnplaced(ObjectName table) {
    boolean hasPlace = newTables.containsKey(table) || oldNames.containsKey(table);
    return !hasPlace
        && workspace.source().table(table).isPresent()
        && workspace.comparison.target().table(table).isEmpty();
  }

  /** The statement of a file after which a table is there, with all of its indexes. */
  Optional<Written> completion(ObjectName table, FileOutline file) {
    Place place = newTables.get(table);
    Stream<Written> statements =
        place != null
            ? Stream.ofNullable(place.after())
            : workspace
                .outline
                .defining(ObjectKind.TABLE, oldNames.getOrDefault(table, table))
                .stream()
                .filter(Layout::mayBeNeededByChild);
    return statements.filter(one -> one.outline().equals(file)).reduce((earlier, later) -> later);
  }

  private static boolean mayBeNeededByChild(Written statement) {
    return !(statement.statement() instanceof AlterTable alter)
        || alter.clauses().stream()
            .anyMatch(
                clause ->
                    clause.value() instanceof AddElement add
                        && !(add.element() instanceof ForeignKeyDefinition));
  }
}
