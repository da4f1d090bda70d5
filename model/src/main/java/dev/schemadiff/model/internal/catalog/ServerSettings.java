package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.text.Span;
import dev.schemadiff.model.internal.text.TableNames;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * How the modelled server is configured.
 *
 * @param variables the global values, with which a session starts
 * @param collation the default for a database that is created without one
 */
public record ServerSettings(
    ServerVariables variables, Collation collation, ZoneId zone, TableNames names) {

  public Flavor flavor() {
    return variables.flavor();
  }

  public ServerSettings withVariables(ServerVariables others) {
    return new ServerSettings(others, collation, zone, names);
  }

  public ServerSettings withNames(TableNames other) {
    return new ServerSettings(variables, collation, zone, other);
  }

  public ServerSettings withoutRequiredPrimaryKeys() {
    return withVariables(
        variables.with(ServerVariable.SQL_REQUIRE_PRIMARY_KEY, ServerVariable.OFF, Span.NONE));
  }

  /** The name of a table or database as the server stores it. */
  public String stored(String name) {
    return names.stored(name);
  }

  /**
   * A zone of which only the present offset is known. That may be summer time, and so an hour off
   * at other dates. Its prefix {@code UT} tells it from an offset that is meant for all the year.
   */
  public static ZoneId approximateZone(ZoneOffset now) {
    return now.getTotalSeconds() == 0 ? now : ZoneId.ofOffset("UT", now);
  }

  public boolean hasApproximateZone() {
    return zone.getId().matches("UT[-+].*");
  }
}
