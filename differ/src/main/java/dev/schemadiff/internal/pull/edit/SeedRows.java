package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.pull.outline.FileOutline;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.table.TableChange;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks after the INSERTs of a table that is dropped or changed. No row ever leaves the files. */
record SeedRows(Workspace workspace) {
  private static final Pattern NO_COLUMN_LIST = Pattern.compile("(?i)\\s*(?:VALUES?|SELECT)\\b");
  private static final Pattern COLUMN_LIST = Pattern.compile("\\s*\\(([^()]+)\\)");

  /** The statements would fail without their table, so they become comments. */
  void commentOut(Subject table, List<Written> statements) {
    for (Written statement : statements) {
      Written.Extent extent = statement.extent();
      String text =
          statement.outline().file().text().substring(extent.start(), extent.delimiterEnd());
      workspace.replaceWithLines(statement, "-- " + text.replaceAll("\\r\\n?|\\n", "$0-- ") + "\n");
    }
    if (!statements.isEmpty()) {
      workspace.warn(
          Code.SEED_ROWS,
          statements.get(0).outline().file().name(),
          table
              + " is gone, so the statements with its rows are now comments; delete them if the"
              + " rows are not needed");
    }
  }

  /**
   * Keeps each value with its column. An INSERT that lists no columns gets the list that it stood
   * for. One that has values for a column that is gone keeps them, with a warning.
   */
  void fit(Subject table, TableChange change, List<Written> statements) {
    List<Written> inserts = statements.stream().filter(SeedRows::isInsert).toList();
    if (!inserts.isEmpty() && losesPartitionValues(change)) {
      workspace.warn(
          Code.SEED_ROWS,
          inserts.get(0).outline().file().name(),
          "the INSERTs into "
              + table
              + " may have rows for which its new partitions have no place");
    }
    if (change.before().columnNames().equals(change.after().columnNames())) {
      return;
    }
    Map<String, String> renamed = change.renamedColumns();
    List<String> implied =
        change.own().columns().stream()
            .filter(column -> !column.invisible())
            .map(column -> renamed.getOrDefault(fold(column.name()), column.name()))
            .toList();
    Optional<String> lacking =
        change.after().columns().stream()
            .filter(
                column ->
                    change.before().column(column.name()).isEmpty()
                        && !renamed.containsValue(column.name()))
            .filter(Column::needsValueInInsert)
            .map(column -> "they have no value for the new column " + quote(column.name()))
            .findFirst();
    Map<String, String> problems = new LinkedHashMap<>();
    for (Written insert : inserts) {
      fit(insert, implied, change.after())
          .or(() -> lacking)
          .ifPresent(problem -> problems.putIfAbsent(insert.outline().file().name(), problem));
    }
    problems.forEach(
        (file, problem) ->
            workspace.warn(
                Code.SEED_ROWS,
                file,
                "the INSERTs into " + table + " must be edited by hand: " + problem));
  }

  private static boolean isInsert(Written statement) {
    return statement.is(Role.ROWS) && statement.text().matches("(?is)(INSERT|REPLACE).*");
  }

  private static boolean losesPartitionValues(TableChange change) {
    Partitioning before = change.before().partitioning();
    Partitioning after = change.after().partitioning();
    if (after == null || !after.scheme().hasBounds()) {
      return false;
    }
    return before == null
        || !before.hasSchemeOf(after)
        || !after.partitions().containsAll(before.partitions());
  }

  /** Returns what is still wrong with the statement. */
  private Optional<String> fit(Written insert, List<String> implied, Table table) {
    String text = insert.text();
    int end =
        FileOutline.placeOfName(text, requireNonNull(insert.name()).name())
            .map(Written.Extent::end)
            .orElse(0);
    Matcher list = COLUMN_LIST.matcher(text).region(end, text.length());
    boolean hasNoList = NO_COLUMN_LIST.matcher(text).region(end, text.length()).lookingAt();
    List<String> named = hasNoList ? implied : list.lookingAt() ? names(list.group(1)) : List.of();
    Optional<String> gone = named.stream().filter(name -> table.column(name).isEmpty()).findFirst();
    if (hasNoList && !implied.equals(table.columnNames())) {
      int at = insert.extent().start() + end;
      workspace
          .edits
          .of(insert)
          .replace(
              at,
              at,
              implied.stream().map(workspace.style()::name).collect(joining(", ", " (", ")")));
    }
    return gone.map(name -> "they have values for column " + quote(name) + ", which is gone");
  }

  private static List<String> names(String list) {
    return Stream.of(list.split(",", -1))
        .map(name -> name.strip().replaceAll("^[`\"]|[`\"]$", ""))
        .filter(name -> !fold(name).matches("(?s)select\\s.*"))
        .toList();
  }
}
