package dev.schemadiff.model.internal.live;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Sets a session up so that SHOW CREATE gives the same text on any server, and puts it back when it
 * is closed.
 */
final class ReadingSession implements AutoCloseable {
  private static final int LOCK_WAIT_SECONDS = 10;
  private static final String UNLIMITED = "18446744073709551615";

  /** The values that reading needs, as SQL. A server has only some of these variables. */
  private static final Map<String, String> NEEDED =
      Map.of(
          // Modes such as ANSI and NO_TABLE_OPTIONS leave options out.
          "sql_mode", "''",
          "sql_quote_show_create", "ON",
          "sql_big_selects", "ON",
          // With this on, every table would seem to state its ROW_FORMAT.
          "show_create_table_verbosity", "OFF",
          "show_create_table_skip_secondary_engine", "OFF",
          "show_gipk_in_create_table_and_information_schema", "ON");

  private final Queries queries;
  private final StringJoiner restoring = new StringJoiner(", ", "SET ", "");
  private final String resultsCharset;

  ReadingSession(Queries queries) throws SQLException {
    this.queries = queries;
    List<@Nullable String> row =
        queries
            .rows("SELECT @@lock_wait_timeout, @@character_set_results, @@sql_select_limit LIMIT 1")
            .get(0);
    resultsCharset = row.get(1) == null ? "NULL" : "'" + row.get(1) + "'";
    restoring
        .add("lock_wait_timeout = " + row.get(0))
        .add("character_set_results = " + resultsCharset);
    StringJoiner setting = new StringJoiner(", ", "SET ", "");
    setting.add(
        "lock_wait_timeout = "
            + Math.min(LOCK_WAIT_SECONDS, Long.parseLong(String.valueOf(row.get(0)))));
    // sql_select_limit cuts SHOW VARIABLES short too, so it is lifted first.

    queries.execute("SET sql_select_limit = " + UNLIMITED);
    restoring.add("sql_select_limit = " + row.get(2));
    queries
        .variables("SESSION", NEEDED.keySet())
        .forEach(
            (name, value) -> {
              String saved = name.equals("sql_mode") ? "'" + value + "'" : value;
              if (!saved.equals(NEEDED.get(name))) {
                setting.add(name + " = " + NEEDED.get(name));
                restoring.add(name + " = " + saved);
              }
            });
    queries.execute(setting.toString());
  }

  /**
   * Sets whether the server converts results to the connection's character set. A binary default
   * survives only if the text of its table is left unconverted. Both NULL and binary ask for that,
   * but on binary MariaDB's driver closes the connection.
   */
  void convertResults(boolean converted) throws SQLException {
    queries.execute("SET character_set_results = " + (converted ? resultsCharset : "NULL"));
  }

  @Override
  public void close() throws SQLException {
    queries.execute(restoring.toString());
  }
}
