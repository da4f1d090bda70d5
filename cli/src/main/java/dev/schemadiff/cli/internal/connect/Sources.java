package dev.schemadiff.cli.internal.connect;

import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.cli.internal.terminal.ProgressLine;
import dev.schemadiff.flyway.internal.history.FlywayFolders;
import dev.schemadiff.flyway.internal.history.Replay;
import dev.schemadiff.internal.settings.OptionsReader;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.tools.OtherTools;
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

  private final Flags flags;
  private final Console console;
  private @Nullable Connector connector;
  private boolean stdinTaken;

  public Sources(Flags flags, Console console) {
    this.flags = flags;
    this.console = console;
  }

  public SchemaSource open(String argument) {
    return OptionsReader.configured(find(argument), flags);
  }

  private SchemaSource find(String argument) {
    if (argument.equals("-")) {
      return OtherTools.orScripts(ScriptFile.ofStream("(stdin)", takeStdin()));
    }
    if (ServerUrl.isUrl(argument)) {
      ServerUrl url = ServerUrl.parse(argument);
      return connected(url, connection -> read(url, connection, true));
    }
    if (argument.isEmpty()) {
      throw Messages.error(Code.INVALID_SETTING, "a source's name is empty");
    }
    Matcher versioned = Pattern.compile("(?s)(.+)@(\\d[\\d._]*)").matcher(argument);
    boolean git = argument.startsWith("git:");
    if (versioned.matches() && (git || !Files.exists(flags.resolve(argument)))) {
      if (open(versioned.group(1)) instanceof Replay replay) {
        return replay.history().replayTo(versioned.group(2));
      }
      throw Messages.error(
          Code.INVALID_SETTING,
          versioned.group(1)
              + " is not a Flyway folder, so it has no version "
              + versioned.group(2));
    }
    if (git) {
      return GitSource.open(
          argument, console.directory().toAbsolutePath().normalize(), flyway()::source);
    }
    return flyway().source(flags.resolve(argument));
  }

  public FlywayFolders flyway() {
    return FlywayFolders.of(console.directory(), console.environment(), Map.of(), Map.of(), flags);
  }

  public SchemaSource read(ServerUrl url, Connection connection, boolean showProgress) {
    try (ProgressLine progress = new ProgressLine(console, "objects of " + url)) {
      return LiveReader.read(
          url.toString(),
          connection,
          url.database().or(() -> flags.value("--database")).stream().toList(),
          showProgress ? progress : (done, total) -> {});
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
      throw LiveReader.failure(url.toString(), e);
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
