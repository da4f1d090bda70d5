package dev.schemadiff.internal.workaround.stage;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Gets each generated column out of the way before a column that it reads is dropped. That may be
 * in an early stage, which replaces a virtual column by a stored one, or in the main statement.
 */
public final class GeneratedColumnPinsWhatItReads implements RevisesEarlyStages {
  private static final Releases RELEASES = Releases.MYSQL.before("8.0");

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "A column that a generated column reads is dropped";
  }

  @Override
  public String problem() {
    return "MySQL 5.7 drops no column that a generated column reads, whatever the statement does to"
        + " that one (error 3108).";
  }

  @Override
  public String remedy() {
    return "The generated column is first dropped, or made plain if it is stored and stays.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, b INT, v INT AS (a + 1));
    ALTER TABLE t DROP a, MODIFY v INT AS (b + 1);
    """;
  }

  @Override
  public String caseName() {
    return "chain-of-generated-columns-loses-its-base";
  }

  @Override
  public List<Stage> revise(List<Stage> stages, Transition transition) {
    List<Stage> revised = new ArrayList<>();
    Table table = transition.current();
    for (Stage stage : stages) {
      Set<String> replaced = dropped(table, column -> stage.table().column(column.name()));
      revised.addAll(
          stagesBetween(
              table, TableEdits.withoutDependentColumns(table, replaced, column -> true)));
      table = TableEdits.withoutDependentColumns(stage.table(), replaced, column -> true);
      revised.add(new Stage(table, stage.workarounds()));
    }
    Table ready =
        TableEdits.withoutDependentColumns(
            table,
            dropped(table, transition::successor),
            column -> transition.successor(column).isPresent());
    revised.addAll(stagesBetween(table, ready));
    return revised;
  }

  /** The columns that have no successor, or one that they cannot become. */
  private static Set<String> dropped(Table table, Function<Column, Optional<Column>> successor) {
    return table.columns().stream()
        .filter(
            column ->
                successor
                    .apply(column)
                    .filter(after -> GeneratedColumns.canBecome(column, after))
                    .isEmpty())
        .map(Column::name)
        .collect(Collectors.toSet());
  }

  /**
   * One stage if none of the generated columns that change reads another. Otherwise each has its
   * own, from the last to the first, as a generated column reads only those before it.
   */
  private List<Stage> stagesBetween(Table from, Table to) {
    List<Column> changing =
        from.columns().stream().filter(column -> !to.columns().contains(column)).toList();
    List<String> names = changing.stream().map(Column::name).toList();
    if (changing.stream()
        .flatMap(column -> column.expressions().stream())
        .allMatch(expression -> Collections.disjoint(expression.columns(), names))) {
      return List.of(new Stage(to, List.of(this)));
    }
    List<Stage> stages = new ArrayList<>();
    Table.Builder table = from.toBuilder();
    table.indexes.removeIf(index -> !Equivalence.same(index, to.indexes().get(fold(index.name()))));
    for (int i = changing.size() - 1; i >= 0; i--) {
      int place = table.columns.indexOf(changing.get(i));
      table.columns.remove(place);
      to.column(names.get(i)).ifPresent(plain -> table.columns.add(place, plain));
      stages.add(new Stage(table.build(), List.of(this)));
    }
    return stages;
  }
}
