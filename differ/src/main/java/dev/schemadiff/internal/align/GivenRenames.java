package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.read.AlignOptions;
import dev.schemadiff.internal.read.GivenRename;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the renames that are given as options into the new schema, as if it had a hint for each. A
 * hint may outlive its use, but an option is meant for this run. So one that does not fit the
 * schemas is an error, and one that is applied already a warning.
 */
final class GivenRenames {
  private final Database old;
  private final Database fresh;
  private final String database;
  private final ServerSettings server;
  private final Selection selection;
  private final Consumer<Diagnostic> warnings;

  /** Each rename of this database, with its old names after the database's. */
  private final Map<GivenRename, List<String>> given = new LinkedHashMap<>();

  /** New names by old ones. */
  private final Map<String, String> tables = new LinkedHashMap<>();

  /** For each table under its new name, new names by old ones. */
  private final Map<String, Map<String, String>> columns = new LinkedHashMap<>();

  private GivenRenames(
      String database,
      Database old,
      Database fresh,
      ServerSettings server,
      Selection selection,
      Consumer<Diagnostic> warnings) {
    this.database = database;
    this.old = old;
    this.fresh = fresh;
    this.server = server;
    this.selection = selection;
    this.warnings = warnings;
  }

  static Schema asHints(
      Schema old,
      Schema fresh,
      AlignOptions options,
      ServerSettings server,
      Selection selection,
      Consumer<Diagnostic> warnings) {
    Map<String, Map<GivenRename, List<String>>> byDatabase = new HashMap<>();
    for (GivenRename rename : options.renames()) {
      List<String> path = rename.path();
      String first = server.stored(path.get(0));
      boolean namesDatabase = path.size() > 1 && fresh.databases().containsKey(first);
      String database = namesDatabase ? first : databaseOf(rename, first, old, fresh);
      byDatabase
          .computeIfAbsent(database, unused -> new LinkedHashMap<>())
          .put(rename, namesDatabase ? path.subList(1, path.size()) : path);
    }
    return fresh.mapDatabases(
        (name, after) -> {
          Database before = old.databases().getOrDefault(name, after.withObjects(List.of()));
          return byDatabase.containsKey(name)
              ? new GivenRenames(name, before, after, server, selection, warnings)
                  .hinted(byDatabase.get(name), options.isForEntities())
              : after;
        });
  }

  private static String databaseOf(GivenRename rename, String table, Schema old, Schema fresh) {
    if (rename.path().size() > 2) {
      throw misfit(
          rename,
          fresh.databases().size() == 1
              ? "one database is compared, so leave its name out"
              : "there is no database " + quote(table));
    }
    List<String> found =
        fresh.databases().keySet().stream()
            .filter(
                name ->
                    fresh.databases().size() == 1
                        || Stream.of(old, fresh)
                            .anyMatch(
                                schema -> schema.table(Schema.nameIn(name, table)).isPresent()))
            .toList();
    if (found.size() != 1) {
      throw misfit(
          rename,
          (found.isEmpty() ? "no database has" : "several databases have")
              + " a table "
              + quote(table)
              + "; put the database's name and a dot before it");
    }
    return found.get(0);
  }

  private Database hinted(Map<GivenRename, List<String>> renames, boolean entities) {
    given.putAll(renames);
    given.forEach(
        (rename, path) -> {
          if (path.size() == 1) {
            addTable(rename, server.stored(path.get(0)), server.stored(rename.to()));
          }
        });
    FollowingRenames following = entities ? new FollowingRenames(old, fresh, tables) : null;
    if (following != null) {
      following.tables().forEach(this::followTable);
    }
    given.forEach(
        (rename, path) -> {
          if (path.size() == 2) {
            addColumn(rename, server.stored(path.get(0)));
          }
        });
    if (following != null) {
      followColumns(following);
    }
    return fresh.withObjects(fresh.objects().values().stream().map(this::hinted).toList());
  }

  private void addTable(GivenRename rename, String from, String to) {
    Existing names = new Existing("table", namesOfTables(old), namesOfTables(fresh));
    check(rename, names, from, to, tables);
    warnIfExcluded(rename, to);
    tables.put(from, to);
  }

  private static List<String> namesOfTables(Database database) {
    return database.all(Table.class).stream().map(Table::name).toList();
  }

  /** The table may go by its old name or by its new one. */
  private void addColumn(GivenRename rename, String table) {
    String name = fresh.table(table).isPresent() ? table : newNameOf(table);
    Table after =
        fresh
            .table(name)
            .orElseThrow(() -> misfit(rename, lacks("new", "table", name, namesOfTables(fresh))));
    Table before =
        oldOf(after)
            .orElseThrow(() -> misfit(rename, lacks("old", "table", name, namesOfTables(old))));
    Existing names = new Existing("column", folded(before), folded(after));
    Map<String, String> others = columns.computeIfAbsent(name, unused -> new LinkedHashMap<>());
    check(rename, names, fold(rename.from()), fold(rename.to()), others);
    warnIfExcluded(rename, name);
    others.put(fold(rename.from()), fold(rename.to()));
  }

  private static List<String> folded(Table table) {
    return table.columnNames().stream().map(Names::fold).toList();
  }

  private String newNameOf(String table) {
    return fresh.all(Table.class).stream()
        .filter(each -> table.equals(oldNameOf(each)))
        .map(Table::name)
        .findFirst()
        .orElse(table);
  }

  private @Nullable String oldNameOf(SchemaObject object) {
    return keyOf(tables, object.name()).orElse(object.origin().renamedFrom());
  }

  private Optional<Table> oldOf(Table after) {
    return Optional.ofNullable(oldNameOf(after))
        .flatMap(old::table)
        .or(() -> old.table(after.name()));
  }

  private static Optional<String> keyOf(Map<String, String> renames, String to) {
    return renames.keySet().stream().filter(from -> to.equals(renames.get(from))).findFirst();
  }

  /** The names of the tables, or of a table's columns, in both schemas. */
  private record Existing(String kind, List<String> old, List<String> fresh) {}

  private void check(
      GivenRename rename, Existing names, String from, String to, Map<String, String> others) {
    if (others.containsKey(from) || others.containsValue(to)) {
      throw misfit(rename, "another rename has the same old or new name");
    }
    if (!names.fresh().contains(to)) {
      throw misfit(rename, lacks("new", names.kind(), to, names.fresh()));
    }
    if (!names.old().contains(to)) {
      if (!names.old().contains(from)) {
        throw misfit(rename, lacks("old", names.kind(), from, names.old()));
      }
    } else if (!names.old().contains(from) || from.equals(to)) {
      warn(
          rename,
          " is not needed: the old schema has " + names.kind() + " " + quote(to) + " already");
    } else if (!isRenamedAway(to, rename)) {
      if (!names.fresh().contains(from)) {
        throw misfit(
            rename,
            "the old schema has both names; drop "
                + names.kind()
                + " "
                + quote(to)
                + " first, or rename it too");
      }
      warn(rename, " is taken as applied, as the old schema has both names");
    }
  }

  private boolean isRenamedAway(String name, GivenRename beside) {
    return given.keySet().stream()
        .anyMatch(
            other ->
                other.path().size() == beside.path().size() && other.from().equalsIgnoreCase(name));
  }

  private void warnIfExcluded(GivenRename rename, String table) {
    if (!selection.selects(Schema.nameIn(database, table), fresh.table(table).orElseThrow())) {
      warn(rename, " is not used, as table " + quote(table) + " is not being compared");
    }
  }

  private static String lacks(String side, String kind, String name, List<String> names) {
    return "the "
        + side
        + " schema has no "
        + kind
        + " "
        + quote(name)
        + Names.nearest(name, names)
            .map(other -> "; did you mean " + quote(other) + "?")
            .orElse("");
  }

  private void followTable(String from, String to) {
    if (tables.putIfAbsent(from, to) == null) {
      noteFollowing(quote(from), to);
    }
  }

  private void followColumns(FollowingRenames following) {
    Map<String, Map<String, String>> asGiven = Map.copyOf(columns);
    for (Table after : fresh.all(Table.class)) {
      oldOf(after)
          .map(before -> following.columns(before, after, asGiven))
          .orElse(Map.of())
          .forEach(
              (from, to) -> {
                columns
                    .computeIfAbsent(after.name(), unused -> new LinkedHashMap<>())
                    .put(fold(from), fold(to));
                noteFollowing("column " + quote(from) + " of table " + quote(after.name()), to);
              });
    }
  }

  private void noteFollowing(String what, String to) {
    warnings.accept(
        Messages.note(
            Code.RENAME_HINT,
            Messages.PROGRAM,
            what
                + " is renamed to "
                + quote(to)
                + " too, as Hibernate names it after what is renamed"));
  }

  private SchemaObject hinted(SchemaObject object) {
    Origin origin = object.origin().withRenamedFrom(oldNameOf(object));
    if (object instanceof Sequence sequence) {
      return sequence.withOrigin(origin);
    }
    if (!(object instanceof Table table)) {
      return object;
    }
    Map<String, String> renamed = columns.getOrDefault(table.name(), Map.of());
    return table.with(
        hinted -> {
          hinted.origin = origin;
          hinted.columns.replaceAll(
              column ->
                  keyOf(renamed, fold(column.name()))
                      .map(
                          from ->
                              column.with(
                                  copy -> copy.origin = column.origin().withRenamedFrom(from)))
                      .orElse(column));
        });
  }

  private void warn(GivenRename rename, String rest) {
    warnings.accept(
        Messages.warning(
            Code.UNUSED_SETTING,
            Messages.PROGRAM,
            SettingName.RENAME.with(rename.toString()),
            rest));
  }

  private static SchemaException misfit(GivenRename rename, String cause) {
    return Messages.error(
        Code.RENAME_HINT,
        Messages.PROGRAM,
        SettingName.RENAME.with(rename.toString()),
        " does not fit: " + cause);
  }
}
