package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.cost.WrittenCosts;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.assess.risk.Risks;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.change.RowStatement;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.TableToPartition;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a hand-written statement its risks and cost. They are those that it would have in a plan,
 * less what the statements before it rule out: a table or column that they have added holds no old
 * data, and no code relies on it.
 */
final class WrittenRisks {
  private final WrittenStatement statement;
  private final Ancestry ancestry;

  /** The schema after the last new migration. */
  private final Schema end;

  WrittenRisks(WrittenStatement statement, Ancestry ancestry, Schema end) {
    this.statement = statement;
    this.ancestry = ancestry;
    this.end = end;
  }

  void assess() {
    TableDiff diff = statement.diff();
    if (diff != null && ancestry.of(diff.name()).isEmpty()) {
      return;
    }
    statement.isOnOldTable = diff != null;
    statement.cost = cost();
    statement.risks.addAll(RowRisks.of(statement, ancestry));
    for (Risk risk : Risks.of(statement.changes, statement.flavor())) {
      Change cause = risk.cause().orElse(null);
      if (cause == null || !isRuledOut(risk.kind(), cause)) {
        add(risk, cause);
      }
    }
    List<Finding> findings =
        RiskFindings.of(
            statement.subject(), statement.risks, end, statement.cost, statement.changes);
    for (Finding finding : findings) {
      statement.findings.add(
          statement.placed(
              finding.rule().equals(StatementRules.DESTRUCTIVE) ? asLoss(finding) : finding));
    }
  }

  private Finding asLoss(Finding finding) {
    return (onlyRewritesValues() ? finding.unsure() : finding)
        .withNote(
            "If that is meant, write above it: -- schemadiff:ignore "
                + finding.rule().name()
                + " REASON");
  }

  private @Nullable Cost cost() {
    if (statement.diff() != null) {
      return WrittenCosts.asWritten(statement.changes, statement.flavor());
    }
    RowStatement rows = statement.executed.rows();
    if (rows != null) {
      boolean locksRows = rows.reachesAllRows() && rows.verb() == RowStatement.Verb.UPDATE;
      return locksRows && rows.tables().stream().anyMatch(table -> ancestry.of(table).isPresent())
          ? Cost.OF_UPDATE
          : null;
    }
    return statement.optimizedTables().stream()
        .filter(table -> ancestry.of(table).isPresent())
        .flatMap(
            name ->
                statement
                    .executed
                    .before()
                    .get()
                    .table(name)
                    .map(table -> WrittenCosts.ofOptimize(name, table, statement.flavor()))
                    .stream())
        .max(Comparator.comparing(Cost::lock).thenComparing(Cost::algorithm))
        .orElse(null);
  }

  /** Adds a risk, as the session and the statement's own words turn it. */
  private void add(Risk risk, @Nullable Change cause) {
    boolean mayFail = risk.kind() == Risk.Kind.MAY_FAIL;
    if (mayFail
        && cause instanceof Change.OfForeignKey foreignKey
        && !statement.changes.checksForeignKeys()) {
      statement.findings.add(
          statement.placed(
              StatementRules.UNCHECKED_FOREIGN_KEY.finding(
                  statement.subject().foreignKey(foreignKey.part().name()),
                  "foreign_key_checks is off, so the server does not look for ",
                  risk.reason())));
    } else if (mayFail && statement.changes.says(AlterDirective.Word.IGNORE)) {
      statement.risks.add(
          new Risk(
              Risk.Kind.DESTRUCTIVE,
              "by IGNORE, deletes or alters " + risk.reason(),
              risk.cause()));
    } else {
      statement.risks.add(risk);
    }
  }

  private boolean isRuledOut(Risk.Kind kind, Change cause) {
    if (cause instanceof Change.OfColumn column) {
      return isRuledOutFor(kind, column);
    }
    if (cause instanceof Change.OfPart<?> part) {
      // No unique index or foreign key objects to a row with a NULL.
      return kind == Risk.Kind.MAY_FAIL
          && !(part instanceof Change.OfCheck)
          && ancestry
              .of(part.table())
              .filter(table -> columnsOf(part).stream().anyMatch(table::hasOnlyNulls))
              .isPresent();
    }
    if (cause instanceof Change.TableRenamed rename) {
      return ancestry.of(rename.oldName()).isEmpty();
    }
    if (cause instanceof Change.OfObject object) {
      // MariaDB's CONVERT TABLE … TO PARTITION keeps the rows of the table that it takes away.
      return object.object() instanceof Table
          ? ancestry.of(object.name()).isEmpty() || statement.changes.has(TableToPartition.class)
          : !ancestry.existed(object.object().kind(), object.name());
    }
    return cause instanceof Change.DatabaseDropped database && !ancestry.existed(database.name());
  }

  /** The columns, by their new names, whose values decide whether a change succeeds. */
  static List<String> columnsOf(Change change) {
    if (change instanceof Change.OfIndex index) {
      return index.part().shape().parts().stream()
          .flatMap(part -> Stream.ofNullable(part.column()))
          .toList();
    }
    if (change instanceof Change.OfForeignKey foreignKey) {
      return foreignKey.part().reference().columns();
    }
    if (change instanceof Change.OfCheck check) {
      return List.copyOf(check.part().condition().columns());
    }
    return change instanceof Change.OfKeptColumn column
        ? List.of(column.after().name())
        : List.of();
  }

  private boolean isRuledOutFor(Risk.Kind kind, Change.OfColumn change) {
    Ancestry.OldTable table = ancestry.of(change.table()).orElse(null);
    if (table == null || change instanceof Change.ColumnAdded) {
      return false;
    }
    String name =
        (change instanceof Change.OfKeptColumn kept ? kept.before() : change.column()).name();
    // This is where a column becomes NOT NULL, and where an INSERT must then name it.
    boolean isRedefined = change instanceof Change.ColumnRedefined;
    return switch (kind) {
      case DESTRUCTIVE -> !table.isOldColumn(name);
      case BREAKING -> !table.isOldColumn(name) && !isRedefined;
      case MAY_FAIL ->
          change.column().generation() == null
              && (isRedefined ? table.isFilled(name) : table.hasOnlyNulls(name));
    };
  }

  /** {@code UPDATE users SET email = LOWER(email)} is meant for every row, and may lose nothing. */
  private boolean onlyRewritesValues() {
    RowStatement rows = statement.executed.rows();
    return rows != null
        && rows.verb() == RowStatement.Verb.UPDATE
        && rows.tables().stream()
            .flatMap(name -> ancestry.of(name).stream())
            .flatMap(table -> RowRisks.overwritten(statement, table).stream())
            .allMatch(Update.Assigned::readsItself);
  }
}
