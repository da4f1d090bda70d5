package dev.schemadiff.model.internal.live;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.parse.StatementParser;
import dev.schemadiff.model.internal.replay.Interpreter;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.Account;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ServerFacts;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A live database as a source: the answers that {@link LiveReader} got, which can be run on a
 * catalog without the connection.
 */
public final class LiveSource implements SchemaSource {
  private final String name;
  private final ServerFacts facts;
  private final Account account;
  private final List<ShowCreateAnswer> answers;

  /** The statements of {@link IdTableRows}. */
  private final List<String> idRows;

  private final Set<List<String>> notedSwaps;
  private final Map<ObjectKind, String> hidden;

  LiveSource(
      String name,
      ServerFacts facts,
      Account account,
      List<ShowCreateAnswer> answers,
      List<String> idRows,
      Set<List<String>> notedSwaps,
      Map<ObjectKind, String> hidden) {
    this.name = name;
    this.facts = facts;
    this.account = account;
    this.answers = answers;
    this.idRows = idRows;
    this.notedSwaps = notedSwaps;
    this.hidden = hidden;
  }

  static ServerFacts facts(Queries queries, Flavor flavor) throws SQLException {
    List<String> row =
        queries
            .text(
                "SELECT @@global.collation_server, @@global.time_zone, @@system_time_zone,"
                    + " @@lower_case_table_names,  TIMESTAMPDIFF(SECOND, UTC_TIMESTAMP(),"
                    + " CONVERT_TZ(UTC_TIMESTAMP(), '+00:00', @@global.time_zone))")
            .get(0);
    ZoneId zone;
    // The system's zone may be an abbreviation such as CEST. Then only its present offset is known.
    try {
      zone = ZoneId.of(row.get(1).equals("SYSTEM") ? row.get(2) : row.get(1));
    } catch (DateTimeException e) {
      zone =
          ServerSettings.approximateZone(
              ZoneOffset.ofTotalSeconds(
                  row.get(4).equals("NULL") ? 0 : Integer.parseInt(row.get(4))));
    }
    Map<ServerVariable, String> variables = new EnumMap<>(ServerVariable.class);
    queries
        .variables("GLOBAL", Stream.of(ServerVariable.values()).map(ServerVariable::id).toList())
        .forEach((name, value) -> variables.put(ServerVariable.named(name).orElseThrow(), value));
    return new ServerFacts(flavor, row.get(0), zone, !row.get(3).equals("0"), variables);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<Evidence> flavor() {
    return Optional.of(new Evidence(facts.flavor(), "from the server"));
  }

  @Override
  public Optional<ServerFacts> server() {
    return Optional.of(facts);
  }

  @Override
  public Optional<Account> account() {
    return Optional.of(account);
  }

  @Override
  public Map<ObjectKind, String> hiddenKinds() {
    return hidden;
  }

  @Override
  public boolean hasTrueNames() {
    return true;
  }

  @Override
  public boolean isDescription() {
    return true;
  }

  /** Each answer is one statement as it stands, so no delimiter is needed. */
  @Override
  public void runOn(Catalog catalog, Consumer<Diagnostic> warnings) {
    Flavor flavor = catalog.server().flavor();
    Session session = new Session(catalog.server(), Schema.UNNAMED, true);
    BiConsumer<String, String> run =
        (file, sql) ->
            Interpreter.execute(
                StatementParser.statement(
                    new SqlText(sql, session.dialect()).tokensAt(new Location(file, 1))),
                catalog,
                session);
    run.accept(
        name, "SET foreign_key_checks = 0, explicit_defaults_for_timestamp = 1, sql_mode = ''");
    String database = null;
    for (ShowCreateAnswer answer : answers) {
      if (!answer.database().equals(database)) {
        database = answer.database();
        catalog.execute(Located.nowhere(new UseDatabase(database)), session);
      }
      if (!SqlMode.parse(answer.mode(), flavor).equals(session.dialect().mode())) {
        run.accept(name, "SET sql_mode = '" + answer.mode() + "'");
      }
      catalog.withDatabaseCollation(
          answer.database(),
          answer.databaseCollation(),
          () -> run.accept(answer.name(), answer.sql()));
    }
    Session forRows =
        new Session(
            catalog.server().withVariables(ServerVariables.stock(flavor)), Schema.UNNAMED, true);
    for (String sql : idRows) {
      catalog
          .rows()
          .see(
              StatementParser.statement(
                  new SqlText(sql, forRows.dialect()).tokensAt(new Location(name, 1))),
              forRows,
              false);
    }
  }

  @Override
  public Set<List<String>> notedSwaps() {
    return notedSwaps;
  }
}
