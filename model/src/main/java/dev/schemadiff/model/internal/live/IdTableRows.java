package dev.schemadiff.model.internal.live;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the only rows that a schema cannot do without: those of the tables from which Hibernate
 * takes its ids. Such a table has the column {@code next_val}, and at most two others.
 */
final class IdTableRows {
  private static final int MAX_COLUMNS = 3;
  private static final int MAX_ROWS = 1000;

  private IdTableRows() {}

  /**
   * The statements that would give a table its present rows, or none if it is no such table or the
   * rows cannot be read now.
   */
  static List<String> read(ObjectName table, String definition, Queries queries)
      throws SQLException {
    // Without autocommit, a SELECT would leave a transaction open in the caller's session.
    if (!isIdTable(definition) || !queries.connection().getAutoCommit()) {
      return List.of();
    }
    List<List<String>> rows;
    try {
      rows = queries.text("SELECT * FROM " + table + " LIMIT " + MAX_ROWS);
    } catch (SQLException e) {
      // A lock or a lack of privilege is no reason not to read the schema.
      if (e.getErrorCode() <= 0) {
        throw e;
      }
      return List.of();
    }
    List<String> statements = new ArrayList<>();
    if (rows.size() < MAX_ROWS) {
      statements.add("DELETE FROM " + table);
    }
    for (List<String> row : rows) {
      statements.add(
          row.stream()
              .map(Quoting::string)
              .collect(joining(", ", "INSERT INTO " + table + " VALUES (", ")")));
    }
    return statements;
  }

  /** Other engines may keep their rows on another server. */
  private static boolean isIdTable(String definition) {
    return definition.contains("\n  `next_val` ")
        && definition.lines().filter(line -> line.startsWith("  `")).count() <= MAX_COLUMNS
        && definition.matches("(?s).*\n\\) ENGINE=(InnoDB|MyISAM|Aria)\\b.*");
  }
}
