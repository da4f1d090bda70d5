package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.NOCOPY_ALGORITHM;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The ALGORITHM and LOCK clauses that the user wants in each ALTER TABLE.
 *
 * @param predicted whether a clause that is null here gets the value that is predicted for the
 *     statement
 */
public record Demands(
    boolean predicted, @Nullable AlterAlgorithm algorithm, @Nullable AlterLock lock) {
  public static final Demands NONE = new Demands(false, null, null);

  public void requireKnownTo(Flavor flavor) {
    boolean lacksInstant = algorithm == AlterAlgorithm.INSTANT && !flavor.has(INSTANT_ALGORITHM);
    boolean lacksNocopy = algorithm == AlterAlgorithm.NOCOPY && !flavor.has(NOCOPY_ALGORITHM);
    if (lacksInstant || lacksNocopy) {
      throw Messages.error(Code.UNSUPPORTED_BY_FLAVOR, flavor + " has no ALGORITHM=" + algorithm);
    }
  }
}
