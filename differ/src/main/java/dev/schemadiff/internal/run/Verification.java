package dev.schemadiff.internal.run;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.drift.Differences;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.schema.Planner;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Passwords;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Builds the new schema on a server, then the old one with the plan run on it, and compares what
 * the server says of each.
 */
public final class Verification {
  private final Comparison comparison;
  private final Connection connection;
  private final Scratch scratch;
  private final ScratchStatements statements;

  /** A statement of the plan that the server has refused. */
  private static final class Rejected extends Exception {
    private static final long serialVersionUID = 1;
    private final String serverMessage;
    private final String sql;

    Rejected(String serverMessage, String sql) {
      this.serverMessage = serverMessage;
      this.sql = sql;
    }
  }

  private Verification(
      Comparison comparison, Connection connection, Scratch scratch, List<Schema> schemas) {
    this.comparison = comparison;
    this.connection = connection;
    this.scratch = scratch;
    statements =
        new ScratchStatements(scratch, new Queries(connection), comparison.flavor(), schemas);
  }

  /**
   * Returns what is wrong with the plan, a line each. {@code connections} opens another connection,
   * for cleaning up.
   */
  public static List<String> run(
      Migration migration, Connection connection, Supplier<Connection> connections)
      throws SQLException {
    Comparison comparison = migration.comparison();
    Selection selection = new Selection(comparison.options(), comparison.flavor(), warning -> {});
    List<Schema> schemas =
        Stream.of(comparison.old(), comparison.target())
            .map(schema -> selection.restrict(schema.withoutObjects(), schema))
            .toList();
    try (Scratch scratch = new Scratch(connection, connections)) {
      return new Verification(comparison, connection, scratch, schemas)
          .rehearse(schemas.get(0), schemas.get(1), migration.steps()).stream()
              .map(scratch::unmasked)
              .toList();
    }
  }

  private List<String> rehearse(Schema old, Schema target, List<Step> plan) throws SQLException {
    // An event that states no start takes the present, which must be the same both times.
    scratch.execute("SET timestamp = UNIX_TIMESTAMP(), sql_select_limit = 18446744073709551615");
    setVariables(ServerVariables.stock(comparison.flavor()));
    build(target, "NEW");
    SchemaSource wanted = describe();
    build(old, "OLD");
    setVariables(comparison.server().variables());
    try {
      execute(plan);
    } catch (Rejected e) {
      return List.of(
          ("the server refuses the plan: " + e.serverMessage + "\n" + e.sql).split("\n", -1));
    }
    Options exact =
        new Options.Builder()
            .build()
            .with(
                options -> {
                  options.toolTables = true;
                  options.allowEmpty = true;
                });
    return Differences.of(Comparison.of(describe(), wanted, exact)).stream()
        .flatMap(difference -> difference.sentences().stream())
        .toList();
  }

  /**
   * The schemas are built with stock variables, and the plan runs with those of the server that it
   * is for. This server's own play no part.
   */
  private void setVariables(ServerVariables wanted) throws SQLException {
    for (String sql : settings(new Queries(connection), wanted)) {
      scratch.execute(sql);
    }
  }

  /** The SET statements that a session needs to have these variables. */
  public static List<String> settings(Queries session, ServerVariables wanted) throws SQLException {
    List<String> settings = new ArrayList<>();
    Map<String, String> present =
        session.variables(
            "SESSION", Stream.of(ServerVariable.values()).map(ServerVariable::id).toList());
    for (ServerVariable variable : ServerVariable.values()) {
      String now = present.get(variable.id());
      String value = wanted.get(variable);
      if (now != null && variable.isIn(wanted.flavor()) && !variable.normalize(now).equals(value)) {
        settings.add("SET " + variable.id() + " = " + ServerVariable.sql(value));
      }
    }
    return settings;
  }

  private void build(Schema schema, String title) throws SQLException {
    scratch.clear();
    List<Step> steps = new ArrayList<>();
    Map<String, Database> databases = new LinkedHashMap<>(schema.databases());
    databases.putIfAbsent(Schema.UNNAMED, Database.empty(comparison.server().collation()));
    databases.forEach(
        (name, database) ->
            steps.add(
                Step.of(
                    new CreateDatabase(
                        name,
                        IfPresent.FAIL,
                        Definitions.database(database.asDeclared(), comparison.flavor())))));
    try {
      execute(steps);
      execute(Planner.creation(schema, comparison.server(), comparison.options(), true));
    } catch (Rejected e) {
      throw Messages.error(
          Code.REFUSED_BY_SERVER,
          "the server cannot build " + title + ": " + scratch.unmasked(e.serverMessage));
    }
  }

  private void execute(List<Step> steps) throws SQLException, Rejected {
    for (Step step : steps) {
      if (!(step.statement() instanceof CreateDatabase)) {
        scratch.execute("USE " + quote(scratch.nameFor(Schema.UNNAMED)));
      }
      for (String sql : statements.statements(step)) {
        try {
          scratch.execute(sql);
        } catch (SQLException e) {
          if (e.getErrorCode() <= 0) {
            throw e;
          }
          throw new Rejected(Queries.message(e), Passwords.mask(sql));
        }
      }
    }
  }

  private SchemaSource describe() throws SQLException {
    return LiveReader.read("(scratch)", connection, scratch.existing(), (done, total) -> {});
  }
}
