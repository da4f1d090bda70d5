package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.change.AssessedStatement;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import java.util.List;
import java.util.function.Predicate;

/**
 * Tells what a reviewer should know of each statement of a change: its risks and cost, what it
 * breaks, and a better form where there is one.
 */
public final class Advice {
  private final ServerSettings server;

  public Advice(ServerSettings server, Options options) {
    this.server = server;
  }

  /** One assessment for each statement of the new migrations, in their order. */
  public List<AssessedStatement> ofMigrations(List<ExecutedStatement> all) {
    if (all.isEmpty()) {
      return List.of();
    }
    List<WrittenStatement> statements = all.stream().map(WrittenStatement::new).toList();
    Schema old = all.get(0).before().get();
    Ancestry ancestry = new Ancestry(old);
    Schema end = all.get(all.size() - 1).after().get();
    for (WrittenStatement statement : statements) {
      new WrittenRisks(statement, ancestry, end).assess();
      advise(statement);
      ancestry.follow(statement);
    }
    ProgramBreakages.report(statements, old, end, server);
    CombinedAlters.report(statements, server);
    return statements.stream().map(WrittenStatement::assessed).toList();
  }

  private void advise(WrittenStatement statement) {
    TableDiff diff = statement.diff();
    if (diff == null) {
      return;
    }
    DirectiveRefusals.of(statement, diff).ifPresent(statement.findings::add);
    new ColumnAdvice(statement, diff, server).report();
    if (statement.isOnOldTable) {
      statement.findings.addAll(Pitfalls.of(statement));
      CheaperForms.of(statement, server).ifPresent(statement.findings::add);
    }
  }

  /** The findings on a step of the plan between two schemas. They have no place. */
  public AssessedStatement ofStep(Assessment assessed, Comparison comparison) {
    Step step = assessed.step();
    Cost cost =
        step.diff() != null || step.statement() instanceof FillColumn ? assessed.cost() : null;
    Subject subject =
        step.table()
            .map(Subject::table)
            .or(() -> RiskFindings.subjectOf(step.changes()))
            .orElseGet(() -> Subject.database(Schema.UNNAMED));
    Predicate<Change> isCreatedAgain =
        change ->
            change instanceof Change.ObjectDropped dropped
                && comparison.target().find(dropped.object().kind(), dropped.name()).isPresent();
    // The detail makes a baseline accept this statement only.
    List<Finding> findings =
        RiskFindings.of(subject, assessed.risks(), isCreatedAgain, cost, step.statementChanges())
            .stream()
            .map(
                finding ->
                    finding.withDetail(
                        Integer.toHexString(
                            new StatementPrinter(server.flavor())
                                .print(step.statement())
                                .hashCode())))
            .toList();
    return new AssessedStatement(assessed.risks(), cost, assessed.size(), findings);
  }
}
