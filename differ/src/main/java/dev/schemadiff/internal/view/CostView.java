package dev.schemadiff.internal.view;

import dev.schemadiff.Cost;
import java.util.Optional;

/** The public form of a cost. */
record CostView(dev.schemadiff.internal.assess.cost.Cost cost) implements Cost {
  @Override
  public Algorithm algorithm() {
    return Algorithm.valueOf(cost.algorithm().name());
  }

  @Override
  public Lock lock() {
    return Lock.valueOf(cost.lock().name());
  }

  @Override
  public boolean rebuilds() {
    return cost.rebuilds();
  }

  @Override
  public Optional<String> caveat() {
    return Optional.ofNullable(cost.caveat());
  }

  @Override
  public String toString() {
    return cost.toString();
  }
}
