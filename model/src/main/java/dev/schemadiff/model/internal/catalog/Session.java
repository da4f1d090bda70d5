package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Span;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One connection: its variables, its current database and its temporary tables. */
public final class Session {
  private static final int MAX_CALL_DEPTH = 32;
  private static final Pattern TRUE = Pattern.compile("(?i)1|on|true");

  final Set<ObjectName> temporaryTables = new HashSet<>();
  final Map<String, Optional<String>> prepared = new HashMap<>();
  @Nullable String database;

  /** The variables of the routine that is running. */
  Map<String, Optional<Literal>> locals = new HashMap<>();

  private int callDepth;

  private final ServerSettings server;
  private final boolean described;
  private final Map<Variable, Literal> stock = new HashMap<>();

  /** A variable that is set from what cannot be known is empty here. */
  private Map<Variable, Optional<Literal>> variables = new HashMap<>();

  private Dialect dialect;
  private ZoneId zone;

  /** {@code described}: whether the session runs a server's own descriptions, as a dump does. */
  public Session(ServerSettings server, String database, boolean described) {
    this.server = server;
    this.database = database;
    this.described = described;
    dialect = Dialect.stock(server.flavor());
    zone = server.zone();
    Map.of(
            "sql_mode",
            dialect.mode().toString(),
            "foreign_key_checks",
            "1",
            "explicit_defaults_for_timestamp",
            server.explicitTimestamps() ? "1" : "0",
            "sql_generate_invisible_primary_key",
            "0",
            "restrict_fk_on_non_standard_key",
            "1",
            "time_zone",
            "SYSTEM",
            "default_storage_engine",
            "InnoDB",
            "character_set_client",
            "DEFAULT",
            "character_set_connection",
            "DEFAULT",
            "system_versioning_alter_history",
            "ERROR")
        .forEach(
            (name, value) -> {
              stock.put(new Variable(true, name), Literal.string(value));
              stock.put(new Variable(true, "global." + name), Literal.string(value));
            });
  }

  public Dialect dialect() {
    return dialect;
  }

  public CharacterSet clientCharset() {
    return CharacterSet.named(setting("character_set_client")).orElse(CharacterSet.UTF8MB4);
  }

  boolean isDescribed() {
    return described;
  }

  boolean isOn(String setting) {
    return TRUE.matcher(setting(setting)).matches();
  }

  Environment environment(@Nullable Consumer<String> explanations) {
    return new Environment(
        server.flavor(),
        dialect.mode(),
        isOn("explicit_defaults_for_timestamp"),
        isOn("sql_generate_invisible_primary_key"),
        zone,
        !setting("time_zone").equalsIgnoreCase("SYSTEM"),
        described,
        Engine.named(setting("default_storage_engine")).orElse(Engine.INNODB),
        explanations);
  }

  /** The variable's value. One that a user has never set is NULL. */
  Optional<Literal> get(Variable variable) {
    return variables.getOrDefault(
        variable,
        variable.system() ? Optional.ofNullable(stock.get(variable)) : Optional.of(Literal.NULL));
  }

  void set(Variable written, Optional<Literal> value, Span at) {
    Variable variable =
        written.equals(new Variable(true, "storage_engine"))
            ? new Variable(true, "default_storage_engine")
            : written;
    if (stock.containsKey(variable)) {
      if (value.isEmpty()) {
        throw at.error("schemadiff cannot work out this value of " + variable.name());
      }
      // Dumps that have been cut and pasted restore settings that they never saved.
      variables.put(
          variable,
          value.get().equals(Literal.NULL) || value.get().value().equalsIgnoreCase("DEFAULT")
              ? Optional.ofNullable(stock.get(variable))
              : value);
      refresh(at);
    } else {
      variables.put(variable, value);
    }
  }

  /** Runs a routine with its own variables. */
  void inCall(Map<String, Optional<Literal>> own, Span at, Runnable routine) {
    if (callDepth == MAX_CALL_DEPTH) {
      throw at.error("these calls are nested deeper than the limit of " + MAX_CALL_DEPTH);
    }
    Map<String, Optional<Literal>> outer = locals;
    locals = own;
    callDepth++;
    try {
      routine.run();
    } finally {
      locals = outer;
      callDepth--;
    }
  }

  /** Runs {@code action}, then puts every variable back. */
  void isolated(Span at, Runnable action) {
    Map<Variable, Optional<Literal>> saved = new HashMap<>(variables);
    try {
      action.run();
    } finally {
      variables = saved;
      refresh(at);
    }
  }

  private void refresh(Span at) {
    dialect =
        new Dialect(
            server.flavor(),
            SqlMode.parse(setting("sql_mode"), server.flavor()),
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
    return get(new Variable(true, name)).orElseThrow().value();
  }
}
