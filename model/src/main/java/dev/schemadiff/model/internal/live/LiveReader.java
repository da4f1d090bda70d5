package dev.schemadiff.model.internal.live;

import static dev.schemadiff.model.internal.flavor.Capability.INFORMATION_SCHEMA_FROM_DATA_DICTIONARY;
import static dev.schemadiff.model.internal.flavor.Capability.LIBRARIES;
import static dev.schemadiff.model.internal.flavor.Capability.SYSTEM_USER_PRIVILEGE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.BinaryDefaults;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.source.Account;
import dev.schemadiff.model.internal.source.ServerFacts;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks a server for the definitions of its objects, with SHOW CREATE. It returns all of them or
 * fails. If objects are created or dropped meanwhile, it starts again.
 */
public final class LiveReader {
  /** The table in which {@code apply} keeps its notes. Its other tables' names start so too. */
  public static final String NOTES_TABLE = "_schemadiff_apply";

  private static final int ATTEMPTS = 3;

  private static final List<String> SYSTEM_DATABASES =
      List.of("information_schema", "mysql", "performance_schema", "sys");

  /** The errors that mean that a listed object has since been dropped or replaced. */
  private static final Set<Integer> GONE = Set.of(1146, 1305, 1360, 1539, 1049, 1347, 4091, 4089);

  /** The errors that mean that the account lacks a privilege. */
  private static final Set<Integer> DENIED = Set.of(1044, 1142, 1143, 1227, 1345, 1370);

  private static final int LOCK_WAIT_TIMEOUT = 1205;
  private static final int INVALID_VIEW = 1356;

  private static final int CONNECTION_KILLED = 1927;

  /** Told how many objects have been read, of how many. */
  @FunctionalInterface
  public interface Progress {
    void report(int done, int total);
  }

  private record Listed(String database, ObjectKind kind, String name) {
    ObjectName full() {
      return new ObjectName(database, name);
    }
  }

  private final String source;
  private final Queries queries;
  private final Progress progress;
  private final Flavor flavor;
  private final List<String> idRows = new ArrayList<>();
  private final Map<ObjectKind, String> hidden = new EnumMap<>(ObjectKind.class);

  private LiveReader(String source, Queries queries, Progress progress) throws SQLException {
    this.source = source;
    this.queries = queries;
    this.progress = progress;
    String version = queries.version();
    flavor =
        Flavor.ofServerVersion(version)
            .orElseThrow(
                () ->
                    error(
                        Code.NOT_SUPPORTED,
                        "the server's version, " + version + ", is not one of MySQL or MariaDB"));
  }

  /**
   * Reads the given databases, or all but the server's own if there are none. The session is left
   * as it was.
   */
  public static LiveSource read(
      String source, Connection connection, List<String> databases, Progress progress) {
    Queries queries = new Queries(connection);
    try (ReadingSession session = new ReadingSession(queries)) {
      return new LiveReader(source, queries, progress).read(databases, session);
    } catch (SQLException e) {
      throw failure(source, e);
    }
  }

  /** The databases that are not the server's own. */
  public static List<String> databases(Queries queries) throws SQLException {
    return queries.column("SHOW DATABASES").stream()
        .filter(name -> !SYSTEM_DATABASES.contains(fold(name)))
        .sorted()
        .toList();
  }

  public static SchemaException failure(String source, SQLException e) {
    boolean lost =
        String.valueOf(e.getSQLState()).startsWith("08")
            || e.getErrorCode() <= 0
            || e.getErrorCode() == CONNECTION_KILLED;
    return Messages.serverError(
        Code.CONNECTION,
        source,
        e.getErrorCode(),
        (lost ? "the connection was lost or timed out: " : "") + Queries.message(e));
  }

  private LiveSource read(List<String> wanted, ReadingSession session) throws SQLException {
    ServerFacts facts = LiveSource.facts(queries, flavor);
    Grants grants = new Grants(queries.column("SHOW GRANTS"));
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      List<String> databases =
          wanted.isEmpty()
              ? databases(queries)
              : facts.lowerCaseNames() ? asStored(wanted) : wanted;
      List<ShowCreateAnswer> answers = new ArrayList<>();
      for (String database : databases) {
        answers.add(describeDatabase(database, grants));
      }
      List<Listed> objects = list(databases);
      idRows.clear();
      try {
        answers.addAll(describe(objects, session));
      } catch (SQLException e) {
        if (GONE.contains(e.getErrorCode())) {
          continue;
        }
        throw e;
      }
      if (objects.equals(list(databases))) {
        return new LiveSource(
            source,
            facts,
            account(grants, databases),
            List.copyOf(answers),
            List.copyOf(idRows),
            notedSwaps(objects),
            Map.copyOf(hidden));
      }
    }
    throw error(
        Code.UNREADABLE_SOURCE,
        "objects kept being created or dropped during " + ATTEMPTS + " attempts to read them");
  }

  private Set<List<String>> notedSwaps(List<Listed> objects) throws SQLException {
    Listed notes =
        objects.stream()
            .filter(
                object -> object.kind() == ObjectKind.TABLE && object.name().equals(NOTES_TABLE))
            .findFirst()
            .orElse(null);
    try {
      return notes == null
          ? Set.of()
          : Set.copyOf(
              queries.text(
                  "SELECT object, part FROM "
                      + notes.full()
                      + " WHERE topic = 'SWAP' AND value IN ('applied', 'finished')"));
    } catch (SQLException e) {
      if (DENIED.contains(e.getErrorCode()) || GONE.contains(e.getErrorCode())) {
        return Set.of();
      }
      throw e;
    }
  }

  /** Under lower_case_table_names, {@code Shop} finds database {@code shop}, but not its grants. */
  private List<String> asStored(List<String> wanted) throws SQLException {
    List<String> stored = queries.column("SHOW DATABASES");
    return wanted.stream()
        .map(name -> stored.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name))
        .toList();
  }

  private Account account(Grants grants, List<String> databases) throws SQLException {
    List<String> row =
        queries
            .text("SELECT CURRENT_USER(), @@log_bin AND NOT @@log_bin_trust_function_creators")
            .get(0);
    Map<String, Boolean> accounts = new HashMap<>();
    if (flavor.has(SYSTEM_USER_PRIVILEGE) && grants.seesAccounts()) {
      queries
          .text(
              "SELECT CONCAT(u.user, '@', u.host), g.priv IS NOT NULL FROM mysql.user u LEFT JOIN"
                  + " mysql.global_grants g ON g.user = u.user AND g.host = u.host AND g.priv ="
                  + " 'SYSTEM_USER'")
          .forEach(
              account -> accounts.put(Grants.asSql(account.get(0)), account.get(1).equals("1")));
    }
    return grants.account(row.get(0), row.get(1).equals("1"), databases, flavor, accounts);
  }

  private ShowCreateAnswer describeDatabase(String database, Grants grants) throws SQLException {
    String sql = queries.text("SHOW CREATE DATABASE " + quote(database)).get(0).get(1);
    String on = " ON " + quote(database) + ".*";
    if (!grants.seesTables(database)) {
      throw error(
          Code.MISSING_PRIVILEGE,
          "the account's grants may hide some of the tables; it needs SELECT" + on);
    }
    if (!grants.seesTriggers(database)) {
      hidden.put(ObjectKind.TRIGGER, "TRIGGER" + on);
    }
    if (!grants.seesRoutines(database, flavor)) {
      Stream.of(ObjectKind.FUNCTION, ObjectKind.PROCEDURE)
          .forEach(kind -> hidden.put(kind, Grants.routineGrant(flavor)));
    }
    return new ShowCreateAnswer(source, database, "", sql);
  }

  /**
   * Lists the objects that the account may read. Tables come before what needs them, and triggers
   * are in firing order.
   */
  private List<Listed> list(List<String> databases) throws SQLException {
    List<Listed> objects = new ArrayList<>();
    for (String database : databases) {
      listRelations(database, objects);
      listPrograms(database, objects);
      listEvents(database, objects);
    }
    return objects.stream()
        .filter(
            object ->
                !hidden.containsKey(
                    object.kind().isRoutine() ? ObjectKind.PROCEDURE : object.kind()))
        .sorted(Comparator.comparing(Listed::kind))
        .toList();
  }

  private void listRelations(String database, List<Listed> objects) throws SQLException {
    for (List<String> row : queries.text("SHOW FULL TABLES FROM " + quote(database))) {
      String type = row.get(1);
      if (!type.startsWith("TEMPORARY")) {
        ObjectKind kind =
            List.of("VIEW", "SEQUENCE").contains(type)
                ? ObjectKind.valueOf(type)
                : ObjectKind.TABLE;
        objects.add(new Listed(database, kind, row.get(0)));
      }
    }
  }

  private void listPrograms(String database, List<Listed> objects) throws SQLException {
    for (List<String> row :
        queries.text(
            "SELECT routine_type, routine_name FROM information_schema.routines WHERE "
                + isDatabase("routine_schema", database)
                + " ORDER BY 1, 2")) {
      objects.add(new Listed(database, routineKind(row.get(0), row.get(1)), row.get(1)));
    }
    if (flavor.has(LIBRARIES)) {
      for (String name :
          queries.column(
              "SELECT library_name FROM information_schema.libraries WHERE "
                  + isDatabase("library_schema", database)
                  + " ORDER BY 1")) {
        objects.add(new Listed(database, ObjectKind.LIBRARY, name));
      }
    }
    for (String name :
        queries.column(
            "SELECT trigger_name FROM information_schema.triggers WHERE "
                + isDatabase("trigger_schema", database)
                + " ORDER BY action_order, 1")) {
      objects.add(new Listed(database, ObjectKind.TRIGGER, name));
    }
  }

  /**
   * A condition that a column names the database. Before MySQL 8, and in MariaDB,
   * information_schema ignores letter case, so a second comparison keeps {@code Shop} apart from
   * {@code shop}.
   */
  private String isDatabase(String column, String database) {
    String equal = column + " = " + Queries.literal(database);
    return flavor.has(INFORMATION_SCHEMA_FROM_DATA_DICTIONARY)
        ? equal
        : equal + " AND (@@lower_case_table_names > 0 OR BINARY " + equal + ")";
  }

  private void listEvents(String database, List<Listed> objects) throws SQLException {
    try {
      queries.text("SHOW EVENTS FROM " + quote(database)).stream()
          .map(row -> row.get(1))
          .sorted()
          .forEach(name -> objects.add(new Listed(database, ObjectKind.EVENT, name)));
    } catch (SQLException e) {
      if (!DENIED.contains(e.getErrorCode())) {
        throw e;
      }
      hidden.put(ObjectKind.EVENT, "EVENT ON " + quote(database) + ".*");
    }
  }

  private ObjectKind routineKind(String type, String name) {
    return Stream.of(ObjectKind.values())
        .filter(kind -> kind.toString().equals(type))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    Code.NOT_SUPPORTED,
                    "schemadiff cannot compare " + fold(type) + " " + quote(name)));
  }

  /**
   * Tables are read first and apart, as their text must come unconverted; see {@link
   * ReadingSession#convertResults}.
   */
  private List<ShowCreateAnswer> describe(List<Listed> objects, ReadingSession session)
      throws SQLException {
    List<ShowCreateAnswer> answers = new ArrayList<>();
    for (boolean tables : List.of(true, false)) {
      session.convertResults(!tables);
      try {
        for (Listed object : objects) {
          if ((object.kind() == ObjectKind.TABLE) == tables) {
            answers.add(describe(object));
            progress.report(answers.size(), objects.size());
          }
        }
      } finally {
        session.convertResults(true);
      }
    }
    return answers;
  }

  private ShowCreateAnswer describe(Listed object) throws SQLException {

    String name = source + " " + object.kind().noun() + " " + object.name();
    try {
      return showCreate(object, name);
    } catch (SQLException e) {
      if (DENIED.contains(e.getErrorCode())) {
        throw unreadable(object);
      }
      if (e.getErrorCode() == LOCK_WAIT_TIMEOUT) {
        throw error(
            Code.UNREADABLE_SOURCE,
            object.kind().noun()
                + " "
                + object.full()
                + " is held by another session's metadata lock; try again when that has ended");
      }
      if (e.getErrorCode() == INVALID_VIEW) {
        return new ShowCreateAnswer(name, object.database(), "", brokenView(object));
      }
      throw e;
    }
  }

  private ShowCreateAnswer showCreate(Listed object, String name) throws SQLException {
    ObjectKind kind = object.kind();
    String show = "SHOW CREATE " + kind + " " + object.full();
    if (kind == ObjectKind.TABLE) {
      String definition = BinaryDefaults.decode(queries.bytes(show, 2));
      idRows.addAll(IdTableRows.read(object.full(), definition, queries));
      return new ShowCreateAnswer(name, object.database(), "", definition);
    }
    // After the name, a program's row has its sql_mode, an event's time zone, and then the text.
    List<@Nullable String> row = queries.rows(show).get(0);
    String sql = row.get(kind.isRelation() ? 1 : kind == ObjectKind.EVENT ? 3 : 2);
    if (sql == null) {
      throw unreadable(object);
    }
    String mode = kind.isRelation() ? "" : String.valueOf(row.get(1));
    String databaseCollation =
        kind == ObjectKind.FUNCTION || kind == ObjectKind.PROCEDURE ? row.get(5) : null;
    return new ShowCreateAnswer(name, object.database(), mode, sql, databaseCollation);
  }

  /**
   * SHOW CREATE may refuse a view whose tables have changed under it (error 1356). Its definition
   * is then put together from information_schema.
   */
  private String brokenView(Listed view) throws SQLException {
    List<String> row =
        queries
            .text(
                "SELECT view_definition, check_option, security_type FROM information_schema.views"
                    + " WHERE table_schema = "
                    + Queries.literal(view.database())
                    + " AND table_name = "
                    + Queries.literal(view.name()))
            .stream()
            .findFirst()
            .filter(found -> found.get(0).length() > "NULL".length())
            .orElseThrow(() -> unreadable(view));
    return "CREATE SQL SECURITY "
        + row.get(2)
        + " VIEW "
        + view.full()
        + " AS "
        + row.get(0)
        + (row.get(1).equals("NONE") ? "" : " WITH " + row.get(1) + " CHECK OPTION");
  }

  private SchemaException unreadable(Listed object) {
    String on = " ON " + quote(object.database()) + ".*";
    String grant =
        switch (object.kind()) {
          case VIEW -> "SELECT, SHOW VIEW" + on;
          case FUNCTION, PROCEDURE, LIBRARY, PACKAGE, PACKAGE_BODY -> Grants.routineGrant(flavor);
          case TRIGGER, EVENT -> object.kind() + on;
          case TABLE, SEQUENCE -> "SELECT" + on;
        };
    return error(
        Code.MISSING_PRIVILEGE,
        "the account can see "
            + object.kind().noun()
            + " "
            + object.full()
            + " but not read it; it needs "
            + grant);
  }

  private SchemaException error(Code code, String message) {
    return Messages.error(code, source, message);
  }
}
