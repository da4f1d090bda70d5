package dev.schemadiff.internal.cost;

import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.NOCOPY_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.ONLY_NATIVE_PARTITIONING;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ALGORITHM and LOCK that statements are to ask for.
 *
 * @param predicted whether to ask for the predicted ones, where the others are null
 */
public record Demands(
    boolean predicted, Cost.@Nullable Algorithm algorithm, Cost.@Nullable Lock lock) {
  public static final Demands NONE = new Demands(false, null, null);

  /** Whether the grammar has a place for them. */
  public static boolean fit(Step step, Flavor flavor) {
    return step.edit() != null
        && (flavor.has(ONLY_NATIVE_PARTITIONING) || !step.maintainsPartitions());
  }

  public List<String> clauses(Step step, Flavor flavor) {
    if (equals(NONE) || !fit(step, flavor)) {
      return List.of();
    }
    Cost cost = Cost.of(step, flavor);
    Cost.Algorithm chosen = algorithm == null && predicted ? cost.algorithm() : algorithm;
    Cost.Lock held = lock == null && predicted && chosen == cost.algorithm() ? cost.lock() : lock;
    // MySQL takes no LOCK with INSTANT, which needs none.
    boolean lockless = chosen == Cost.Algorithm.INSTANT && !flavor.has(NOCOPY_ALGORITHM);
    return Stream.concat(
            Stream.ofNullable(chosen).map(value -> "ALGORITHM=" + value),
            Stream.ofNullable(lockless ? null : held).map(value -> "LOCK=" + value))
        .toList();
  }

  /** Fails if the flavor has no such algorithm. */
  public void requireKnownTo(Flavor flavor) {
    if ((algorithm == Cost.Algorithm.INSTANT && !flavor.has(INSTANT_ALGORITHM))
        || (algorithm == Cost.Algorithm.NOCOPY && !flavor.has(NOCOPY_ALGORITHM))) {
      throw new SchemaException("schemadiff: error: " + flavor + " has no ALGORITHM=" + algorithm);
    }
  }
}
