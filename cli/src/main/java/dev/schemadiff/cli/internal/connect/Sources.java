package dev.schemadiff.cli.internal.connect;

import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.cli.internal.terminal.ProgressLine;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.frontend.LiveServer;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.InputStream;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns arguments into sources. */
public final class Sources {
  public static final String KINDS =
      "A file of SQL (also .gz), a folder, another tool's migrations, a Flyway folder or project"
          + " (also FOLDER@VERSION), - for the standard input, git:REV:PATH, a URL such as"
          + " mysql://user@host/db, or env:NAME for one in .schemadiff.properties.";

  /** A Flyway folder with a version after it, such as {@code db/migration@7}. */
  private static final Pattern VERSIONED = Pattern.compile("(?s)(.+)@(\\d[\\d._]*)");

  private final ConfiguredLibrary library;
  private final Flags flags;
  private final Console console;
  private final Environments environments;
  private final Connections connections;
  private final Map<Optional<String>, Sources> ofTargets = new ConcurrentHashMap<>();
  private boolean stdinTaken;

  public Sources(Flags flags, Console console) {
    this.library = libraryOf(flags, console);
    this.flags = flags;
    this.console = console;
    this.environments = new Environments(flags, console);
    this.connections = new Connections(environments, console);
  }

  private Sources(Sources others, ConfiguredLibrary library, Flags flags) {
    this.library = library;
    this.flags = flags;
    this.console = others.console;
    this.environments = others.environments;
    this.connections = others.connections;
  }

  private static ConfiguredLibrary libraryOf(Flags flags, Console console) {
    return new ConfiguredLibrary(flags, console.environment(), Map.of(), Map.of());
  }

  /** These sources as a review reads them; see {@link ConfiguredLibrary#forReview}. */
  public Sources forReview() {
    return new Sources(this, library.forReview(), flags);
  }

  /** These sources for one of a command's targets, which has the options of its own environment. */
  public Sources forTarget(ServerUrl url) {
    if (url.environment().isEmpty() || url.environment().equals(flags.environment())) {
      return this;
    }
    Flags own = environments.flags(url);
    return ofTargets.computeIfAbsent(
        url.environment(), name -> new Sources(this, libraryOf(own, console), own));
  }

  public Flags flags() {
    return flags;
  }

  /** The library, as the flags set it up. */
  public ConfiguredLibrary library() {
    return library;
  }

  /** The source that an argument names, which may be of any of the {@link #KINDS}. */
  public Source open(String argument) {
    if (argument.equals("-")) {
      return library.source("(stdin)", takeStdin());
    }
    Optional<ServerUrl> server = server(argument);
    if (server.isPresent()) {
      ServerUrl url = server.get();
      warnOfUnusedOptions(url);

      return connected(url, connection -> read(url, connection, true));
    }
    if (argument.isEmpty()) {
      throw Messages.error(Code.INVALID_SETTING, "a source's name is empty");
    }
    Matcher versioned = VERSIONED.matcher(argument);
    boolean git = argument.startsWith("git:");
    if (versioned.matches() && (git || !Files.exists(flags.resolve(argument)))) {
      return atVersion(versioned.group(1), versioned.group(2));
    }
    environments.requireNoBareName(argument);
    return git ? library.gitSource(argument) : library.source(flags.resolve(argument));
  }

  private void warnOfUnusedOptions(ServerUrl url) {
    List<String> unused = environments.of(url).map(Environment::optionsOfRun).orElse(List.of());
    if (!unused.isEmpty() && !url.environment().equals(flags.environment())) {
      flags.warn(
          Code.UNUSED_SETTING,
          "env:" + url.environment().orElseThrow(),
          "this run is about another database, so of this environment it does not use: "
              + String.join(", ", unused));
    }
  }

  /** The server that an argument names, if it names one. No command tells that by itself. */
  public Optional<ServerUrl> server(String argument) {
    if (environments.isNamedBy(argument)) {
      return Optional.of(environments.url(argument));
    }
    return Optional.of(argument).filter(ServerUrl::isUrl).map(ServerUrl::parse);
  }

  /** Refuses the name of an environment that lacks its {@code env:}. */
  public void requireNoBareEnvironment(String argument) {
    environments.requireNoBareName(argument);
  }

  /** Whether an argument is meant as a server, be it well formed or not. */
  public boolean isServer(String argument) {
    return environments.isNamedBy(argument) || ServerUrl.isUrl(argument);
  }

  /**
   * As {@link #server}, for a command or flag, such as {@code --live}, that can do nothing with a
   * file.
   */
  public ServerUrl requireServer(String argument, String asker) {
    environments.requireNoBareName(argument);
    return server(argument)
        .orElseThrow(
            () ->
                Messages.error(
                    Code.INVALID_SETTING,
                    asker + " needs a URL such as mysql://user@host/db, or env:NAME"));
  }

  /**
   * The URL to use for all connections of a run that writes. Of several hosts it has only the
   * primary. A read-only server is refused.
   */
  public ServerUrl toWrite(ServerUrl url) {
    return connections.toWrite(url);
  }

  /** For a URL of several hosts, {@link #toWrite}. One host is taken at its word, and not asked. */
  public ServerUrl primaryOf(ServerUrl url) {
    return url.hasSeveralHosts() ? toWrite(url) : url;
  }

  /**
   * What a connection really has, under the names of the mysql client's options: the user and
   * password, the host and port or the socket, and those for TLS if it is required.
   */
  public Map<String, String> clientOptions(ServerUrl url) {
    return connections.connector(url).clientOptions(connections.toRead(url));
  }

  private Source atVersion(String folder, String version) {
    return ConfiguredLibrary.atVersion(open(folder), version)
        .orElseThrow(
            () ->
                Messages.error(
                    Code.INVALID_SETTING,
                    folder + " is not a Flyway folder, so it has no version " + version));
  }

  public Source read(ServerUrl url, Connection connection, boolean showProgress) {
    try (ProgressLine progress = new ProgressLine(console, "objects of " + url)) {
      return LiveServer.read(
          url.toString(),
          connection,
          url.database().or(() -> environments.flags(url).value("--database")),
          showProgress ? progress::report : (done, total) -> {});
    }
  }

  /** Work on a connection. */
  public interface Visit<T> {
    T apply(Connection connection) throws SQLException;
  }

  public <T> T connected(ServerUrl url, Visit<T> visit) {
    try (Connection connection = connect(url)) {
      return visit.apply(connection);
    } catch (SQLException e) {
      throw LiveServer.failure(url.toString(), e);
    }
  }

  public Connection connect(ServerUrl url) {
    return connections.connector(url).open(connections.toRead(url));
  }

  /** A mode such as VERIFY_CA, if the URL, a flag or the option file requires encryption. */
  public Optional<String> sslMode(ServerUrl url) {
    return connections.connector(url).requiredSslMode(url);
  }

  private synchronized InputStream takeStdin() {
    if (stdinTaken) {
      throw Messages.error(Code.INVALID_SETTING, "only one source can be the standard input");
    }
    stdinTaken = true;
    return console.in();
  }
}
