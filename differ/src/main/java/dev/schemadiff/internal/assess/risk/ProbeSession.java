package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.flavor.Capability.MAX_STATEMENT_TIME;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.live.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;

/**
 * A connection that has been set up for {@link Probe}s: it can only read, and each query has a time
 * limit.
 */
public final class ProbeSession {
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

  private final Queries queries;

  private ProbeSession(Connection connection) {
    queries = new Queries(connection);
  }

  /** Changes the connection's session. */
  public static ProbeSession open(Connection connection, int seconds) throws SQLException {
    ProbeSession session = new ProbeSession(connection);
    connection.setNetworkTimeout(Runnable::run, 1000 * (seconds + GRACE_SECONDS));
    session.queries.execute("SET SESSION TRANSACTION READ ONLY");
    session.queries.execute(
        "SET sql_mode = 'ERROR_FOR_DIVISION_BY_ZERO', lock_wait_timeout = "
            + seconds
            + ", "
            + timeLimit(session.queries.version(), seconds));
    return session;
  }

  /** The number of rows, or words that begin with "at least 1". */
  public String count(Probe probe) throws SQLException {
    String count = queries.column(probe.sql()).get(0);
    return probe.evaluates() && count.equals("0") ? warned(queries).orElse(count) : count;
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
