package dev.schemadiff.internal.align;

import dev.schemadiff.internal.read.GivenRename;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Spots a drop and an addition that look like one thing renamed. */
public final class LikelyRenames {
  private final Map<List<String>, Table> droppedByColumns = new HashMap<>();
  private final List<Table> dropped = new ArrayList<>();
  private final boolean entities;

  /**
   * A likely rename.
   *
   * @param table the table, or that of the column, as the old schema names it
   */
  public record Candidate(ObjectName table, boolean isOfColumn, GivenRename rename) {
    /** The setting that would make it. */
    public SettingName.Mention option() {
      return SettingName.RENAME.with(rename.toString());
    }
  }

  public LikelyRenames(Collection<Table> droppedTables, boolean entities) {
    this.entities = entities;
    for (Table table : droppedTables) {
      if (!isSequenceTable(table)) {
        dropped.add(table);
        droppedByColumns.putIfAbsent(table.columnNames(), table);
      }
    }
  }

  /** The likely renames among what a comparison drops and adds. */
  public static List<Candidate> in(Comparison comparison) {
    Renames renames = comparison.renames();
    Schema renamed = renames.applyToColumns(renames.applyToTables(comparison.old()));
    return between(renamed, comparison.target(), comparison.options());
  }

  static List<Candidate> between(Schema old, Schema fresh, Options options) {
    List<Candidate> found = new ArrayList<>();
    fresh
        .databases()
        .forEach(
            (name, after) -> {
              Database before = old.databases().get(name);
              if (before != null) {
                found.addAll(inDatabase(name, before, after, options));
              }
            });
    return found;
  }

  /** Beside entities, a rename that would follow from another is left out. */
  private static List<Candidate> inDatabase(
      String database, Database old, Database fresh, Options options) {
    boolean entities = options.align().isForEntities();
    List<Candidate> found = new ArrayList<>();
    Map<String, String> tables = tablesBetween(old, fresh, entities);
    tables.forEach((from, to) -> found.add(candidate(database, from, List.of(from), to)));
    FollowingRenames following = new FollowingRenames(old, fresh, entities ? tables : Map.of());
    tables.putAll(following.tables());
    for (Table before : old.all(Table.class)) {
      Table after = fresh.table(tables.getOrDefault(before.name(), before.name())).orElse(before);
      if (before.columnNames().equals(after.columnNames())) {
        continue;
      }
      Map<String, String> follow = entities ? following.columns(before, after, Map.of()) : Map.of();
      Table renamed = before.renameColumns(column -> follow.getOrDefault(column, column));
      ofColumns(renamed, after, onlyIn(renamed, after), onlyIn(after, renamed), options)
          .forEach(
              (from, to) ->
                  found.add(candidate(database, before.name(), List.of(after.name(), from), to)));
    }
    return found;
  }

  private static Map<String, String> tablesBetween(Database old, Database fresh, boolean entities) {
    List<Table> gone =
        old.all(Table.class).stream().filter(table -> fresh.table(table.name()).isEmpty()).toList();
    LikelyRenames likely = new LikelyRenames(gone, entities);
    Map<String, String> found = new LinkedHashMap<>();
    Map<String, String> settled = Map.of();
    // The name of an entity is shorter than the names that are built from it.
    for (Table table :
        fresh.all(Table.class).stream()
            .sorted(Comparator.comparingInt(each -> each.name().length()))
            .toList()) {
      if (old.table(table.name()).isPresent() || settled.containsValue(table.name())) {
        continue;
      }
      Optional<String> source = likely.ofTable(table);
      if (source.isPresent() && !settled.containsKey(source.get())) {
        found.put(source.get(), table.name());
        settled = entities ? new FollowingRenames(old, fresh, found).tables() : found;
      }
    }
    return found;
  }

  private static Candidate candidate(String database, String table, List<String> path, String to) {
    List<String> whole = new ArrayList<>(path);
    if (!database.equals(Schema.UNNAMED)) {
      whole.add(0, database);
    }
    return new Candidate(
        Schema.nameIn(database, table), path.size() == 2, new GivenRename(List.copyOf(whole), to));
  }

  private static List<Column> onlyIn(Table table, Table other) {
    return table.columns().stream()
        .filter(column -> other.column(column.name()).isEmpty())
        .toList();
  }

  /** The name of the dropped table that a new one is likely to be. */
  public Optional<String> ofTable(Table table) {
    // Comparing every pair would cost too much where a whole schema is replaced.
    return Optional.ofNullable(droppedByColumns.get(table.columnNames()))
        .or(
            () ->
                dropped.stream()
                    .limit(100)
                    .filter(
                        old ->
                            sharesMostColumns(old, table)
                                || (entities && isSameCollection(old, table)))
                    .findFirst())
        .map(Table::name);
  }

  /** All of Hibernate's tables for sequences look alike. One is renamed only with its entity. */
  private boolean isSequenceTable(Table table) {
    return entities && table.columnNames().equals(List.of("next_val"));
  }

  private static boolean sharesMostColumns(Table old, Table fresh) {
    long shared =
        fresh.columnNames().stream().filter(Set.copyOf(old.columnNames())::contains).count();
    return 3 * shared >= 2L * Math.max(old.columns().size(), fresh.columns().size());
  }

  /** The table of a collection has few columns, most of which are named after its field. */
  private static boolean isSameCollection(Table old, Table fresh) {
    boolean isCollection = !old.foreignKeys().isEmpty() && old.column("id").isEmpty();
    return isCollection
        && old.columns().size() == fresh.columns().size()
        && parents(old).equals(parents(fresh));
  }

  private static Set<ObjectName> parents(Table table) {
    return table.foreignKeys().values().stream()
        .map(foreignKey -> foreignKey.reference().parent())
        .collect(Collectors.toSet());
  }

  /**
   * The likely renames among a table's dropped and added columns, as new names by old ones. A
   * column that has a backfill is known to be new.
   */
  public static Map<String, String> ofColumns(
      Table before,
      Table after,
      List<Column> droppedColumns,
      List<Column> addedColumns,
      Options options) {
    List<Column> gone = new ArrayList<>(withData(droppedColumns));
    List<Column> added =
        withData(addedColumns).stream()
            .filter(column -> !hasBackfill(after, column, options))
            .toList();
    boolean lone = gone.size() == 1 && added.size() == 1;
    Map<String, String> found = new LinkedHashMap<>();
    // A column of the very same type is the better guess, wherever it stands.
    for (boolean sameType : List.of(true, false)) {
      for (Column column : added) {
        if (found.containsValue(column.name())) {
          continue;
        }
        int position = after.columns().indexOf(column);
        gone.stream()
            .filter(old -> old.type().kind().family() == column.type().kind().family())
            .filter(
                old ->
                    sameType
                        ? old.hasTypeOf(column)
                        : lone || before.columns().indexOf(old) == position)
            .min(Comparator.comparingInt(old -> Math.abs(before.columns().indexOf(old) - position)))
            .ifPresent(
                old -> {
                  gone.remove(old);
                  found.put(old.name(), column.name());
                });
      }
    }
    return found;
  }

  private static boolean hasBackfill(Table table, Column column, Options options) {
    return options.rows().backfills().stream()
        .anyMatch(backfill -> backfill.names(table.name(), column.name()));
  }

  private static List<Column> withData(List<Column> columns) {
    return columns.stream().filter(column -> column.generation() == null).toList();
  }
}
