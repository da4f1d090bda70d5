package dev.schemadiff.internal.lint.advice;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.risk.Probe;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Asks a live database about one hand-written statement. That database has the old schema: it knows
 * tables and columns by their old names, and lacks what the earlier statements add. So a query is
 * written for the whole way from the old table, and those that the way so far needed as well are
 * left out.
 */
final class WrittenCounts {
  private final WrittenStatement statement;
  private final Ancestry ancestry;
  private final LiveData live;
  private final List<Probe> probes = new ArrayList<>();
  private final Set<String> earlier = new HashSet<>();
  private final Ancestry.@Nullable OldTable table;
  private boolean isCurrent;

  /** The ancestry has yet to follow the statement. */
  WrittenCounts(WrittenStatement statement, Ancestry ancestry, LiveData live) {
    this.statement = statement;
    this.ancestry = ancestry;
    this.live = live;
    List<Ancestry.OldTable> tables =
        statement.tables().stream().flatMap(name -> ancestry.of(name).stream()).toList();
    table = tables.isEmpty() ? null : tables.get(0);
    isCurrent = tables.stream().noneMatch(each -> each.hasOtherRows);
    if (table != null && statement.diff() != null) {
      queriesFor(table, List.of()).forEach(probe -> earlier.add(probe.sql()));
      statement
          .changes
          .onPartitions()
          .filter(operation -> operation.verb() == AlterDirective.OnPartitions.Verb.TRUNCATE)
          .ifPresent(operation -> truncated(tables.get(0), operation.partitions()));
    } else {
      tables.forEach(this::allRows);
    }
  }

  private void truncated(Ancestry.OldTable old, List<String> partitions) {
    String selection =
        partitions.isEmpty()
            ? ""
            : partitions.stream().map(Quoting::quote).collect(joining(", ", " PARTITION (", ")"));
    probes.add(Probe.ofAllRows(old.oldName, "rows that are deleted", selection));
  }

  private void allRows(Ancestry.OldTable old) {
    probes.add(Probe.ofAllRows(old.oldName, "rows in table " + old.oldName, ""));
  }

  private List<Probe> queriesFor(Ancestry.OldTable old, List<StatementChanges> statements) {
    return Probe.of(
        old.diff(),
        statements,
        statement.flavor(),
        parent -> ancestry.of(parent).map(Ancestry.OldTable::diff));
  }

  /** Call this once the ancestry has followed the statement. */
  void report() {
    if (table == null) {
      return;
    }
    statement.size = live.size(table.oldName);
    if (statement.diff() != null) {
      queriesFor(table, List.of(statement.changes)).stream()
          .filter(probe -> !earlier.contains(probe.sql()) && !readsFilledColumn(probe, table))
          .forEach(probes::add);
      statement.changes.changes(Change.OfForeignKey.class).forEach(this::noteParent);
    }
    boolean isStrict = statement.executed.dialect().mode().isStrict();
    List<Finding> counted = CountedRows.into(statement.findings, probes, live, isCurrent, isStrict);
    statement.findings.clear();
    statement.findings.addAll(counted);
  }

  /** The live database cannot tell what an UPDATE has put in a column that it lacks. */
  private boolean readsFilledColumn(Probe probe, Ancestry.OldTable old) {
    return !isCurrent
        && probe
            .cause()
            .filter(
                cause ->
                    cause instanceof Change.ColumnAdded
                        || !WrittenRisks.columnsOf(cause).stream().allMatch(old::isOldColumn))
            .isPresent();
  }

  /** The migrations may fill a parent before they add a foreign key to it. */
  private void noteParent(Change.OfForeignKey change) {
    ObjectName parent = change.part().reference().parent().in(change.table().database());
    isCurrent &= ancestry.of(parent).filter(old -> !old.hasOtherRows).isPresent();
  }
}
