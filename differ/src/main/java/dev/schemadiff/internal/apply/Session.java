package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.run.Verification;
import dev.schemadiff.internal.script.Stopped;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.SettingName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/**
 * The connection on which the statements run. It holds the database's named lock, so the lock lasts
 * for as long as a statement does, even if this program is killed meanwhile.
 */
final class Session implements AutoCloseable {
  private static final int LONGEST_LOCK_NAME = 64;

  /** After so long, the server ends the session of a machine that has vanished, and its lock. */
  private static final int IDLE_SECONDS = 600;

  private final LiveDatabase database;
  private final ApplyOptions options;
  private final Listener listener;
  private final Cancellation cancellation;
  private Connection connection;
  private long id;

  Session(LiveDatabase database, ApplyOptions options, Listener listener, Cancellation cancellation)
      throws SQLException {
    this.database = database;
    this.options = options;
    this.listener = listener;
    this.cancellation = cancellation;
    connection = locked();
  }

  /** Takes the place of a connection that has been lost. */
  void reopen() throws SQLException {
    connection.close();
    connection = locked();
  }

  boolean isLost() {
    try {
      return !connection.isValid(options.lockSeconds());
    } catch (SQLException e) {
      return true;
    }
  }

  private Connection locked() throws SQLException {
    Connection opened = connect();
    try {
      Queries queries = new Queries(opened);
      id = Long.parseLong(queries.column("SELECT CONNECTION_ID()").get(0));
      lock(queries);
      queries.execute("USE " + quote(database.database()));
      return opened;
    } catch (SQLException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Another connection with the same limits, whatever the server's configuration says. */
  Connection connect() throws SQLException {
    // A server has only some of these.
    Map<String, Object> needed =
        Map.of(
            "lock_wait_timeout", options.lockSeconds(),
            "innodb_lock_wait_timeout", options.lockSeconds(),
            "wait_timeout", IDLE_SECONDS,
            "max_statement_time", 0,
            "information_schema_stats_expiry", 0,
            "foreign_key_checks", 1,
            "unique_checks", 1,
            "sql_safe_updates", 0,
            "time_zone", "@@GLOBAL.time_zone");
    Connection opened = database.connect();
    try {
      Queries queries = new Queries(opened);
      queries.execute("SET sql_select_limit = 18446744073709551615");
      queries.execute(
          queries.variables("SESSION", needed.keySet()).keySet().stream()
              .map(name -> name + " = " + needed.get(name))
              .collect(joining(", ", "SET SESSION ", "")));
      return opened;
    } catch (SQLException e) {
      opened.close();
      throw e;
    }
  }

  private void lock(Queries queries) throws SQLException {
    long deadline = System.nanoTime() + options.maxWait().toNanos();
    for (int tries = 0; !tryLock(queries, Math.min(tries, 1)); tries++) {
      String holder = queries.column("SELECT " + lockHolder()).get(0);
      String who = holder.equals("NULL") ? "" : ", in " + Blockers.describe(queries, holder);
      if (cancellation.isRequested() || System.nanoTime() - deadline >= 0) {
        throw new Stopped(
            Message.of("another apply is at work on database " + quote(database.database()) + who),
            List.of(
                Message.of(
                    "if that one was killed, its statement is still running on the server; ",
                    SettingName.MAX_WAIT,
                    " waits longer")));
      }
      if (tries == 1) {
        listener.notice("waiting for another apply on this database" + who);
      }
    }
  }

  private boolean tryLock(Queries queries, int seconds) throws SQLException {
    return queries
        .column("SELECT GET_LOCK(" + lockName() + ", " + seconds + ")")
        .get(0)
        .equals("1");
  }

  /** An expression for the id of the session that holds the named lock. */
  String lockHolder() {
    return "IS_USED_LOCK(" + lockName() + ")";
  }

  /** MySQL takes a lock's name as utf8mb3, so an unusual one is replaced by its digest. */
  private String lockName() {
    String prefix = "schemadiff.";
    String name = fold(database.database());
    boolean fits = name.matches("[\\w-]+") && prefix.length() + name.length() <= LONGEST_LOCK_NAME;
    return "'" + prefix + (fits ? name : Digests.of(List.of(name))) + "'";
  }

  /**
   * Gives the session the variables that the plan was made for. The driver adds IGNORE_SPACE and
   * STRICT_TRANS_TABLES to the sql_mode, for one, which the server would save with each routine.
   */
  void setVariables(ServerVariables wanted) throws SQLException {
    for (String sql : Verification.settings(queries(), wanted)) {
      queries().execute(sql);
    }
  }

  Connection connection() {
    return connection;
  }

  Queries queries() {
    return new Queries(connection);
  }

  /** As in the server's process list. */
  long id() {
    return id;
  }

  LiveDatabase database() {
    return database;
  }

  ApplyOptions options() {
    return options;
  }

  Listener listener() {
    return listener;
  }

  Cancellation cancellation() {
    return cancellation;
  }

  /** The lock is given up first, as the server may take a moment to notice the end. */
  @Override
  public void close() {
    try (Connection closing = connection) {
      new Queries(closing).execute("DO RELEASE_LOCK(" + lockName() + ")");
    } catch (SQLException e) {
      // The connection is gone, and the lock goes with it.
    }
  }
}
