package dev.schemadiff;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.internal.lint.gate.CheckedMigration;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.internal.text.DeepStack;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A diff that is planned when its plan or its changes are first asked for. */
final class PlannedDiff implements Diff {
  private final Comparison comparison;
  private @Nullable CheckedMigration checked;
  private @Nullable Plan plan;

  PlannedDiff(Comparison comparison) {
    this.comparison = comparison;
  }

  @Override
  public Flavor flavor() {
    return comparison.flavor().published();
  }

  @Override
  public boolean isEmpty() {
    Comparison counted = counted();
    return DeepStack.call(() -> SchemaChanges.of(counted).all().isEmpty());
  }

  @Override
  public List<Change> changes() {
    return uncheckedPlan().changeViews().ofDiff();
  }

  @Override
  public synchronized Plan plan() {
    Plan planned = uncheckedPlan();
    requireNonNull(checked).orThrow();
    return planned;
  }

  /** The changes can be listed even if the server would refuse to make one. */
  private synchronized Plan uncheckedPlan() {
    if (plan == null) {
      checked =
          DeepStack.call(
              () -> CheckedMigration.of(Migration.of(comparison, false), comparison.options()));
      plan = new Plan(checked.migration());
    }
    return plan;
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return counted().warnings();
  }

  /** Only a plan tells which changes are destructive, and so are skipped. */
  private Comparison counted() {
    return comparison.options().skipsDestructive()
        ? uncheckedPlan().migration.comparison()
        : comparison;
  }
}
