package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rename hints that go round, as in {@code a -- @renamed from=b} and {@code b -- @renamed from=a}.
 * Every name exists before and after, so the names do not tell whether they have been applied.
 *
 * @param table the table whose columns are swapped, or empty if tables are
 * @param oldNames by the new ones. Those of columns are in lower case.
 */
public record Swap(String table, NavigableMap<String, String> oldNames, Location location) {
  /** What the definitions say. */
  public enum Evidence {
    /** The swap alone would give the new definitions. */
    EXACTLY_PENDING,
    PENDING,
    APPLIED,
    NONE
  }

  /** The hint on a table or column, with the names as they are compared. */
  public record Hint(String from, String to, Location location) {}

  public static List<Hint> hintsOn(List<Table> tables, ServerSettings server) {
    return tables.stream()
        .filter(table -> table.origin().renamedFrom() != null)
        .map(
            table ->
                new Hint(
                    server.stored(requireNonNull(table.origin().renamedFrom())),
                    table.name(),
                    table.origin().location()))
        .toList();
  }

  public static List<Hint> hintsOnColumns(Table table) {
    return table.columns().stream()
        .filter(column -> column.origin().renamedFrom() != null)
        .map(
            column ->
                new Hint(
                    fold(requireNonNull(column.origin().renamedFrom())),
                    fold(column.name()),
                    column.origin().location()))
        .toList();
  }

  public static List<Swap> among(String table, List<Hint> all) {
    Map<String, String> hints = new HashMap<>();
    all.forEach(hint -> hints.put(hint.to(), hint.from()));
    List<Swap> swaps = new ArrayList<>();
    for (Hint first : all) {
      String start = first.to();
      NavigableMap<String, String> ring = new TreeMap<>();
      String name = start;
      while (hints.containsKey(name) && !ring.containsKey(name)) {
        ring.put(name, hints.get(name));
        name = requireNonNull(hints.get(name));
      }
      if (name.equals(start) && ring.size() > 1 && ring.firstKey().equals(start)) {
        swaps.add(new Swap(table, ring, first.location()));
      }
    }
    return swaps;
  }

  public boolean isOfTables() {
    return table.isEmpty();
  }

  /** Its object and part in the notes of {@code apply}. */
  public List<String> noteKey() {
    String names =
        oldNames.entrySet().stream()
            .map(hint -> quote(hint.getKey()) + " from " + quote(hint.getValue()))
            .collect(joining(", "));
    return List.of(
        isOfTables() ? oldNames.firstKey() : table,
        (isOfTables() ? "tables " : "columns ") + names);
  }

  public List<Resumption.Part> parts() {
    return oldNames.keySet().stream()
        .map(
            name -> isOfTables() ? new Resumption.Part(name, "") : new Resumption.Part(table, name))
        .toList();
  }

  /** The traits of those of its tables that a schema has. */
  public Map<String, Set<String>> traitsIn(Schema schema) {
    Map<String, Set<String>> traits = new LinkedHashMap<>();
    for (String name : oldNames.keySet()) {
      schema.table(ObjectName.of(name)).ifPresent(found -> traits.put(name, traits(found)));
    }
    return traits;
  }

  /** The traits of those of its columns that a table has, in that table's order. */
  public Map<String, Set<String>> traitsIn(Table owner) {
    Map<String, Set<String>> traits = new LinkedHashMap<>();
    owner.columns().stream()
        .filter(column -> oldNames.containsKey(fold(column.name())))
        .forEach(column -> traits.put(fold(column.name()), traits(column)));
    return traits;
  }

  private static Set<String> traits(Table table) {
    Set<String> traits = new TreeSet<>();
    for (Column column : table.columns()) {
      traits(column).forEach(trait -> traits.add(quote(fold(column.name())) + trait));
    }
    table.indexes().values().forEach(index -> traits.add("index " + fold(index.name())));
    traits.add("engine " + table.engine().name());
    return traits;
  }

  private static Set<String> traits(Column column) {
    return new TreeSet<>(
        List.of(
            "type " + column.type(),
            "nullable " + column.nullable(),
            "default " + column.defaultValue(),
            "generated " + (column.generation() != null),
            "auto_increment " + column.autoIncrement(),
            "comment " + column.comment()));
  }

  /**
   * Whether the new definitions are closer to the live ones of the old names or of the same names.
   * Columns that are renamed in place also show it by their order, and the two must not disagree.
   */
  public Evidence evidence(
      Map<String, Set<String>> live, Map<String, Set<String>> wanted, boolean orderCounts) {
    long ifPending = distance(live, wanted, oldNames::get);
    long ifApplied = distance(live, wanted, name -> name);
    boolean orderIsPending =
        orderCounts
            && wanted.keySet().stream()
                .map(oldNames::get)
                .toList()
                .equals(List.copyOf(live.keySet()));
    if (ifApplied < ifPending) {
      return orderIsPending ? Evidence.NONE : Evidence.APPLIED;
    }
    if (ifApplied == ifPending && !orderIsPending) {
      return Evidence.NONE;
    }
    return ifPending == 0 ? Evidence.EXACTLY_PENDING : Evidence.PENDING;
  }

  private static long distance(
      Map<String, Set<String>> live,
      Map<String, Set<String>> wanted,
      Function<String, @Nullable String> liveName) {
    long distance = 0;
    for (Map.Entry<String, Set<String>> member : wanted.entrySet()) {
      Set<String> present = live.getOrDefault(liveName.apply(member.getKey()), Set.of());
      long shared = member.getValue().stream().filter(present::contains).count();
      distance += present.size() + member.getValue().size() - 2 * shared;
    }
    return distance;
  }

  @Override
  public String toString() {
    String names = Quoting.quoteAll(oldNames.keySet());
    return isOfTables() ? "tables " + names : "columns " + names + " of table " + quote(table);
  }
}
