package dev.schemadiff;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.internal.text.DeepStack;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A diff that is planned when its plan or its changes are first asked for. */
final class PlannedDiff implements Diff {
  private final Comparison comparison;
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
    return DeepStack.call(() -> SchemaChanges.of(comparison).all().isEmpty());
  }

  @Override
  public List<Change> changes() {
    return plan().changeViews().ofDiff();
  }

  @Override
  public synchronized Plan plan() {
    if (plan == null) {
      plan = new Plan(DeepStack.call(() -> Migration.of(comparison, false)));
    }
    return plan;
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return comparison.warnings();
  }
}
