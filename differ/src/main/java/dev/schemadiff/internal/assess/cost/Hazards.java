package dev.schemadiff.internal.assess.cost;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Table;

/** What a server would choose to do in place, and then fail at, leave undone, or do damage by. */
abstract class Hazards {
  final Costs costs;
  final Step step;
  final TableDiff diff;
  final Table before;
  final Table after;
  final Flavor flavor;

  /** {@code costs} has counted the statement's work. */
  Hazards(Costs costs) {
    this.costs = costs;
    step = costs.step;
    diff = costs.diff;
    before = costs.before;
    after = costs.after;
    flavor = costs.flavor;
  }

  abstract boolean exist();
}
