package dev.schemadiff.model.internal.live;

import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A server's estimate of a table's rows, and of the bytes of its data and indexes. */
public record TableSize(long rows, long bytes) {
  /** The sizes of those of the tables that exist. {@code database} is that of unqualified names. */
  public static Map<ObjectName, TableSize> read(
      Connection connection, @Nullable String database, Collection<ObjectName> tables)
      throws SQLException {
    Map<ObjectName, TableSize> sizes = new HashMap<>();
    for (ObjectName table : tables) {
      new Queries(connection)
          .text(
              "SELECT COALESCE(table_rows, 0), COALESCE(data_length + index_length, 0) FROM information_schema.tables WHERE table_schema = "
                  + Queries.literal(String.valueOf(table.in(database).database()))
                  + " AND table_name = "
                  + Queries.literal(table.name()))
          .forEach(
              row ->
                  sizes.put(
                      table,
                      new TableSize(Long.parseLong(row.get(0)), Long.parseLong(row.get(1)))));
    }
    return sizes;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "about %,d rows, %,.1f MB", rows, bytes / 1e6);
  }
}
