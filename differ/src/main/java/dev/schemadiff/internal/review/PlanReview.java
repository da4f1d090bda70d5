package dev.schemadiff.internal.review;

import dev.schemadiff.ReviewedStatement.Outcome;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.advice.Advice;
import dev.schemadiff.internal.lint.all.Linter;
import dev.schemadiff.internal.lint.change.AssessedStatement;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.internal.read.WindowUse;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The review of the plan between two schemas. */
final class PlanReview implements ChangeUnderReview {
  private final Linter linter;
  private final Comparison comparison;
  private final Migration plan;
  private final Side fresh;
  private final List<Finding> introduced;

  PlanReview(SchemaSource from, SchemaSource to, Linter linter) {
    this.linter = linter;
    comparison =
        Comparison.of(
            from, to, linter.options().with(options -> options.windows = WindowUse.ROLL_BOTH));
    plan = Migration.of(comparison, false);
    fresh = comparison.reading().sides().get(1);
    introduced = linter.introduced(comparison.reading().sides().get(0), fresh, comparison.server());
  }

  @Override
  public ServerSettings server() {
    return comparison.server();
  }

  @Override
  public Reviewed assess(Advice advice) {
    List<Finding> findings = new ArrayList<>(introduced);
    List<Reviewed.Entry> entries = new ArrayList<>();
    for (AssessedStatement assessed : advice.ofPlan(plan)) {
      Step step = plan.steps().get(entries.size());
      findings.addAll(assessed.findings());
      // A broken definition that the old side has too is no old sin if the plan creates it again.
      List<Finding> mistakes =
          RefusedDefinitions.of(
              step.statementChanges(), comparison::target, server(), comparison.options());
      for (Finding mistake : mistakes) {
        findings.removeIf(other -> RefusedDefinitions.areSame(mistake, other));
        findings.add(mistake);
      }
      entries.add(
          new Reviewed.Entry(
              definitionOf(step),
              plan.writer().sql(step),
              mistakes.isEmpty() ? Outcome.RUNS : Outcome.REFUSED,
              step.table().orElse(null),
              step.statementChanges(),
              assessed));
    }
    return new Reviewed(
        linter.settle(findings, fresh, server()).withWarnings(comparison.warnings()),
        entries,
        plan);
  }

  /** Where the new side defines the object that a step works on. */
  private @Nullable Location definitionOf(Step step) {
    Optional<? extends SchemaObject> object = step.table().flatMap(comparison.fresh()::table);
    for (Change change : step.changes()) {
      if (object.isEmpty() && change instanceof Change.OfObject whole) {
        object = comparison.fresh().find(whole.object().kind(), whole.name());
      } else if (object.isEmpty() && change instanceof Change.InTable part) {
        object = comparison.fresh().table(part.table());
      }
    }
    return object
        .map(found -> found.origin().location())
        .filter(location -> !location.equals(Span.NONE.location()))
        .orElse(null);
  }
}
