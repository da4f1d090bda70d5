package dev.schemadiff.internal.lint.advice;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.change.RowStatement;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The risks that no change of a definition shows, as those of TRUNCATE or of DELETE without WHERE.
 */
final class RowRisks {
  private final WrittenStatement statement;
  private final Ancestry ancestry;
  private final List<Risk> risks = new ArrayList<>();

  private RowRisks(WrittenStatement statement, Ancestry ancestry) {
    this.statement = statement;
    this.ancestry = ancestry;
  }

  static List<Risk> of(WrittenStatement statement, Ancestry ancestry) {
    RowRisks found = new RowRisks(statement, ancestry);
    RowStatement rows = statement.executed.rows();
    TableDiff diff = statement.diff();
    if (rows != null && rows.reachesAllRows()) {
      rows.tables().forEach(table -> found.allRows(rows.verb(), table));
    } else if (diff != null && ancestry.of(diff.name()).isPresent()) {
      found.alter(diff);
    }
    return found.risks;
  }

  /**
   * The old columns to which an UPDATE without WHERE assigns. A column that has just been added has
   * nothing to lose.
   */
  static List<Update.Assigned> overwritten(WrittenStatement update, Ancestry.OldTable table) {
    List<Update.Assigned> columns = Update.read(update.tokens()).columns();
    return columns.stream()
        .filter(column -> table.isOldColumn(column.name()) && !column.keepsValue())
        .toList();
  }

  private void destroys(String reason) {
    risks.add(new Risk(Risk.Kind.DESTRUCTIVE, reason, Optional.empty()));
  }

  private void allRows(RowStatement.Verb verb, ObjectName name) {
    Ancestry.OldTable table = ancestry.of(name).orElse(null);
    if (table == null) {
      return;
    }
    if (verb != RowStatement.Verb.UPDATE) {
      destroys("deletes every row of table " + name);
      return;
    }
    for (Update.Assigned column : overwritten(statement, table)) {
      destroys(
          (column.readsItself() ? "rewrites" : "overwrites")
              + " column "
              + quote(column.name())
              + " in every row");
    }
  }

  private void alter(TableDiff diff) {
    if (statement.changes.says(AlterDirective.Word.DISCARD_TABLESPACE)) {
      destroys("deletes the tablespace, and with it every row");
    }
    statement.changes.onPartitions().ifPresent(this::partitions);
    if (statement.changes.has(ReorganizePartitions.class)
        && PartitionDiff.of(diff.before(), diff.after(), false).outcome()
            == PartitionDiff.Outcome.VALUES_LEFT_OUT) {
      destroys("deletes the rows whose values no new partition lists");
    }
  }

  private void partitions(AlterDirective.OnPartitions operation) {
    String names =
        operation.partitions().isEmpty()
            ? "every partition"
            : (operation.partitions().size() == 1 ? "partition " : "partitions ")
                + operation.partitions().stream().map(Quoting::quote).collect(joining(", "));
    AlterDirective.OnPartitions.Verb verb = operation.verb();
    if (verb == AlterDirective.OnPartitions.Verb.TRUNCATE
        || verb == AlterDirective.OnPartitions.Verb.DISCARD) {
      destroys("deletes the rows of " + names);
    } else if (operation.table() != null) {
      ObjectName other = statement.resolve(operation.table());
      risks.add(
          new Risk(
              Risk.Kind.BREAKING,
              "swaps the rows of " + names + " with those of table " + other,
              Optional.empty()));
      if (ancestry.of(other).isPresent()) {
        risks.add(
            new Risk(
                Risk.Kind.MAY_FAIL,
                "rows of table " + other + " that do not belong in " + names,
                Optional.empty()));
      }
    }
  }
}
