package dev.schemadiff.internal.run;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Databases with fresh random names, which are removed on closing, and when the JVM is stopped. */
final class Scratch implements AutoCloseable {
  private final String prefix =
      "schemadiff_" + UUID.randomUUID().toString().replace("-", "").substring(0, 20) + "x";
  private final Map<String, String> names = new HashMap<>();
  private final Queries queries;
  private final Supplier<Connection> connections;
  private final Thread hook = new Thread(this::remove);
  private boolean removed;

  /** {@code connections} gives a new connection to the same server, in case the first is lost. */
  Scratch(Connection connection, Supplier<Connection> connections) {
    this.queries = new Queries(connection);
    this.connections = connections;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** The scratch database that stands for one of the user's. It need not exist. */
  String nameFor(String database) {
    return names.computeIfAbsent(database, unused -> prefix + names.size());
  }

  /** A message with the user's names for the databases. */
  String unmasked(String text) {
    return Pattern.compile(prefix + "\\d+")
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    names.entrySet().stream()
                        .filter(entry -> entry.getValue().equals(found.group()))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse("")));
  }

  synchronized void execute(String sql) throws SQLException {
    if (removed) {
      throw new SQLException("interrupted");
    }
    queries.execute(sql);
  }

  List<String> existing() throws SQLException {
    return existing(queries);
  }

  private List<String> existing(Queries on) throws SQLException {
    return on.column("SHOW DATABASES").stream().filter(name -> name.startsWith(prefix)).toList();
  }

  synchronized void clear() throws SQLException {
    clear(queries);
  }

  private void clear(Queries on) throws SQLException {
    on.execute("SET foreign_key_checks = 0");
    for (String name : existing(on)) {
      on.execute("DROP DATABASE IF EXISTS " + quote(name));
    }
    on.execute("SET foreign_key_checks = 1");
  }

  private synchronized void remove() {
    if (removed) {
      return;
    }
    removed = true;
    try (Connection fresh = connections.get()) {
      clear(new Queries(fresh));
    } catch (SQLException | SchemaException e) {
      throw Messages.error(
          Code.CONNECTION,
          "the scratch databases " + prefix + "* could not be removed: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    remove();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      /* The hook finds nothing left to do. */
    }
  }
}
