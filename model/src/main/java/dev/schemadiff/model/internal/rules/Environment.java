package dev.schemadiff.model.internal.rules;

import dev.schemadiff.model.internal.expr.Evaluator;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.CharsetDefaults;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.text.Span;
import java.time.ZoneId;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The server and session in which a definition is read.
 *
 * @param variables those of the session
 * @param described whether the text is a server's own description of the table, as in a dump
 * @param zoneStated whether the source, rather than the user, has set the time zone
 * @param explanations takes a line for each silent change, or is null if nobody has asked for them
 */
public record Environment(
    ServerVariables variables,
    ZoneId zone,
    boolean zoneStated,
    boolean described,
    @Nullable Consumer<String> explanations) {

  public Flavor flavor() {
    return variables.flavor();
  }

  public boolean has(Capability capability) {
    return flavor().has(capability);
  }

  public SqlMode mode() {
    return variables.mode();
  }

  public CharsetDefaults charsets() {
    return variables.charsets();
  }

  public boolean explicitTimestamps() {
    return variables.isOn(ServerVariable.EXPLICIT_DEFAULTS_FOR_TIMESTAMP);
  }

  public Engine defaultEngine() {
    String name = variables.get(ServerVariable.DEFAULT_STORAGE_ENGINE);
    return Engine.named(name).orElseGet(() -> new Engine(name));
  }

  /** Records a silent change, if anyone has asked for them. */
  public void explain(Span at, Supplier<String> change) {
    if (explanations != null) {
      explanations.accept(at.location() + ": " + change.get());
    }
  }

  public Evaluator evaluator() {
    return new Evaluator(zone);
  }
}
