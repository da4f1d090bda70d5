package dev.schemadiff.internal.workaround.stage;

import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSIONS_SURVIVE_REPLACED_COLUMNS;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Removes the partitioning in the first early stage that drops or replaces one of its columns, or
 * turns one into text.
 */
public final class PartitioningPinsItsColumns implements RevisesEarlyStages {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A partitioning column is dropped, replaced or made a `VARCHAR` by one of the other"
        + " workarounds";
  }

  @Override
  public String problem() {
    return "The server refuses to leave a table partitioned by a column that is gone, or of an"
        + " unfit type (error 1659).";
  }

  @Override
  public String remedy() {
    return "The partitioning is removed in the same statement.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (id INT, a INT) PARTITION BY HASH (a);
    ALTER TABLE t MODIFY a VARCHAR(80);
    """;
  }

  @Override
  public String caseName() {
    return "partition-column-passes-through-text";
  }

  @Override
  public List<Stage> revise(List<Stage> stages, Transition transition) {
    Partitioning partitioning = transition.current().partitioning();
    if (partitioning == null) {
      return stages;
    }
    List<Stage> revised = new ArrayList<>();
    boolean removed = false;
    for (Stage stage : stages) {
      if (keepsColumns(stage.table(), partitioning, transition)
          && keepsTypes(stage.table(), partitioning, transition.current())) {
        revised.add(stage);
        continue;
      }
      List<Workaround> workarounds = new ArrayList<>(stage.workarounds());
      if (!removed) {
        workarounds.add(this);
      }
      removed = true;
      revised.add(new Stage(stage.table().with(table -> table.partitioning = null), workarounds));
    }
    return revised;
  }

  /** In MariaDB, the partitioning passes to a new column that takes the old one's name. */
  private static boolean keepsColumns(
      Table stage, Partitioning partitioning, Transition transition) {
    boolean passesToNamesake = transition.flavor().has(EXPRESSIONS_SURVIVE_REPLACED_COLUMNS);
    return partitioning.columns().stream()
        .map(name -> transition.current().column(name).orElseThrow())
        .allMatch(
            old ->
                stage
                    .column(old.name())
                    .filter(now -> passesToNamesake || GeneratedColumns.canBecome(old, now))
                    .isPresent());
  }

  /** Only PARTITION BY KEY takes a column of any type. */
  private static boolean keepsTypes(Table stage, Partitioning partitioning, Table current) {
    return Stream.concat(
            Stream.of(partitioning.scheme()), Stream.ofNullable(partitioning.subScheme()))
        .filter(scheme -> scheme.method() != PartitionScheme.Method.KEY)
        .flatMap(scheme -> scheme.allColumns().stream())
        .allMatch(
            name ->
                stage
                    .column(name)
                    .map(Column::type)
                    .equals(current.column(name).map(Column::type)));
  }
}
