package dev.schemadiff.internal.apply;

import dev.schemadiff.internal.script.Stopped;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Message;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks at the {@link Session} from outside, and cancels its statement. An account may do both to
 * its own sessions without any privilege.
 */
final class SecondConnection implements AutoCloseable {
  /** What the session is doing. */
  enum Activity {
    WORKING,
    WAITING,
    /** It runs no statement, or has ended. */
    IDLE,
    /** The server cannot be reached. */
    UNKNOWN
  }

  /** {@code stage} is in the server's words, with a percentage if it has one. */
  record Sight(Activity activity, String stage) {
    boolean isRunning() {
      return activity == Activity.WORKING || activity == Activity.WAITING;
    }
  }

  /** MySQL has this only if the DBA has turned on the instruments and consumers of stages. */
  private static final String PROGRESS_OF_STAGE =
      """
      SELECT FLOOR(100 * stage.work_completed / stage.work_estimated)
      FROM performance_schema.events_stages_current stage
      JOIN performance_schema.threads USING (thread_id)
      WHERE processlist_id = %d AND stage.work_estimated > 0\
      """;

  private static final String PROGRESS_IN_PROCESS_LIST =
      "SELECT FLOOR(progress) FROM information_schema.processlist WHERE id = %d AND max_stage > 0";

  private final Session session;
  private final List<String> progressQueries =
      new ArrayList<>(List.of(PROGRESS_IN_PROCESS_LIST, PROGRESS_OF_STAGE));
  private Connection connection;

  SecondConnection(Session session) throws SQLException {
    this.session = session;
    connection = session.connect();
    if (!queries()
        .column("SELECT " + session.lockHolder())
        .get(0)
        .equals(Long.toString(session.id()))) {
      close();
      throw new Stopped(
          Message.of(
              "a second connection does not see the lock of the first, so a proxy may be spreading"
                  + " them over several servers; connect to the primary itself"),
          List.of());
    }
  }

  private Queries queries() {
    return new Queries(connection);
  }

  Sight look() {
    try {
      if (connection.isClosed()) {
        connection = session.connect();
      }
      // After a restart of the server, another session may have the same id, but not the lock.
      List<List<String>> rows =
          queries()
              .text(
                  "SELECT COALESCE(state, '') FROM information_schema.processlist WHERE command <>"
                      + " 'Sleep' AND "
                      + isTheSession());
      if (rows.isEmpty()) {
        return new Sight(Activity.IDLE, "");
      }
      String state = rows.get(0).get(0);
      return state.matches("Waiting for (.* lock|table flush)")
          ? new Sight(Activity.WAITING, state)
          : new Sight(Activity.WORKING, state + percentage());
    } catch (SQLException | SchemaException e) {
      close();
      return new Sight(Activity.UNKNOWN, "the server cannot be reached on a second connection");
    }
  }

  private String isTheSession() {
    return "id = " + session.id() + " AND " + session.lockHolder() + " = " + session.id();
  }

  private String percentage() {
    while (!progressQueries.isEmpty()) {
      try {
        return queries().column(progressQueries.get(0).formatted(session.id())).stream()
            .map(percent -> ", " + percent + "%")
            .findFirst()
            .orElse("");
      } catch (SQLException e) {
        progressQueries.remove(0);
      }
    }
    return "";
  }

  String blockers(String table) {
    return Blockers.of(queries(), session, table);
  }

  /** Returns whether the server has taken the order. */
  boolean cancelStatement() {
    return kill("QUERY");
  }

  /** Ends a session whose client has gone, if the server has not noticed that. */
  void endSession() {
    if (!Blockers.rows(
            queries(), "SELECT id FROM information_schema.processlist WHERE " + isTheSession())
        .isEmpty()) {
      kill("CONNECTION");
    }
  }

  private boolean kill(String what) {
    try {
      queries().execute("KILL " + what + " " + session.id());
      return true;
    } catch (SQLException e) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      // It is of no further use either way.
    }
  }
}
