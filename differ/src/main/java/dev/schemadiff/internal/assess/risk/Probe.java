package dev.schemadiff.internal.assess.risk;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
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
 * @param kind MAY_FAIL if the rows would make a statement fail, and DESTRUCTIVE if they would be
 *     lost
 * @param cause the change that they are in the way of, where that is known
 */
public record Probe(
    ObjectName table,
    String reason,
    String sql,
    boolean evaluates,
    Risk.Kind kind,
    Optional<Change> cause) {
  public static List<Probe> of(Comparison comparison, List<Step> steps) {
    Map<ObjectName, List<Step>> altering =
        steps.stream()
            .filter(step -> step.diff() != null || step.statement() instanceof FillColumn)
            .collect(Collectors.groupingBy(step -> step.table().orElseThrow()));
    Map<ObjectName, TableDiff> diffs = diffs(comparison, altering);
    List<Probe> probes = new ArrayList<>();
    diffs.forEach(
        (name, diff) -> {
          List<StatementChanges> own =
              altering.getOrDefault(name, List.of()).stream().map(Step::statementChanges).toList();
          if (!own.isEmpty()) {
            probes.addAll(
                of(
                    diff,
                    own,
                    comparison.flavor(),
                    parent -> Optional.ofNullable(diffs.get(parent))));
          }
        });
    Set<ObjectName> staying =
        diffs.values().stream().map(TableDiff::name).collect(Collectors.toSet());
    comparison.old().all(Table.class).stream()
        .filter(table -> !staying.contains(table.name()))
        .forEach(table -> probes.add(ofDropped(table.name(), table.object())));
    for (Step step : steps) {
      if (step.statement() instanceof AlterSequence alter) {
        Obstacles.ofSequence(step.statementChanges())
            .forEach(
                found ->
                    probes.add(
                        of(alter.name(), found, Risk.Kind.MAY_FAIL, parent -> Optional.empty())));
      }
    }
    probes.removeIf(probe -> needsSeedRows(probe, steps));
    return probes;
  }

  /** Whether it would count orphans under a parent that the plan has yet to create and fill. */
  private static boolean needsSeedRows(Probe probe, List<Step> steps) {
    if (!(probe.cause.orElse(null) instanceof Change.OfForeignKey change)) {
      return false;
    }
    ObjectName parent = change.part().reference().parent().in(probe.table.database());
    return steps.stream()
        .anyMatch(
            step ->
                step.statement() instanceof Statement.InsertRows insert
                    && insert.table().equals(parent));
  }

  private static List<FillColumn> fills(List<Step> steps) {
    return steps.stream()
        .map(Step::statement)
        .filter(FillColumn.class::isInstance)
        .map(FillColumn.class::cast)
        .toList();
  }

  /**
   * The queries for one table.
   *
   * @param diff from the table in the old schema, under its name there, to the table after the
   *     statements
   * @param parents gives such a diff for each table that exists before and after, by its new name
   */
  public static List<Probe> of(
      TableDiff diff,
      List<StatementChanges> statements,
      Flavor flavor,
      Function<ObjectName, Optional<TableDiff>> parents) {
    return Stream.concat(
            Obstacles.of(diff, statements, flavor).stream()
                .map(found -> of(diff.name(), found, Risk.Kind.MAY_FAIL, parents)),
            DiscardedRows.of(diff, statements).stream()
                .map(found -> of(diff.name(), found, Risk.Kind.DESTRUCTIVE, parents)))
        .toList();
  }

  private static Probe of(
      ObjectName table,
      Obstacle found,
      Risk.Kind kind,
      Function<ObjectName, Optional<TableDiff>> parents) {
    String sql =
        found.query().sql(name -> parents.apply(name).map(diff -> new FutureRows(diff, "p")));
    return new Probe(table, found.reason(), sql, found.evaluates(), kind, found.cause());
  }

  public static Probe ofDropped(ObjectName name, Table table) {
    return ofAllRows(
        name,
        "rows in the table, which is dropped",
        table.versioned() ? " FOR SYSTEM_TIME ALL" : "");
  }

  /**
   * Counts rows that are all lost. {@code selection} follows the table's name, as a PARTITION
   * clause does.
   */
  public static Probe ofAllRows(ObjectName table, String reason, String selection) {
    return new Probe(
        table,
        reason,
        "SELECT COUNT(*) FROM " + table + selection,
        false,
        Risk.Kind.DESTRUCTIVE,
        Optional.empty());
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
                              renames.columns().getOrDefault(name, Map.of()))
                          .withFills(fills(altering.getOrDefault(name, List.of())))));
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
