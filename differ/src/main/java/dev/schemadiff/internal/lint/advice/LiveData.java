package dev.schemadiff.internal.lint.advice;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.risk.Probe;
import dev.schemadiff.internal.assess.risk.ProbeSession;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A database that has the old schema, which a review asks for the sizes of tables and for counts of
 * rows. It only reads.
 */
public final class LiveData {
  /** What {@link ProbeSession} changes. A server has only some of these. */
  private static final List<String> VARIABLES =
      List.of(
          "sql_mode",
          "lock_wait_timeout",
          "max_execution_time",
          "max_statement_time",
          "transaction_read_only",
          "tx_read_only");

  /** The longest time limit, a day, at which milliseconds still fit an int. */
  private static final long MOST_SECONDS = 86_400;

  /**
   * The answer to a probe.
   *
   * @param text the number, or why there is none
   */
  record Count(String text, boolean isKnown) {
    boolean isZero() {
      return text.equals("0");
    }
  }

  private final Connection connection;
  private final @Nullable String database;
  private final ProbeSession session;
  private final Map<ObjectName, Optional<TableSize>> sizes = new HashMap<>();
  private @Nullable SQLException failure;

  private LiveData(Connection connection, int seconds) throws SQLException {
    this.connection = connection;
    database = new Queries(connection).rows("SELECT DATABASE()").get(0).get(0);
    session = ProbeSession.open(connection, seconds);
  }

  /** Lends a connection to {@code work}, and then puts its session back as it was. */
  public static <T> T use(Connection connection, Duration timeLimit, Function<LiveData, T> work)
      throws SQLException {
    Queries queries = new Queries(connection);
    Map<String, String> saved = queries.variables("SESSION", VARIABLES);
    int networkTimeout = connection.getNetworkTimeout();
    try {
      LiveData live =
          new LiveData(
              connection, (int) Math.max(1, Math.min(MOST_SECONDS, timeLimit.toSeconds())));
      T result = work.apply(live);
      if (live.failure != null) {
        throw live.failure;
      }
      return result;
    } finally {
      if (!connection.isClosed()) {
        connection.setNetworkTimeout(Runnable::run, networkTimeout);
        queries.execute(
            saved.entrySet().stream()
                .map(
                    variable ->
                        variable.getKey()
                            + " = "
                            + (variable.getKey().equals("sql_mode")
                                ? Quoting.string(variable.getValue())
                                : variable.getValue()))
                .collect(joining(", ", "SET SESSION ", "")));
      }
    }
  }

  /** Null if the database lacks the table. */
  @Nullable TableSize size(ObjectName table) {
    return sizes.computeIfAbsent(table, this::readSize).orElse(null);
  }

  private Optional<TableSize> readSize(ObjectName table) {
    try {
      return Optional.ofNullable(TableSize.read(connection, database, List.of(table)).get(table));
    } catch (SQLException e) {
      failure = e;
      return Optional.empty();
    }
  }

  /** A count that times out, or that the account may not take, does not end the review. */
  Count count(Probe probe) {
    try {
      return new Count(session.count(probe), true);
    } catch (SQLException e) {
      return new Count("could not be counted: " + Queries.message(e), false);
    }
  }
}
