package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.lex.RenameHint;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Spots a drop and an addition that look like one thing renamed, and says which hint would keep its
 * data.
 */
public final class LikelyRenames {
  private final Map<List<String>, String> droppedByColumns = new HashMap<>();
  private final List<Table> dropped = new ArrayList<>();

  public LikelyRenames(Collection<Table> droppedTables) {
    for (Table table : droppedTables) {
      dropped.add(table);
      droppedByColumns.putIfAbsent(table.columnNames(), table.name());
    }
  }

  public List<String> ofTable(Table table) {
    // Comparing every pair would cost too much where a whole schema is replaced.
    Optional<String> source =
        Optional.ofNullable(droppedByColumns.get(table.columnNames()))
            .or(
                () ->
                    dropped.stream()
                        .limit(100)
                        .filter(old -> sharesMostColumns(old, table))
                        .map(Table::name)
                        .findFirst());
    return source.map(from -> advice("table", table.name(), from)).stream().toList();
  }

  private static boolean sharesMostColumns(Table old, Table fresh) {
    long shared =
        fresh.columnNames().stream().filter(Set.copyOf(old.columnNames())::contains).count();
    return 3 * shared >= 2L * Math.max(old.columns().size(), fresh.columns().size());
  }

  public List<String> ofColumns(TableDiff diff) {
    Table before = diff.before();
    Table after = diff.after();
    List<Column> gone = new ArrayList<>(withData(diff.dropped()));
    List<Column> added = withData(diff.added());
    boolean lone = gone.size() == 1 && added.size() == 1;
    List<String> notes = new ArrayList<>();
    for (Column column : added) {
      int position = after.columns().indexOf(column);
      gone.stream()
          .filter(old -> old.type().kind().family() == column.type().kind().family())
          .filter(old -> lone || old.hasTypeOf(column) || before.columns().indexOf(old) == position)
          .min(Comparator.comparingInt(old -> Math.abs(before.columns().indexOf(old) - position)))
          .ifPresent(
              old -> {
                gone.remove(old);
                notes.add(advice("column", column.name(), old.name()));
              });
    }
    return notes;
  }

  private static List<Column> withData(List<Column> columns) {
    return columns.stream().filter(column -> column.generation() == null).toList();
  }

  private static String advice(String kind, String name, String from) {
    return "If "
        + kind
        + " "
        + quote(name)
        + " is "
        + quote(from)
        + " renamed, keep its data with this comment beside its definition: "
        + RenameHint.comment(from);
  }
}
