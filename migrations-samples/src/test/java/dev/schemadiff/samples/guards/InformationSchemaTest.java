package dev.schemadiff.samples.guards;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.replay.Interpreter;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.TableNames;
import dev.schemadiff.samples.server.OnEachServer;
import dev.schemadiff.samples.server.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;

/** What a query on information_schema gives in schemadiff is what it gives on a server. */
class InformationSchemaTest {
  private static final Path RESOURCES = Path.of("src/test/resources/guards");

  /**
   * Each line has a table, the columns that tell its rows apart, and the columns that must be
   * known. Any other column must be right or unknown.
   */
  private static final String TABLES =
      """
      schemata: schema_name: default_character_set_name default_collation_name
      tables: table_schema table_name: table_type engine table_collation table_comment
      columns: table_schema table_name column_name: ordinal_position column_key
      statistics: table_schema table_name index_name seq_in_index: non_unique column_name sub_part index_type nullable
      table_constraints: table_schema table_name constraint_name constraint_type: constraint_schema
      key_column_usage: table_schema table_name constraint_name column_name: referenced_table_name referenced_column_name
      referential_constraints: constraint_schema constraint_name: delete_rule update_rule unique_constraint_name
      check_constraints: constraint_schema constraint_name: constraint_catalog
      partitions: table_schema table_name partition_name subpartition_name: partition_method partition_description
      views: table_schema table_name: check_option security_type
      routines: routine_schema routine_name: routine_type routine_definition data_type
      triggers: trigger_schema trigger_name: event_object_table action_timing event_manipulation
      events: event_schema event_name: status interval_value
      """;

  private static final String UNKNOWN = "(unknown)";

  /** How {@link Server#query} gives NULL. */
  private static final String NULL = "null";

  private Catalog catalog;
  private Session session;

  @OnEachServer
  void valuesAreTheServers(Server server) throws IOException {
    load(server);
    List<String> queries = Files.readAllLines(RESOURCES.resolve("queries.sql"));
    assertSoftly(
        softly -> {
          for (String query : queries.subList(1, queries.size())) {
            softly.assertThat(answer(query)).as(query).isEqualTo(server.column(query).get(0));
          }
          for (String line : TABLES.lines().toList()) {
            String[] parts = line.split(": ", -1);
            List<String> key = List.of(parts[1].split(" ", -1));
            List<String> columns = columnsOf(parts[0], server);
            if (columns.isEmpty()) {
              continue;
            }
            String from =
                " FROM information_schema.%s WHERE %s = DATABASE()".formatted(parts[0], key.get(0));
            List<List<String>> rows =
                server.query(columns.stream().collect(joining("`, `", "SELECT `", "`")) + from);
            softly
                .assertThat(answer("SELECT COUNT(*)" + from))
                .as(from)
                .isEqualTo("" + rows.size());
            for (List<String> row : rows) {
              String where =
                  key.stream()
                      .map(name -> " AND " + name + " <=> " + sql(row.get(columns.indexOf(name))))
                      .collect(joining());
              boolean ofTable = parts[0].equals("columns") && !row.contains("glazes");
              for (int i = 0; i < columns.size(); i++) {
                String query = "SELECT `" + columns.get(i) + "`" + from + where;
                String answer = answer(query);
                boolean mustBeKnown =
                    List.of(parts[2].split(" ", -1)).contains(columns.get(i))
                        || (ofTable
                            && columns.get(i).matches("column_.*|.*_type|is_nullable|extra"));
                if (mustBeKnown || !UNKNOWN.equals(answer)) {
                  softly.assertThat(answer).as(query).isEqualTo(row.get(i));
                }
              }
            }
          }
        });
  }

  private void load(Server server) throws IOException {
    String script = Files.readString(RESOURCES.resolve("described.sql"));
    server.load(script);
    Flavor flavor = Flavor.parse(server.flavor());
    Collation collation =
        Collation.find(server.column("SELECT @@collation_database").get(0), flavor).orElseThrow();
    ServerSettings settings =
        new ServerSettings(
            ServerVariables.stock(flavor), collation, ZoneOffset.UTC, TableNames.AS_WRITTEN);
    catalog = new Catalog(settings, Assumptions.none(settings), warning -> {}, null);
    catalog.nameDefaultDatabase(Server.DATABASE, true);
    session = new Session(settings, Schema.UNNAMED, false);
    ScriptRun.run(ScriptFile.ofText("described.sql", script), catalog, session, warning -> {});
  }

  private static List<String> columnsOf(String table, Server server) {
    return server.column(
        "SELECT LOWER(column_name) FROM information_schema.columns WHERE table_schema ="
            + " 'information_schema' AND LOWER(table_name) = "
            + sql(table));
  }

  private String answer(String query) {
    try {
      return Interpreter.valueOf(
              Located.nowhere(new SqlText(query, session.dialect())), catalog, session)
          .orElse(NULL);
    } catch (Refusal refusal) {
      return refusal.isUnknowable() ? UNKNOWN : refusal.getMessage();
    }
  }

  private static String sql(String value) {
    return value.equals(NULL) ? "NULL" : "'" + value + "'";
  }
}
