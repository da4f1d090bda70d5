package dev.schemadiff.internal.view;

import dev.schemadiff.Change;
import dev.schemadiff.Risk;
import java.util.Optional;

/** The public form of a risk. */
record RiskView(Kind kind, String reason, Optional<Change> change) implements Risk {
  @Override
  public String toString() {
    return kind.name().replace('_', ' ') + ": " + reason;
  }
}
