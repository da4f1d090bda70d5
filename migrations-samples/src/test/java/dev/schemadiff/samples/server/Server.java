package dev.schemadiff.samples.server;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A running server that belongs to the tests, which drop its databases at will. */
public final class Server {
  public static final String DATABASE = "tested";

  private static final Set<String> SYSTEM_DATABASES =
      Set.of("mysql", "sys", "information_schema", "performance_schema");

  /**
   * An ALTER that MySQL 5.7 refuses late may lose its table, and leave the files of its triggers.
   */
  private static final int LEFTOVER_FILES = 1010;

  private final String flavor;
  private final int port;
  private final Installation installation;
  private final Runnable restart;
  private Connection connection;

  /** {@code restart} starts it afresh on the same port. */
  Server(Installation installation, int port, Runnable restart) {
    this.restart = restart;
    this.flavor = installation.flavor();
    this.port = port;
    this.installation = installation;
  }

  public String flavor() {
    return flavor;
  }

  /** The flavor without its patch number, which Debian raises from time to time. */
  public String series() {
    return installation.series();
  }

  public int port() {
    return port;
  }

  public boolean isMariaDb() {
    return installation.isMariaDb();
  }

  public String jdbcUrl(String database) {
    return "jdbc:mariadb://127.0.0.1:"
        + port
        + "/"
        + database
        + "?user=root&allowPublicKeyRetrieval=true&tinyInt1isBit=false&yearIsDateType=false";
  }

  /** A URL for the command line. */
  public String url(String login, String database) {
    return "mysql://" + login + "@127.0.0.1:" + port + "/" + database;
  }

  public String url() {
    return url("root", DATABASE);
  }

  /** Starts afresh with what a script creates. */
  public Server load(String script) {
    reset();
    runScript(script, DATABASE);
    return this;
  }

  /** Makes an account afresh, with grants such as {@code SELECT ON tested.*}. */
  public void account(String name, String password, String... grants) {
    for (String host : List.of("localhost", "%")) {
      String user = "'" + name + "'@'" + host + "'";
      execute(
          "DROP USER IF EXISTS " + user,
          "CREATE USER " + user + " IDENTIFIED BY '" + password + "'");
      Stream.of(grants).forEach(grant -> execute("GRANT " + grant + " TO " + user));
    }
  }

  public boolean isUp() {
    try {
      DriverManager.getConnection(jdbcUrl("")).close();
      return true;
    } catch (SQLException e) {
      return false;
    }
  }

  /**
   * Leaves one empty database, which is current in a fresh session with the server's own settings.
   */
  public void reset() {
    if (!isUp()) {
      System.out.println(flavor + " is broken, and is started afresh");
      restart.run();
    }
    try {
      if (connection != null) {
        connection.close();
      }
      connection = DriverManager.getConnection(jdbcUrl(""));
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    clear();
  }

  /** Leaves one empty database, and keeps the session. */
  public void clear() {
    if (connection == null || isClosed()) {
      reset();
      return;
    }
    execute("SET foreign_key_checks = 0");
    try {
      databases().forEach(name -> execute("DROP DATABASE " + name(name)));
    } catch (Refused refused) {
      if (refused.code() != LEFTOVER_FILES) {
        throw refused;
      }
      shutDown();
      reset();
      return;
    }
    execute(
        "CREATE DATABASE " + DATABASE,
        "USE " + DATABASE,
        // A plan that is refused part of the way leaves its settings behind.
        "SET foreign_key_checks = 1, sql_mode = DEFAULT, time_zone = DEFAULT,"
            + " explicit_defaults_for_timestamp = DEFAULT"
            + (isMariaDb() ? ", system_versioning_alter_history = DEFAULT" : ""));
  }

  private void shutDown() {
    execute("SHUTDOWN");
    while (isUp()) {
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
  }

  private boolean isClosed() {
    try {
      return connection.isClosed();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public List<String> databases() {
    return column("SHOW DATABASES").stream()
        .filter(name -> !SYSTEM_DATABASES.contains(name))
        .toList();
  }

  public void execute(String... statements) {
    for (String statement : statements) {
      query(statement);
    }
  }

  public void execute(List<String> statements) {
    statements.forEach(this::query);
  }

  public List<String> column(String sql) {
    return query(sql).stream().map(row -> row.get(0)).toList();
  }

  public List<List<String>> query(String sql) {
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      List<List<String>> rows = new ArrayList<>();
      for (ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
          result != null && result.next(); ) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(String.valueOf(result.getString(i)));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new Refused(e.getErrorCode(), e.getMessage() + "\n" + sql);
    }
  }

  /** Runs a script through the stock client. */
  public void runScript(String script, String database, String... options) {
    Processes.Result result =
        Processes.run(
            command("mariadb", Stream.concat(Stream.of(options), Stream.of(database))), script);
    if (result.status() != 0) {
      Matcher error = Pattern.compile("(?m)^ERROR (\\d+).*").matcher(result.err());
      throw error.find()
          ? new Refused(Integer.parseInt(error.group(1)), error.group() + "\n" + script)
          : new Refused(0, result.err());
    }
  }

  /** A dump of these databases, without their rows, by the vendor's own tool. */
  public String dump(List<String> databases) {
    return dump(
        Stream.concat(
            Stream.of("--no-data", "--routines", "--events", "--skip-lock-tables", "--databases"),
            databases.stream()));
  }

  /**
   * Dumps {@link #DATABASE} with its rows. They may be any bytes, so they go straight to a file.
   */
  public void dumpWithRows(Path file) {
    dump(Stream.of("--result-file=" + file, DATABASE));
  }

  private String dump(Stream<String> arguments) {
    return Processes.run(
            isMariaDb()
                ? command("mariadb-dump", arguments)
                : command(program("mysqldump"), "--ssl-mode=DISABLED", arguments),
            "")
        .orThrow();
  }

  /** A program that came with the server, such as {@code mysql} or {@code mariadb}. */
  public Path program(String name) {
    return installation.base().resolve("bin").resolve(name);
  }

  /** The command line on which one of MariaDB's client programs on the PATH reaches this server. */
  public List<String> command(String tool, Stream<String> arguments) {
    return command(Processes.find(tool).orElseThrow(), "--skip-ssl", arguments);
  }

  private List<String> command(Path program, String withoutTls, Stream<String> arguments) {
    return Stream.concat(
            Stream.of(
                program.toString(),
                "--no-defaults",
                withoutTls,
                "--default-character-set=utf8mb4",
                "-h127.0.0.1",
                "-P" + port,
                "-uroot"),
            arguments)
        .toList();
  }

  public static String name(String text) {
    return "`" + text.replace("`", "``") + "`";
  }

  @Override
  public String toString() {
    return flavor;
  }
}
