package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.risk.BrokenPrograms;
import dev.schemadiff.internal.assess.risk.Probe;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.change.AssessedStatement;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The findings on the steps of a plan. They have no place, so each points at its table's
 * definition.
 */
final class PlanAdvice {
  private final Migration plan;
  private final List<Assessment> steps;
  private final Comparison comparison;
  private final @Nullable LiveData live;
  private final Map<Integer, List<BrokenPrograms.Breakage>> breakages;
  private final Map<ObjectName, ObjectName> oldNames = new HashMap<>();

  /** The queries that no step has taken yet, by their tables' old names. */
  private final Map<ObjectName, List<Probe>> probes;

  PlanAdvice(Migration plan, @Nullable LiveData live) {
    this.plan = plan;
    this.live = live;
    steps = plan.assessments();
    comparison = plan.comparison();
    breakages =
        BrokenPrograms.find(plan.steps(), comparison).stream()
            .collect(Collectors.groupingBy(BrokenPrograms.Breakage::position));
    comparison.renames().tables().forEach((from, to) -> oldNames.put(to, from));
    probes =
        live == null
            ? Map.of()
            : Probe.of(comparison, plan.steps()).stream()
                .collect(
                    Collectors.groupingBy(Probe::table, Collectors.toCollection(ArrayList::new)));
  }

  List<AssessedStatement> assess() {
    List<AssessedStatement> all = new ArrayList<>();
    for (Assessment step : steps) {
      all.add(assess(step, breakages.getOrDefault(all.size(), List.of())));
    }
    return all;
  }

  private AssessedStatement assess(Assessment assessed, List<BrokenPrograms.Breakage> broken) {
    Step step = assessed.step();
    // An UPDATE has no algorithm. A finding says what it locks.
    Cost cost = step.diff() != null ? assessed.cost() : null;
    Subject subject =
        step.table()
            .map(Subject::table)
            .or(() -> RiskFindings.subjectOf(step.changes()))
            .orElseGet(() -> Subject.database(Schema.UNNAMED));
    List<String> ofPrograms = broken.stream().map(BrokenPrograms.Breakage::reason).toList();
    List<Risk> others =
        assessed.risks().stream().filter(risk -> !ofPrograms.contains(risk.reason())).toList();
    String detail = WrittenStatement.fingerprint(plan.writer().sql(step));
    List<Finding> findings =
        Stream.concat(
                RiskFindings.of(
                        subject,
                        others,
                        comparison.target(),
                        assessed.cost(),
                        step.statementChanges())
                    .stream()
                    .map(finding -> finding.withDetail(detail)),
                broken.stream().map(ProgramBreakages::finding).distinct())
            .toList();
    ObjectName table =
        subject.kind().equals(Subject.DATABASE)
            ? null
            : oldNames.getOrDefault(subject.name(), subject.name());
    if (live == null || table == null) {
      return new AssessedStatement(assessed.risks(), cost, assessed.size(), findings);
    }
    boolean isStrict = comparison.server().variables().mode().isStrict();
    return new AssessedStatement(
        assessed.risks(),
        cost,
        step.table().isPresent() ? live.size(table) : null,
        CountedRows.into(findings, take(table, assessed), live, true, isStrict));
  }

  /**
   * A table's queries are for its whole change. Each goes to the step with that risk, or else to
   * the first with a risk of its kind.
   */
  private List<Probe> take(ObjectName table, Assessment step) {
    List<Probe> waiting = probes.getOrDefault(table, new ArrayList<>());
    List<Probe> taken =
        waiting.stream().filter(probe -> hasRisk(step, probe) || isFallback(step, probe)).toList();
    waiting.removeAll(taken);
    return taken;
  }

  private boolean isFallback(Assessment step, Probe probe) {
    return step.risks().stream().anyMatch(risk -> risk.kind() == probe.kind())
        && steps.stream()
            .noneMatch(
                other -> hasRisk(other, probe) && other.step().table().equals(step.step().table()));
  }

  private static boolean hasRisk(Assessment step, Probe probe) {
    return step.risks().stream().anyMatch(risk -> risk.reason().equals(probe.reason()));
  }
}
