package dev.schemadiff.internal.frontend;

import static dev.schemadiff.model.internal.flavor.Capability.MAX_STATEMENT_TIME;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Plan;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.risk.Probe;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.live.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A count of the rows that a plan would fail on, alter or discard for one reason. */
public final class RowCount {
  /** How much longer than the server's own limit the client waits for an answer. */
  private static final int GRACE_SECONDS = 5;

  /** Warnings of a SELECT that strict mode makes errors of an ALTER TABLE. */
  private static final Map<String, String> STRICT_ERRORS =
      Map.of(
          "1292", "a value that does not convert",
          "1365", "a division by zero",
          "1411", "an argument that a function refuses",
          "1441", "a date out of range",
          "3020", "the logarithm of a number that is not positive");

  private final Probe probe;
  private final Optional<String> database;

  private RowCount(Probe probe, Optional<String> database) {
    this.probe = probe;
    this.database = database;
  }

  /** The counts that must all be zero for the plan to keep every row as it is. */
  public static List<RowCount> allOf(Plan plan) {
    Migration migration = Bridge.INSTANCE.migration(plan);
    Comparison comparison = migration.comparison();
    return Probe.of(comparison, migration.steps()).stream()
        .map(probe -> new RowCount(probe, comparison.loneDatabase()))
        .toList();
  }

  /** The table, and which of its rows are counted. */
  public String description() {
    return probe.table() + ": " + probe.reason();
  }

  public String sql() {
    return probe.sql();
  }

  /**
   * Runs the query, and returns the number or a few words in its place. The connection's session is
   * changed, so it is of no further use.
   */
  public String take(Connection connection, int seconds) {
    Queries queries = new Queries(connection);
    try {
      connection.setNetworkTimeout(Runnable::run, 1000 * (seconds + GRACE_SECONDS));
      queries.execute("SET SESSION TRANSACTION READ ONLY");
      queries.execute(
          "SET sql_mode = 'ERROR_FOR_DIVISION_BY_ZERO', lock_wait_timeout = "
              + seconds
              + ", "
              + timeLimit(queries.version(), seconds));
      if (database.isPresent()) {
        queries.execute("USE " + quote(database.get()));
      }
      String count = queries.column(probe.sql()).get(0);
      return probe.evaluates() && count.equals("0") ? warned(queries).orElse(count) : count;
    } catch (SQLException e) {
      return "could not be counted: " + Queries.message(e);
    }
  }

  /** MariaDB limits a query in seconds, and MySQL in milliseconds under another name. */
  private static String timeLimit(String version, int seconds) {
    boolean inSeconds =
        Flavor.ofServerVersion(version)
            .filter(flavor -> flavor.has(MAX_STATEMENT_TIME))
            .isPresent();
    return inSeconds
        ? "max_statement_time = " + seconds
        : "max_execution_time = " + 1000L * seconds;
  }

  /** The warning's own text is left out, as it quotes a row's value. */
  private static Optional<String> warned(Queries queries) throws SQLException {
    return queries.text("SHOW WARNINGS").stream()
        .map(warning -> warning.get(1))
        .filter(STRICT_ERRORS::containsKey)
        .findFirst()
        .map(code -> "at least 1, by " + STRICT_ERRORS.get(code) + " (warning " + code + ")");
  }
}
