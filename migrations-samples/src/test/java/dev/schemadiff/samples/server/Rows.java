package dev.schemadiff.samples.server;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The data on a server, in a form that a change of type leaves alone if it keeps the values. */
public record Rows(Map<String, Integer> counts, Map<String, List<String>> values) {
  public static Rows of(Server server, String database) {
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, List<String>> values = new TreeMap<>();
    for (String table : tables(server, database)) {
      String name = Server.name(database) + "." + Server.name(table);
      counts.put(table, Integer.parseInt(server.column("SELECT COUNT(*) FROM " + name).get(0)));
      for (List<String> column :
          counts.get(table) == 0 ? List.<List<String>>of() : writableColumns(server, name)) {
        String value =
            column.get(1).matches(".*(binary|blob|point|geom|bit).*")
                ? "TRIM(LEADING '0' FROM HEX(%s))"
                // A FLOAT shows fewer digits than it holds.
                : column.get(1).startsWith("float") ? "%s + 0e0" : "CONVERT(%s USING utf8mb4)";
        values.put(
            table + "." + column.get(0),
            server
                .column(
                    "SELECT "
                        + value.replace("%s", Server.name(column.get(0)))
                        + " FROM "
                        + name
                        + " WHERE NOT "
                        + Server.name(column.get(0))
                        + " <=> NULL")
                .stream()
                .map(text -> plain(text, column.get(1)))
                .sorted()
                .toList());
      }
    }
    return new Rows(counts, values);
  }

  public static List<String> tables(Server server, String database) {
    return server.query("SHOW FULL TABLES FROM " + Server.name(database)).stream()
        .filter(row -> !List.of("VIEW", "SEQUENCE").contains(row.get(1)))
        .map(row -> row.get(0))
        .toList();
  }

  /** The name and type of each column that is not generated. */
  public static List<List<String>> writableColumns(Server server, String table) {
    return server.query("SHOW COLUMNS FROM " + table).stream()
        .filter(row -> !row.get(5).matches(".*(VIRTUAL|STORED) GENERATED.*|.*ROW (START|END).*"))
        .toList();
  }

  private static String plain(String text, String type) {
    if (type.matches("((tiny|small|medium|big)?int|decimal|double|float)\\b.*")) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return type.matches("(date|time).*")
        ? text.replaceFirst("(\\.\\d*?)0+$", "$1")
            .replaceFirst("\\.$", "")
            .replaceFirst(" 00:00:00$", "")
        : text;
  }

  public static void deleteAll(Server server, String database) {
    server.execute("SET foreign_key_checks = 0, sql_mode = ''");
    for (String table : tables(server, database)) {
      String name = Server.name(database) + "." + Server.name(table);
      server.execute("DELETE FROM " + name);
      if (server
          .query("SHOW CREATE TABLE " + name)
          .get(0)
          .get(1)
          .contains("WITH SYSTEM VERSIONING")) {
        server.execute("DELETE HISTORY FROM " + name);
      }
    }
    server.execute("SET foreign_key_checks = 1, sql_mode = DEFAULT");
  }

  /** These rows under the names that their tables and columns are to have. */
  public Rows renamed(UnaryOperator<String> rename) {
    Rows moved = new Rows(new TreeMap<>(), new TreeMap<>());
    counts.forEach((table, count) -> moved.counts.put(rename.apply(table), count));
    values.forEach((column, list) -> moved.values.put(rename.apply(column), list));
    return moved;
  }

  /** How many rows the tables that remain have lost. */
  public int rowsLostIn(Rows later) {
    return counts.entrySet().stream()
        .mapToInt(
            table -> table.getValue() - later.counts.getOrDefault(table.getKey(), table.getValue()))
        .sum();
  }

  /** The columns that remain and lack a value that they had. */
  public List<String> columnsChangedIn(Rows later) {
    return values.keySet().stream()
        .filter(
            column ->
                !later
                    .values
                    .getOrDefault(column, values.get(column))
                    .containsAll(values.get(column)))
        .toList();
  }
}
