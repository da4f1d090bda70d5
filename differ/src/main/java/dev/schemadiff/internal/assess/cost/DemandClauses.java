package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.LOCK_WITH_INSTANT;
import static dev.schemadiff.model.internal.flavor.Capability.ONLINE_PARTITION_MAINTENANCE;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;
import java.util.stream.Stream;

/**
 * The ALGORITHM and LOCK clauses of a step: those that the user asks for, or a workaround needs.
 */
public final class DemandClauses {
  private DemandClauses() {}

  /** Whether the server takes them with this step. */
  public static boolean fit(Step step, Flavor flavor) {
    return step.diff() != null
        && (flavor.has(ONLINE_PARTITION_MAINTENANCE) || !step.maintainsPartitions());
  }

  public static List<String> of(Demands demands, Step step, Cost cost, Flavor flavor) {
    if (!fit(step, flavor)) {
      return List.of();
    }

    if (cost.forced() && demands.algorithm() != null && demands.algorithm() != cost.algorithm()) {
      throw Messages.error(
          Code.CANNOT_PLAN,
          "the change to table "
              + step.table().orElseThrow()
              + " needs ALGORITHM="
              + cost.algorithm());
    }
    AlterAlgorithm algorithm =
        demands.algorithm() == null && (demands.predicted() || cost.forced())
            ? cost.algorithm()
            : demands.algorithm();
    AlterLock lock =
        demands.lock() == null && demands.predicted() && algorithm == cost.algorithm()
            ? cost.lock()
            : demands.lock();
    // MySQL takes no LOCK with INSTANT, which needs none.
    boolean lockless = algorithm == AlterAlgorithm.INSTANT && !flavor.has(LOCK_WITH_INSTANT);
    return Stream.concat(
            Stream.ofNullable(algorithm).map(value -> "ALGORITHM=" + value),
            Stream.ofNullable(lockless ? null : lock).map(value -> "LOCK=" + value))
        .toList();
  }
}
