package dev.schemadiff.model.internal.rules;

import dev.schemadiff.model.internal.expr.Evaluator;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.text.Span;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The server and session in which a definition is read.
 *
 * @param explicitTimestamps explicit_defaults_for_timestamp
 * @param described whether the text is a server's own description of the table, as in a dump
 * @param zoneStated whether the source, rather than the user, has set the time zone
 */
public record Environment(
    Flavor flavor,
    SqlMode mode,
    boolean explicitTimestamps,
    boolean generatesPrimaryKeys,
    ZoneId zone,
    boolean zoneStated,
    boolean described,
    Engine defaultEngine,
    @Nullable Consumer<String> explanations) {

  public boolean has(Capability capability) {
    return flavor.has(capability);
  }

  /** Records a silent change, if anyone has asked for them. */
  public void explain(Span at, Supplier<String> change) {
    if (explanations != null) {
      explanations.accept(at.location() + ": " + change.get());
    }
  }

  public Evaluator evaluator() {
    return new Evaluator(zone, unknown -> Optional.empty());
  }
}
