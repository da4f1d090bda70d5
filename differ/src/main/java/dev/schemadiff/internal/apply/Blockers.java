package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.live.Queries;
import java.sql.SQLException;
import java.util.List;

/**
 * Names the sessions that a statement is waiting for. Their own statements are never shown, as
 * these may hold passwords or users' data.
 */
final class Blockers {
  private static final int MOST_NAMED = 3;

  /** The holders of what the session waits for. MySQL 8 has this by default. */
  private static final String IN_PERFORMANCE_SCHEMA =
      """
      SELECT holder.processlist_id, held.object_name FROM performance_schema.threads waiter
      JOIN performance_schema.metadata_locks wanted
        ON wanted.owner_thread_id = waiter.thread_id AND wanted.lock_status = 'PENDING'
      JOIN performance_schema.metadata_locks held
        ON held.object_type = wanted.object_type AND held.object_schema <=> wanted.object_schema
        AND held.object_name <=> wanted.object_name AND held.lock_status = 'GRANTED'
      JOIN performance_schema.threads holder ON holder.thread_id = held.owner_thread_id
      WHERE waiter.processlist_id = %1$d AND holder.processlist_id <> %1$d
      GROUP BY 1, 2 ORDER BY MAX(holder.processlist_time) DESC\
      """;

  /** MariaDB's plugin metadata_lock_info lists the locks that are held, and not who waits. */
  private static final String IN_PLUGIN =
      """
      SELECT DISTINCT held.thread_id, held.table_name FROM information_schema.metadata_lock_info held
      WHERE held.thread_id <> %1$d AND held.table_schema = %2$s AND held.table_name = %3$s\
      """;

  /** Without either, it is most likely a transaction that is older than the wait. */
  private static final String OPEN_TRANSACTIONS =
      """
      SELECT session.id, NULL FROM information_schema.innodb_trx trx
      JOIN information_schema.processlist session ON session.id = trx.trx_mysql_thread_id
      WHERE session.id <> %1$d AND COALESCE(session.state, '') NOT LIKE 'Waiting for%%'
      ORDER BY session.db <=> %2$s DESC, trx.trx_started\
      """;

  /** LOCK TABLES and a query on a table outside InnoDB need no transaction. */
  private static final String SESSIONS_IN_DATABASE =
      """
      SELECT id, NULL FROM information_schema.processlist
      WHERE id NOT IN (%1$d, CONNECTION_ID()) AND db = %2$s
        AND COALESCE(state, '') NOT LIKE 'Waiting for%%'
      ORDER BY time DESC\
      """;

  private Blockers() {}

  /** Words such as "session 7 (app@web1, idle for 40 s) holds `orders`", asked during the wait. */
  static String of(Queries queries, Session waiting, String table) {
    for (String query :
        List.of(IN_PERFORMANCE_SCHEMA, IN_PLUGIN, OPEN_TRANSACTIONS, SESSIONS_IN_DATABASE)) {
      List<List<String>> found =
          rows(
              queries,
              query.formatted(
                  waiting.id(),
                  Queries.literal(waiting.database().database()),
                  Queries.literal(table)));
      if (!found.isEmpty()) {
        String sessions =
            found.stream()
                    .limit(MOST_NAMED)
                    .map(row -> describe(queries, row.get(0)))
                    .collect(joining(", "))
                + (found.size() > MOST_NAMED
                    ? " and " + (found.size() - MOST_NAMED) + " more"
                    : "");
        String object = found.get(0).get(1);
        boolean isCertain = query.equals(IN_PERFORMANCE_SCHEMA) || query.equals(IN_PLUGIN);
        return isCertain
            ? (object.equals("NULL") ? "it" : quote(object)) + " is held by " + sessions
            : "it is probably held by "
                + sessions
                + (query.equals(OPEN_TRANSACTIONS) ? ", in an open transaction" : "");
      }
    }
    return "the server does not show who holds it, for which the account needs PROCESS or SELECT ON"
        + " performance_schema.*";
  }

  static String describe(Queries queries, String id) {
    return "session "
        + id
        + rows(
                queries,
                "SELECT user, host, command, time FROM information_schema.processlist WHERE id = "
                    + Long.parseLong(id))
            .stream()
            .map(
                row ->
                    " (%s@%s, %s for %s s)"
                        .formatted(
                            row.get(0),
                            row.get(1),
                            row.get(2).equals("Sleep") ? "idle" : "in a statement",
                            row.get(3)))
            .findFirst()
            .orElse("");
  }

  /** A server has only some of these tables, and the account may read only some. */
  static List<List<String>> rows(Queries queries, String sql) {
    try {
      return queries.text(sql);
    } catch (SQLException e) {
      return List.of();
    }
  }
}
