package dev.schemadiff.model.internal.catalog;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Span;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One connection: its variables, its current database and its temporary tables. */
public final class Session {
  private static final int MAX_MISSING_VALUES = 3;

  /**
   * The system variables that are followed besides the {@link ServerVariable}s, with their initial
   * values.
   */
  private static final Map<String, String> OWN_SETTINGS =
      Map.of(
          "foreign_key_checks",
          "1",
          "time_zone",
          "SYSTEM",
          "character_set_client",
          "DEFAULT",
          "character_set_connection",
          "DEFAULT",
          "character_set_server",
          "DEFAULT",
          "collation_server",
          "DEFAULT",
          "system_versioning_alter_history",
          "ERROR");

  final Set<ObjectName> temporaryTables = new HashSet<>();
  @Nullable String database;
  private final Map<String, Value> userVariables = new HashMap<>();
  private final Map<String, Value> prepared = new HashMap<>();
  private final Deque<Diagnostic> missingValues = new ArrayDeque<>();

  private final ServerSettings server;
  private final boolean readsShowCreate;

  /** What the server's variables are when the session starts. */
  private final ServerVariables globals;

  /** The system variables that have been set. The value is empty if it cannot be known. */
  private Map<Variable, Optional<Literal>> variables = new HashMap<>();

  private ServerVariables settings;

  /** The mode with which the present script has started. */
  private SqlMode startingMode;

  private Dialect dialect;
  private ZoneId zone;

  /**
   * Opens a session with a current database.
   *
   * @param readsShowCreate whether it runs the output of SHOW CREATE, as from a dump, which is
   *     taken as it is
   */
  public Session(ServerSettings server, String database, boolean readsShowCreate) {
    this.server = server;
    this.database = database;
    this.readsShowCreate = readsShowCreate;
    // SHOW CREATE TABLE shows all that a table has. So variables that would add to it, such as
    // sql_generate_invisible_primary_key, are left at their stock values.
    globals =
        readsShowCreate
            ? server
                .variables()
                .only(ServerVariable.SQL_MODE, ServerVariable.EXPLICIT_DEFAULTS_FOR_TIMESTAMP)
            : server.variables();
    settings = globals;
    startingMode = settings.mode();
    dialect = new Dialect(server.flavor(), settings.mode(), null);
    zone = server.zone();
  }

  public Dialect dialect() {
    return dialect;
  }

  /**
   * Remembers that a Flyway placeholder without a value has gone into a variable. The error is
   * shown only if a later statement cannot be worked out.
   */
  public void noteMissingValue(Diagnostic error) {
    if (missingValues.size() == MAX_MISSING_VALUES) {
      missingValues.removeFirst();
    }
    missingValues.addLast(error);
  }

  /** The last few errors given to {@link #noteMissingValue}. */
  public List<Diagnostic> missingValues() {
    return List.copyOf(missingValues);
  }

  public boolean checksForeignKeys() {
    return isOn("foreign_key_checks");
  }

  /**
   * Starts the next script on the same connection. The current database and foreign_key_checks are
   * set; everything else stays as the last script left it.
   */
  public void beginScript(String current, boolean checksForeignKeys) {
    database = current;
    startingMode = settings.mode();
    variables.put(
        new Variable(true, "foreign_key_checks"),
        Optional.of(Literal.number(checksForeignKeys ? 1 : 0)));
  }

  public void forgetUserVariables() {
    userVariables.clear();
  }

  public CharacterSet clientCharset() {
    return CharacterSet.named(setting("character_set_client")).orElse(CharacterSet.UTF8MB4);
  }

  public Optional<String> currentDatabase() {
    return Optional.ofNullable(database);
  }

  public ZoneId zone() {
    return zone;
  }

  /** The variables such as {@code @a}, by their names in lower case. */
  public Map<String, Value> userVariables() {
    return userVariables;
  }

  /** The texts of the prepared statements, by their names in lower case. */
  public Map<String, Value> prepared() {
    return prepared;
  }

  /** Whether a system variable affects what statements mean, so that its value must be known. */
  public static boolean follows(Variable variable) {
    return OWN_SETTINGS.containsKey(variable.name())
        || ServerVariable.named(variable.name()).isPresent();
  }

  boolean readsShowCreate() {
    return readsShowCreate;
  }

  boolean isOn(String setting) {
    String value = setting(setting);
    return value.equals("1") || value.equalsIgnoreCase("on") || value.equalsIgnoreCase("true");
  }

  /** Whether the script has left sql_mode as it found it. */
  boolean hasServersMode() {
    return settings.mode().equals(startingMode);
  }

  /** What a database gets if it is created without a character set or collation. */
  public Collation serverCollation(Span at) {
    String collation = setting("collation_server");
    String charset = setting("character_set_server");
    CharsetSpec stated =
        !collation.equals("DEFAULT")
            ? CharsetSpec.NONE.withCollation(collation)
            : charset.equals("DEFAULT") ? CharsetSpec.NONE : CharsetSpec.NONE.withCharset(charset);
    return stated.resolve(server.collation(), settings.charsets(), at);
  }

  Environment environment(@Nullable Consumer<String> explanations) {
    return new Environment(
        settings,
        zone,
        !setting("time_zone").equalsIgnoreCase("SYSTEM"),
        readsShowCreate,
        explanations);
  }

  /** A system variable's value, if it is known. */
  public Optional<Literal> get(Variable variable) {
    Optional<Literal> assigned = variables.get(variable);
    if (assigned != null) {
      return assigned;
    }
    boolean global = variable.name().startsWith("global.");
    String name = variable.name().substring(global ? "global.".length() : 0);
    if (OWN_SETTINGS.containsKey(name)) {
      return Optional.of(Literal.string(OWN_SETTINGS.get(name)));
    }
    ServerVariables scope = global ? globals : settings;
    return ServerVariable.named(name)
        .map(
            known ->
                known.isSwitch()
                    ? Literal.number(scope.isOn(known) ? 1 : 0)
                    : Literal.string(scope.get(known)));
  }

  /**
   * Notes that the value of a system variable has become unknown. It must not be one that is
   * followed.
   */
  public void forget(Variable variable) {
    variables.put(variable, Optional.empty());
  }

  /** Sets a system variable. */
  public void set(Variable variable, Literal stated, Span at) {
    if (!follows(variable)) {
      variables.put(variable, Optional.of(stated));
      return;
    }
    Optional<ServerVariable> known = ServerVariable.named(variable.name());
    // A fragment of a dump may have SET sql_mode = @OLD_SQL_MODE without the line that saved it.
    // So NULL is read as DEFAULT.
    boolean resets = stated.equals(Literal.NULL) || stated.value().equalsIgnoreCase("DEFAULT");
    if (known.isPresent()) {
      if (known.get().isIn(server.flavor())) {
        settings =
            settings.with(known.get(), resets ? globals.get(known.get()) : stated.value(), at);
      }
    } else if (resets) {
      variables.remove(variable);
    } else {
      variables.put(variable, Optional.of(stated));
    }
    if (variable.name().equals("character_set_server")) {
      variables.remove(new Variable(true, "collation_server"));
    }
    refresh(at);
  }

  /** Switches the database and sql_mode. A routine runs in its own, and returns to its caller's. */
  public void enter(@Nullable String current, SqlMode mode, Span at) {
    database = current;
    if (!mode.equals(settings.mode())) {
      settings = settings.with(ServerVariable.SQL_MODE, mode.toString(), at);
      refresh(at);
    }
  }

  public SessionState state() {
    return new SessionState(
        new HashMap<>(userVariables),
        new HashMap<>(prepared),
        new HashSet<>(temporaryTables),
        new HashMap<>(variables),
        settings,
        database);
  }

  public void restore(SessionState state, Span at) {
    userVariables.clear();
    userVariables.putAll(state.userVariables());
    prepared.clear();
    prepared.putAll(state.prepared());
    temporaryTables.clear();
    temporaryTables.addAll(state.temporaryTables());
    variables = new HashMap<>(state.systemVariables());
    settings = state.settings();
    database = state.database();
    refresh(at);
  }

  /** Runs {@code action} in another sql_mode. */
  void inMode(SqlMode mode, Span at, Runnable action) {
    isolated(
        at,
        () -> {
          settings = settings.with(ServerVariable.SQL_MODE, mode.toString(), at);
          refresh(at);
          action.run();
        });
  }

  /** Runs {@code action}, then puts every system variable back. */
  public void isolated(Span at, Runnable action) {
    Map<Variable, Optional<Literal>> saved = new HashMap<>(variables);
    ServerVariables savedSettings = settings;
    try {
      action.run();
    } finally {
      variables = saved;
      settings = savedSettings;
      refresh(at);
    }
  }

  /** Works the dialect and the time zone out again from the variables. */
  private void refresh(Span at) {
    dialect =
        new Dialect(
            server.flavor(),
            settings.mode(),
            CharacterSet.named(setting("character_set_connection")).orElse(null));
    String name = setting("time_zone");
    try {
      zone =
          name.equalsIgnoreCase("SYSTEM")
              ? server.zone()
              : ZoneId.of(name.replaceFirst("^([-+])(\\d:)", "$10$2"));
    } catch (DateTimeException e) {
      throw at.error("unknown time zone " + Quoting.string(name));
    }
  }

  private String setting(String name) {
    Optional<Literal> assigned = variables.get(new Variable(true, name));
    return assigned == null
        ? requireNonNull(OWN_SETTINGS.get(name))
        : assigned.orElseThrow().value();
  }
}
