package dev.schemadiff.internal.frontend;

import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.run.Verification;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.live.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** What the command line asks of a server, on a connection that it has opened from a URL. */
public final class LiveServer {
  private LiveServer() {}

  /**
   * Reads a database, or all but the server's own.
   *
   * @param name the source's name in messages
   * @param progress is told how many objects have been read, of how many
   */
  public static Source read(
      String name,
      Connection connection,
      Optional<String> database,
      BiConsumer<Integer, Integer> progress) {
    return Bridge.INSTANCE.source(
        LiveReader.read(name, connection, database.stream().toList(), progress::accept));
  }

  /** The databases whose names match a pattern such as {@code tenant_*}. */
  public static List<String> databases(Connection connection, String pattern) throws SQLException {
    return LiveReader.databases(new Queries(connection)).stream()
        .filter(NamePattern.glob(pattern).asMatchPredicate())
        .toList();
  }

  /** Whether {@link Plan#withTableSizes} has a table to ask about. */
  public static boolean needsTableSizes(Plan plan) {
    return !Bridge.INSTANCE.migration(plan).tables().isEmpty();
  }

  /** The flavor of a server with this {@code VERSION()}, if it is MySQL or MariaDB. */
  public static Optional<Flavor> flavor(String version) {
    return dev.schemadiff.model.internal.flavor.Flavor.ofServerVersion(version)
        .map(flavor -> flavor.published());
  }

  /**
   * Rehearses a plan in scratch databases, and returns what is wrong with it, a line each.
   *
   * @param reconnect opens another connection, to clean up if the first is lost
   */
  public static List<String> verify(
      Plan plan, Connection connection, Supplier<Connection> reconnect) throws SQLException {
    return Verification.run(Bridge.INSTANCE.migration(plan), connection, reconnect);
  }

  /** The error for a query that has failed on the server of this name. */
  public static SchemaException failure(String name, SQLException e) {
    return LiveReader.failure(name, e);
  }
}
