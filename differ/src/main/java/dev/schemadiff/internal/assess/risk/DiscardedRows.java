package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Utf8InLatin1;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds the rows and values that a change to a table would discard without failing. */
final class DiscardedRows {
  private final TableDiff diff;
  private final FutureRows rows;
  private final List<Obstacle> found = new ArrayList<>();

  private DiscardedRows(TableDiff diff) {
    this.diff = diff;
    rows = new FutureRows(diff, "t");
  }

  /** {@code statements} together make the change. */
  static List<Obstacle> of(TableDiff diff, List<StatementChanges> statements) {
    DiscardedRows discarded = new DiscardedRows(diff);
    diff.changes(Change.ColumnDropped.class).forEach(discarded::droppedColumn);
    diff.changes(Change.ColumnRedefined.class).forEach(discarded::generatedColumn);
    diff.changes(Change.ColumnRetyped.class).forEach(discarded::convertedColumn);
    diff.changes(Change.VersioningChanged.class).forEach(discarded::history);
    diff.changes(Change.EngineChanged.class).forEach(discarded::engine);
    statements.stream()
        .flatMap(statement -> statement.changes(Change.PartitionsDropped.class).stream())
        .forEach(discarded::partitions);
    return discarded.found;
  }

  private void where(String reason, Change cause, Supplier<String> condition) {
    found.add(Obstacle.where(rows, reason, Optional.of(cause), condition));
  }

  private void counted(String reason, Change cause, String sql) {
    found.add(new Obstacle(reason, Optional.of(cause), parents -> sql, false));
  }

  private void droppedColumn(Change.ColumnDropped change) {
    Column old = change.column();
    if (DataLoss.holdsUsersData(old, diff.before())) {
      where(
          "values in column " + quote(old.name()) + ", which is dropped",
          change,
          () -> rows.present(old) + " IS NOT NULL");
    }
  }

  private void generatedColumn(Change.ColumnRedefined change) {
    if (change.before().generation() == null && change.after().generatedAs() != null) {
      where(
          "values in column " + quote(change.after().name()) + " that its expression would replace",
          change,
          () ->
              "NOT (CAST(%s AS BINARY) <=> CAST(%s AS BINARY))"
                  .formatted(rows.present(change.before()), rows.given(change.after())));
    }
  }

  private void convertedColumn(Change.ColumnRetyped change) {
    if (Utf8InLatin1.endangers(change.before(), change.after())) {
      where(
          "values in latin1 column "
              + quote(change.after().name())
              + " that are UTF-8 already, which the conversion would garble (the plan's comment"
              + " says how to keep them)",
          change,
          () -> Utf8InLatin1.isIn(rows.present(change.before())));
    }
  }

  private void history(Change.VersioningChanged change) {
    if (!change.versioned()) {
      counted(
          "rows of history, which is dropped",
          change,
          "SELECT COUNT(*) - ("
              + rows.count("")
              + ") FROM "
              + diff.name()
              + " FOR SYSTEM_TIME ALL");
    }
  }

  private void engine(Change.EngineChanged change) {
    if (!change.after().keepsRows()) {
      where("rows that engine " + change.after().name() + " does not keep", change, () -> "");
    }
  }

  private void partitions(Change.PartitionsDropped change) {
    for (Partition partition : change.oldPartitions()) {
      String name = quote(partition.name());
      counted(
          "rows in partition " + name + ", which is dropped",
          change,
          "SELECT COUNT(*) FROM " + diff.name() + " PARTITION (" + name + ")");
    }
  }
}
