package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.change.AssessedStatement;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a reviewer should know of each statement of a change: its risks and cost, what it
 * breaks, and a better form where there is one.
 */
public final class Advice {
  private final ServerSettings server;

  private final @Nullable LiveData live;

  /** {@code live} is null if no database is to be asked. */
  public Advice(ServerSettings server, @Nullable LiveData live) {
    this.server = server;
    this.live = live;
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
      WrittenCounts counts = live == null ? null : new WrittenCounts(statement, ancestry, live);
      ancestry.follow(statement);
      if (counts != null) {
        counts.report();
      }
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

  /** One assessment for each step of the plan between two schemas. */
  public List<AssessedStatement> ofPlan(Migration plan) {
    return new PlanAdvice(plan, live).assess();
  }
}
