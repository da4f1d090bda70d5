package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.time.ZoneId;
import java.util.function.Function;

/**
 * How the modelled server is configured.
 *
 * @param collation the default for a database that is created without one
 * @param undeclared gives the collation of a database that a source uses without creating it
 */
public record ServerSettings(
    Flavor flavor,
    Collation collation,
    Function<String, Collation> undeclared,
    ZoneId zone,
    boolean lowerCaseNames,
    boolean explicitTimestamps) {
  public ServerSettings withUndeclared(Function<String, Collation> other) {
    return new ServerSettings(flavor, collation, other, zone, lowerCaseNames, explicitTimestamps);
  }

  /** The name of a table or database as the server stores it. */
  public String stored(String name) {
    return lowerCaseNames ? fold(name) : name;
  }
}
