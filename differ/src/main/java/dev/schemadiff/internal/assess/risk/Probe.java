package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A query, on the old schema, that counts the rows in the way of a plan.
 *
 * @param evaluates as for an {@link Obstacle}
 */
public record Probe(ObjectName table, String reason, String sql, boolean evaluates) {
  private Probe(ObjectName table, String reason, String sql) {
    this(table, reason, sql, false);
  }

  public static List<Probe> of(Comparison comparison, List<Step> steps) {
    Map<ObjectName, List<Step>> altering =
        steps.stream()
            .filter(step -> step.diff() != null || step.statement() instanceof FillColumn)
            .collect(Collectors.groupingBy(step -> step.table().orElseThrow()));
    Map<ObjectName, TableDiff> diffs = diffs(comparison, altering);
    Function<ObjectName, Optional<FutureRows>> parents =
        name -> Optional.ofNullable(diffs.get(name)).map(diff -> new FutureRows(diff, "p"));
    List<Probe> probes = new ArrayList<>();
    diffs.forEach(
        (name, diff) -> {
          List<Step> own = altering.getOrDefault(name, List.of());
          if (own.isEmpty()) {
            return;
          }
          Stream.concat(
                  Obstacles.of(diff, own, comparison.flavor()).stream(),
                  Obstacles.discarded(diff).stream())
              .forEach(
                  obstacle ->
                      probes.add(
                          new Probe(
                              diff.name(),
                              obstacle.reason(),
                              obstacle.query().apply(parents),
                              obstacle.evaluates())));
          own.stream()
              .flatMap(step -> step.clauses(DropPartitions.class).stream())
              .flatMap(drop -> drop.names().stream())
              .forEach(
                  partition ->
                      probes.add(
                          new Probe(
                              diff.name(),
                              "rows in partition " + quote(partition) + ", which is dropped",
                              "SELECT COUNT(*) FROM "
                                  + diff.name()
                                  + " PARTITION ("
                                  + quote(partition)
                                  + ")")));
        });
    Set<ObjectName> staying =
        diffs.values().stream().map(TableDiff::name).collect(Collectors.toSet());
    comparison.old().all(Table.class).stream()
        .filter(table -> !staying.contains(table.name()))
        .forEach(
            table ->
                probes.add(
                    new Probe(
                        table.name(),
                        "rows in the table, which is dropped",
                        "SELECT COUNT(*) FROM "
                            + table.name()
                            + (table.object().versioned() ? " FOR SYSTEM_TIME ALL" : ""))));
    steps.forEach(step -> probes.addAll(ofSequence(step)));
    return probes;
  }

  /** A sequence is a table of one row. */
  private static List<Probe> ofSequence(Step step) {
    if (!(step.statement() instanceof AlterSequence alter) || alter.type() == null) {
      return List.of();
    }
    String sql =
        "SELECT COUNT(*) FROM %s WHERE next_not_cached_value NOT BETWEEN %s AND %s"
            .formatted(alter.name(), alter.type().minimum(), alter.type().maximum());
    return step.remarksOn(Step.Topic.FAILURE).stream()
        .map(reason -> new Probe(alter.name(), reason, sql))
        .toList();
  }

  /** The tables that stay, by their new names. Each edit has the old name. */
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
