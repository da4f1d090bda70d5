package dev.schemadiff.internal.view;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.ChangeTracer;
import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.internal.script.Assessment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The public form of a plan's changes, risks and costs, linked to each other. */
public final class ChangeViews {
  private final List<Assessment> assessments;
  private final List<dev.schemadiff.Change> ofDiff = new ArrayList<>();
  private final List<List<dev.schemadiff.Change>> ofSteps = new ArrayList<>();
  private final List<List<dev.schemadiff.Risk>> risksOfSteps = new ArrayList<>();

  /** A public change, and the list behind its {@code risks()}, which the steps fill. */
  private record Entry(dev.schemadiff.Change view, List<dev.schemadiff.Risk> risks) {}

  private final IdentityHashMap<Change, Entry> entries = new IdentityHashMap<>();

  private ChangeViews(List<Assessment> assessments) {
    this.assessments = assessments;
  }

  /** {@code assessments} are those of all the steps of the comparison's plan, in order. */
  public static ChangeViews of(Comparison comparison, List<Assessment> assessments) {
    ChangeViews views = new ChangeViews(assessments);
    SchemaChanges changes = SchemaChanges.of(comparison);
    PublicChanges converter = new PublicChanges(changes::table, comparison.flavor());
    for (Change change : changes.all()) {
      List<dev.schemadiff.Risk> risks = new ArrayList<>();
      Entry entry = new Entry(converter.of(change, Collections.unmodifiableList(risks)), risks);
      views.entries.put(change, entry);
      views.ofDiff.add(entry.view());
    }
    ChangeTracer tracer = new ChangeTracer(changes);
    assessments.forEach(assessment -> views.addStep(assessment, tracer));
    for (Change change : changes.all()) {
      if (change instanceof Change.ObjectDropped dropped) {
        tracer
            .container(dropped)
            .ifPresent(
                container -> views.entry(change).risks().addAll(views.entry(container).risks()));
      }
    }
    return views;
  }

  private Entry entry(Change change) {
    return requireNonNull(entries.get(change));
  }

  private void addStep(Assessment assessment, ChangeTracer tracer) {
    List<Change> changes = tracer.next(assessment.step().statementChanges());
    ofSteps.add(changes.stream().map(change -> entry(change).view()).toList());
    List<dev.schemadiff.Risk> risks = new ArrayList<>();
    for (Risk risk : assessment.risks()) {
      Optional<Entry> cause =
          Stream.concat(
                  risk.cause().stream().flatMap(change -> tracer.trace(change).stream()),
                  changes.stream())
              .findFirst()
              .map(this::entry);
      RiskView view =
          new RiskView(
              dev.schemadiff.Risk.Kind.valueOf(risk.kind().name()),
              risk.reason(),
              cause.map(Entry::view));
      risks.add(view);
      cause.ifPresent(entry -> entry.risks().add(view));
    }
    risksOfSteps.add(List.copyOf(risks));
  }

  /** The changes between the two schemas. */
  public List<dev.schemadiff.Change> ofDiff() {
    return Collections.unmodifiableList(ofDiff);
  }

  /** Those of {@link #ofDiff} that a step makes, in whole or in part, or prepares. */
  public List<dev.schemadiff.Change> ofStep(int step) {
    return ofSteps.get(step);
  }

  public List<dev.schemadiff.Risk> risksOfStep(int step) {
    return risksOfSteps.get(step);
  }

  public dev.schemadiff.Cost costOfStep(int step) {
    return new CostView(assessments.get(step).cost());
  }
}
