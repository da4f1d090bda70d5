package dev.schemadiff.cli.internal.connect;

import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.cli.internal.terminal.ProgressLine;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.frontend.LiveServer;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.InputStream;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns arguments into sources. */
public final class Sources {
  public static final String KINDS =
      "A file of SQL (also .gz), a folder, another tool's migrations, a Flyway folder or project"
          + " (also FOLDER@VERSION), - for the standard input, git:REV:PATH, or a URL such as"
          + " mysql://user@host/db.";

  /** A Flyway folder with a version after it, such as {@code db/migration@7}. */
  private static final Pattern VERSIONED = Pattern.compile("(?s)(.+)@(\\d[\\d._]*)");

  private final ConfiguredLibrary library;
  private final Flags flags;
  private final Console console;
  private @Nullable Connector connector;
  private boolean stdinTaken;

  public Sources(Flags flags, Console console) {
    this(new ConfiguredLibrary(flags, console.environment(), Map.of(), Map.of()), flags, console);
  }

  private Sources(ConfiguredLibrary library, Flags flags, Console console) {
    this.library = library;
    this.flags = flags;
    this.console = console;
  }

  /** These sources as a review reads them; see {@link ConfiguredLibrary#forReview}. */
  public Sources forReview() {
    return new Sources(library.forReview(), flags, console);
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
    return git ? library.gitSource(argument) : library.source(flags.resolve(argument));
  }

  /** The server that an argument names, if it names one. No command tells that by itself. */
  public Optional<ServerUrl> server(String argument) {
    return Optional.of(argument).filter(ServerUrl::isUrl).map(ServerUrl::parse);
  }

  /** The same for a command or flag, such as {@code --live}, that can do nothing with a file. */
  public ServerUrl requireServer(String argument, String asker) {
    return server(argument)
        .orElseThrow(
            () ->
                Messages.error(
                    Code.INVALID_SETTING, asker + " needs a URL such as mysql://user@host/db"));
  }

  /** The URL to use for all connections of a run that writes. A read-only server is refused. */
  public ServerUrl toWrite(ServerUrl url) {
    if (connected(
        url,
        connection ->
            new Queries(connection).column("SELECT @@read_only").get(0).matches("1|ON"))) {
      throw Messages.error(Code.SAFETY_GATE, url, "the server is read-only; name the primary");
    }
    return url;
  }

  /** The user, and the host and port or the socket, that a connection really has. */
  public Map<String, String> login(ServerUrl url) {
    return connector().login(url);
  }

  /** The password that a connection would send now. */
  public Optional<String> password(ServerUrl url) {
    return connector().password(url);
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
          url.database().or(() -> flags.value("--database")),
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
    return connector().open(url);
  }

  /** A mode such as VERIFY_CA, if the URL, a flag or the option file requires encryption. */
  public Optional<String> sslMode(ServerUrl url) {
    return connector().requiredSslMode(url);
  }

  private synchronized Connector connector() {
    if (connector == null) {
      connector = new Connector(flags, console);
    }
    return connector;
  }

  private synchronized InputStream takeStdin() {
    if (stdinTaken) {
      throw Messages.error(Code.INVALID_SETTING, "only one source can be the standard input");
    }
    stdinTaken = true;
    return console.in();
  }
}
