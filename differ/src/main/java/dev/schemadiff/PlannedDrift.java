package dev.schemadiff;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.drift.Differences;
import dev.schemadiff.internal.lint.gate.CheckedMigration;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.view.DifferenceView;
import dev.schemadiff.model.Diagnostic;
import java.util.List;
import java.util.stream.Stream;

/** The drift of a comparison whose old schema is the actual one. */
record PlannedDrift(List<Difference> differences, Plan repair) implements Drift {
  static Drift of(Comparison comparison) {
    CheckedMigration checked =
        CheckedMigration.of(Migration.of(comparison, false), comparison.options());
    Plan repair = new Plan(checked.warned(), checked.refusals());
    List<Difference> differences =
        repair.isEmpty()
            ? List.of()
            : Stream.concat(
                    Differences.of(checked.migration().comparison()).stream(),
                    Differences.ofMissingRows(comparison, checked.migration().steps()).stream())
                .<Difference>map(DifferenceView::new)
                .toList();
    return new PlannedDrift(differences, repair);
  }

  @Override
  public boolean isEmpty() {
    return repair.isEmpty();
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return repair.diagnostics();
  }

  @Override
  public String toString() {
    return differences.toString();
  }
}
