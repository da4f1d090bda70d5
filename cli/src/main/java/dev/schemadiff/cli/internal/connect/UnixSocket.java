package dev.schemadiff.cli.internal.connect;

import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * Options that name a Unix socket. The mysql client uses one when the host is localhost, and
 * schemadiff connects only by TCP. On a machine with two servers, the usual port can then lead to
 * the other one, whose schema must not be compared by mistake.
 */
final class UnixSocket {
  private static final String URL_PARAMETERS = "(unix|local)?socket(path|factory)?|pipe";

  private UnixSocket() {}

  /**
   * Warns if the client would use a socket for this host, and returns the option that names it
   * unless the URL chooses the server by its port. A socket in the URL itself is an error.
   */
  static Optional<ClientOption> meant(
      ServerUrl url, String host, List<ClientOption> defaults, Flags flags) {
    for (ClientOption parameter : url.parameters()) {
      if (parameter.key().matches(URL_PARAMETERS)) {
        throw Messages.error(
            Code.CONNECTION,
            url,
            parameter + " cannot be used: schemadiff connects by TCP; give a host and port");
      }
    }
    boolean tcp =
        ClientOption.last(defaults, "protocol")
            .filter(protocol -> protocol.value().equalsIgnoreCase("tcp"))
            .isPresent();
    Optional<ClientOption> socket =
        ClientOption.last(defaults, "socket")
            .filter(option -> host.equalsIgnoreCase("localhost") && !tcp);
    socket.ifPresent(
        option ->
            flags.warn(
                Code.UNUSED_SETTING,
                Messages.PROGRAM,
                option
                    + " is not used: schemadiff connects by TCP; to say that this is meant, write"
                    + " 127.0.0.1 as the host"));
    return socket.filter(option -> url.port().isEmpty());
  }

  static void requireSameServer(ClientOption socket, ServerUrl url, Connection connection)
      throws SQLException {
    String own = String.valueOf(new Queries(connection).column("SELECT @@socket").get(0));
    if (!isSameFile(own, socket.value())) {
      throw Messages.error(
          Code.CONNECTION,
          url,
          "%s names %s, but the server that TCP reaches has the socket %s; put the port of the one that is meant in the URL"
              .formatted(socket, socket.value(), own));
    }
  }

  private static boolean isSameFile(String one, String other) {
    try {
      return Files.isSameFile(Path.of(one), Path.of(other));
    } catch (IOException | InvalidPathException absent) {
      return false;
    }
  }
}
