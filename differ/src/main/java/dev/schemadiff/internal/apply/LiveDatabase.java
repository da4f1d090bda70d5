package dev.schemadiff.internal.apply;

import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.Connection;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One database on a server.
 *
 * @param name for messages, so without a password
 * @param connections opens a connection, each time to the same server
 * @param login gives what an online tool needs to connect, under the names of the client's options
 */
public record LiveDatabase(
    String name,
    String database,
    Supplier<Connection> connections,
    Supplier<Map<String, String>> login) {
  Connection connect() {
    return connections.get();
  }

  /** The name of one of its objects, in full. */
  ObjectName nameOf(String object) {
    return new ObjectName(database, object);
  }
}
