package dev.schemadiff.cli.internal.connect;

import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;
import java.util.Optional;

/** Tells whether a connection goes through a Unix socket, and through which. */
final class UnixSocket {
  private UnixSocket() {}

  /**
   * The drivers write {@code socket}, {@code unix_socket}, {@code localSocket} or {@code
   * socketPath}.
   */
  static boolean isNamedBy(String parameter) {
    return ClientOption.plain(parameter).matches("(unix|local)?socket(path)?");
  }

  static Optional<ClientOption> inUrl(ServerUrl url) {
    return url.parameters().stream()
        .filter(parameter -> isNamedBy(parameter.name()))
        .reduce((earlier, later) -> later);
  }

  /**
   * The socket that the URL names. Otherwise, as in the mysql client, the host localhost means the
   * socket of the option file, unless a port is given. A socket that fails is never replaced by
   * TCP: on a machine with two servers, the usual port can lead to the other one.
   */
  static Optional<ClientOption> meant(
      ServerUrl url, String host, List<ClientOption> defaults, Flags flags) {
    for (ClientOption parameter : url.parameters()) {
      if (parameter.key().matches("socketfactory|pipe")) {
        throw Messages.error(
            Code.CONNECTION,
            url,
            parameter + " cannot be used; give a host and port, or ?socket=PATH");
      }
    }
    if (inUrl(url).isPresent()) {
      return inUrl(url);
    }
    boolean tcp =
        ClientOption.last(defaults, "protocol")
            .filter(protocol -> protocol.value().equalsIgnoreCase("tcp"))
            .isPresent();
    Optional<ClientOption> socket =
        ClientOption.last(defaults, "socket")
            .filter(option -> host.equalsIgnoreCase("localhost") && !tcp);
    if (socket.isPresent() && url.host().port().isPresent()) {
      flags.warn(
          Code.UNUSED_SETTING,
          Messages.PROGRAM,
          socket.get()
              + " is not used, as the URL has a port; to say that TCP is meant, write 127.0.0.1 as"
              + " the host");
      return Optional.empty();
    }
    return socket;
  }
}
