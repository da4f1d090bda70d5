package dev.schemadiff.internal.assess.risk;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A query, on the old schema, that counts the rows in the way of a plan.
 *
 * @param evaluates as for an {@link Obstacle}
 */
public record Probe(ObjectName table, String reason, String sql, boolean evaluates) {
  public static List<Probe> of(Comparison comparison, List<Step> steps) {
    Map<ObjectName, List<Step>> altering =
        steps.stream()
            .filter(step -> step.diff() != null || step.statement() instanceof FillColumn)
            .collect(Collectors.groupingBy(step -> step.table().orElseThrow()));
    Map<ObjectName, TableDiff> diffs = diffs(comparison, altering);
    Function<ObjectName, Optional<FutureRows>> parents =
        name -> Optional.ofNullable(diffs.get(name)).map(diff -> new FutureRows(diff, "p"));
    List<Probe> probes = new ArrayList<>();
    BiConsumer<ObjectName, List<Obstacle>> add =
        (table, obstacles) ->
            obstacles.forEach(
                found ->
                    probes.add(
                        new Probe(
                            table, found.reason(), found.query().sql(parents), found.evaluates())));
    diffs.forEach(
        (name, diff) -> {
          List<StatementChanges> own =
              altering.getOrDefault(name, List.of()).stream().map(Step::statementChanges).toList();
          if (!own.isEmpty()) {
            add.accept(diff.name(), Obstacles.of(diff, own, comparison.flavor()));
            add.accept(diff.name(), DiscardedRows.of(diff, own));
          }
        });
    Set<ObjectName> staying =
        diffs.values().stream().map(TableDiff::name).collect(Collectors.toSet());
    comparison.old().all(Table.class).stream()
        .filter(table -> !staying.contains(table.name()))
        .forEach(table -> probes.add(ofDropped(table)));
    for (Step step : steps) {
      if (step.statement() instanceof AlterSequence alter) {
        add.accept(alter.name(), Obstacles.ofSequence(step.statementChanges()));
      }
    }
    return probes;
  }

  private static Probe ofDropped(Named<Table> table) {
    String history = table.object().versioned() ? " FOR SYSTEM_TIME ALL" : "";
    return new Probe(
        table.name(),
        "rows in the table, which is dropped",
        "SELECT COUNT(*) FROM " + table.name() + history,
        false);
  }

  /** The tables that stay, by their new names. Each diff has the old name, as the queries need. */
  private static Map<ObjectName, TableDiff> diffs(
      Comparison comparison, Map<ObjectName, List<Step>> altering) {
    Renames renames = comparison.renames();
    Schema renamed = renames.applyToTables(comparison.old());
    Map<ObjectName, TableDiff> diffs = new LinkedHashMap<>();
    for (Named<Table> old : comparison.old().all(Table.class)) {
      ObjectName name = renames.tables().getOrDefault(old.name(), old.name());
      comparison
          .target()
          .table(name)
          .ifPresent(
              after ->
                  diffs.put(
                      name,
                      TableDiff.of(
                          old.name(),
                          renamed.table(name).orElseThrow(),
                          withDefaultsOfRows(after, altering.getOrDefault(name, List.of())),
                          renames.columns().getOrDefault(name, Map.of()))));
    }
    return diffs;
  }

  /**
   * The table with the defaults that its rows get. A column that is added before it has its default
   * gives them none, unless an UPDATE follows.
   */
  private static Table withDefaultsOfRows(Table after, List<Step> steps) {
    Map<String, DefaultValue> defaults = new HashMap<>();
    for (Step step : steps) {
      if (step.statement() instanceof FillColumn fill) {
        defaults.remove(fill.column());
      } else {
        requireNonNull(step.diff())
            .added()
            .forEach(column -> defaults.put(column.name(), column.defaultValue()));
      }
    }
    return after.with(
        table ->
            table.columns.replaceAll(
                column ->
                    column.with(
                        given ->
                            given.defaultValue =
                                defaults.getOrDefault(column.name(), column.defaultValue()))));
  }
}
