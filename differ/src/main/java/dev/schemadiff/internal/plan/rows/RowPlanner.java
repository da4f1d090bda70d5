package dev.schemadiff.internal.plan.rows;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.table.TablePlanner;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.InsertRows;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts the steps that write rows among those of the tables. Backfills come first, a new table gets
 * its rows as soon as it is created, and a generator starts once the tables that it serves are
 * ready.
 *
 * <p>Parents are created before their children, and a foreign key in a cycle is added afterwards.
 * So the rows never need foreign_key_checks off.
 */
public final class RowPlanner {
  private final Rehearsal rehearsal;
  private final TablePlanner tables;
  private final RowWork work;
  private final Set<ObjectName> createdEarly = new HashSet<>();

  public RowPlanner(Rehearsal rehearsal, TablePlanner tables, RowWork work) {
    this.rehearsal = rehearsal;
    this.tables = tables;
    this.work = work;
  }

  public void beforeTables() {
    // Only an interrupted run leaves a table that is there and has yet to get its rows.
    work.seeds()
        .steps()
        .forEach(
            (name, steps) -> {
              if (rehearsal.catalog().find(ObjectKind.TABLE, name).isPresent()) {
                steps.forEach(rehearsal::add);
              }
            });
    Map<ObjectName, List<Backfill>> backfills = work.backfills();
    // An expression may read what another table's backfill writes.
    for (ObjectName name :
        DependencyOrder.sort(
            backfills.keySet(),
            reader ->
                backfills.keySet().stream()
                    .filter(
                        other ->
                            requireNonNull(backfills.get(reader)).stream()
                                .anyMatch(backfill -> backfill.expression().contains(other.name())))
                    .toList())) {
      new TableBackfill(rehearsal, work.comparison(), name, work)
          .plan(requireNonNull(backfills.get(name)), this::createEarly);
    }
  }

  /** A table that a backfill reads gets its foreign keys when its turn comes. */
  private void createEarly(ObjectName name) {
    create(name, work.comparison().target().table(name).orElseThrow(), List.of());
    createdEarly.add(name);
  }

  /**
   * Creates a table with its rows. A row may refer to a later one of its own table, so such a
   * foreign key waits.
   */
  public void create(ObjectName name, Table table, List<ForeignKey> foreignKeys) {
    if (createdEarly.contains(name)) {
      tables.addForeignKeys(name, foreignKeys);
      return;
    }
    List<Step> rows = work.seeds().steps().getOrDefault(name, List.of());
    List<ForeignKey> waiting =
        foreignKeys.stream()
            .filter(
                foreignKey ->
                    !rows.isEmpty()
                        && foreignKey.reference().parent().in(name.database()).equals(name))
            .toList();
    tables.create(
        name,
        table,
        foreignKeys.stream().filter(foreignKey -> !waiting.contains(foreignKey)).toList(),
        Stream.ofNullable(work.seeds().notes().get(name)).toList());
    rows.forEach(rehearsal::add);
    if (!waiting.isEmpty()) {
      tables.addForeignKeys(name, waiting);
    }
    work.starts().stream()
        .filter(start -> !start.readsTables() && start.generator().equals(name))
        .forEach(start -> rehearsal.add(start.step()));
  }

  public void afterTables() {
    work.starts().stream()
        .filter(GeneratorRows.Start::readsTables)
        .forEach(start -> rehearsal.add(start.step()));
  }

  /**
   * Any DDL commits the rows before it. An INSERT at the very end would be lost without autocommit.
   */
  public static List<Step> committed(List<Step> steps) {
    int last = steps.size() - 1;
    if (last < 0 || !(steps.get(last).statement() instanceof InsertRows)) {
      return steps;
    }
    List<Step> all = new ArrayList<>(steps);
    all.set(last, steps.get(last).setting("autocommit", "1"));
    return all;
  }
}
