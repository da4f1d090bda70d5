package dev.schemadiff.cli.internal.connect;

import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.frontend.LiveServer;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The connections of a run. Each environment has a {@link Connector} of its own, so that its
 * password and certificate go to no other server.
 */
final class Connections {
  private final Environments environments;
  private final Console console;
  private final Map<Optional<String>, Connector> connectors = new HashMap<>();
  private final Map<ServerUrl, HostChoice> choices = new ConcurrentHashMap<>();

  /** By the prompt, so that -p asks once for all servers. */
  private final Map<String, String> typedPasswords = new HashMap<>();

  Connections(Environments environments, Console console) {
    this.environments = environments;
    this.console = console;
  }

  /** The URL with the one host to read from. */
  ServerUrl toRead(ServerUrl url) {
    return url.hasSeveralHosts() ? url.on(choice(url).toRead()) : url;
  }

  /** The URL with the one host to write to, which has just said that it is not read-only. */
  ServerUrl toWrite(ServerUrl url) {
    ServerUrl chosen = url.hasSeveralHosts() ? url.on(choice(url).toWrite()) : url;
    Role role = role(chosen);
    if (role == Role.READ_ONLY) {
      throw Messages.error(
          Code.SAFETY_GATE, chosen, "the server is read-only, as a replica is; name the primary");
    }
    if (role == Role.WRITABLE_REPLICA) {
      environments
          .flags(url)
          .warn(
              Code.CONNECTION,
              chosen.withoutDatabase(),
              "this server replicates from another, which will not get what is written here");
    }
    return chosen;
  }

  private HostChoice choice(ServerUrl url) {
    if (UnixSocket.inUrl(url).isPresent()) {
      throw Messages.error(
          Code.INVALID_SETTING, url, "a URL names a socket or several hosts, and not both");
    }
    return choices.computeIfAbsent(
        url.withoutDatabase(),
        server -> new HostChoice(server, this::role, environments.flags(url)));
  }

  private Role role(ServerUrl url) {
    try (Connection connection = connector(url).open(url)) {
      return Role.of(connection);
    } catch (SQLException e) {
      throw LiveServer.failure(url.toString(), e);
    }
  }

  synchronized Connector connector(ServerUrl url) {
    return connectors.computeIfAbsent(
        url.environment(),
        name -> {
          Flags flags = environments.flags(url);
          return new Connector(
              flags,
              console,
              typedPassword(flags, url),
              environments.of(url).flatMap(Environment::password));
        });
  }

  private Optional<String> typedPassword(Flags flags, ServerUrl url) {
    boolean isForAll = flags.withoutEnvironment().has("--ask-password");
    String prompt =
        isForAll ? "Password: " : "Password for env:" + url.environment().orElse("") + ": ";
    return flags.has("--ask-password")
        ? Optional.of(typedPasswords.computeIfAbsent(prompt, PasswordPrompt::ask))
        : Optional.empty();
  }
}
