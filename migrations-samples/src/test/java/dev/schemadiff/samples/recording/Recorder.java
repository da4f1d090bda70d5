package dev.schemadiff.samples.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Outline;
import dev.schemadiff.testing.Recordings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes down what a server holds, as a script of its SHOW CREATE statements. It leaves out only
 * what differs from run to run: our own account as the definer, and the STARTS that an event or a
 * SYSTEM_TIME partitioning takes from the clock.
 */
public final class Recorder {
  private static final Pattern REFUSAL = Pattern.compile("ERROR (\\d+) \\(\\w+\\) at line (\\d+)");

  private static final String HAS_OWN_COLLATION =
      "SELECT 1 FROM information_schema.schemata WHERE schema_name = DATABASE() AND"
          + " default_collation_name <> @@global.collation_server";

  private final Server server;
  private final StringBuilder script = new StringBuilder();

  private Recorder(Server server) {
    this.server = server;
  }

  /** Runs a schema on an empty server, and returns what came of it. */
  public static String record(Server server, String sql) {
    try {
      server.load(sql);
    } catch (Refused refused) {
      Matcher error = REFUSAL.matcher(refused.getMessage());
      if (!error.find()) {
        throw refused;
      }
      return "ERROR " + error.group(1) + " at line " + error.group(2) + "\n";
    }
    return describe(server, sql);
  }

  /** What a server holds that has just loaded {@code sql}. */
  public static String describe(Server server, String sql) {
    Recorder recorder = new Recorder(server);
    List<String> databases = new ArrayList<>(server.databases());
    // The database in which a script starts comes first, so that it needs no USE.
    if (databases.remove(Server.DATABASE)) {
      databases.add(0, Server.DATABASE);
    }
    databases.forEach(recorder::addDatabase);
    server.execute("USE " + Server.name(databases.get(0)));
    String script = recorder.script.toString().replaceAll(" DEFINER=`root`@`[^`]*`", "");
    return sql.matches("(?is).*\\bSTARTS\\b.*")
        ? script
        : script.replaceAll(" STARTS (TIMESTAMP)?'[^']*'", "");
  }

  /**
   * Fails unless a server has made of a schema what was recorded. Debian raises MariaDB's patch
   * release from time to time, and a later one may spell a table otherwise or refuse it with
   * another number. So a release other than the recorded one need agree only in outline.
   */
  public static void assertAsRecorded(String flavor, Case.Side side, String made) {
    String recorded = Recordings.of(side, flavor);
    UnaryOperator<String> form =
        Recordings.FLAVORS.contains(flavor)
            ? text -> text
            : text -> Recordings.isRefusal(text) ? "refused" : Outline.of(text);
    assertThat(form.apply(made))
        .as("%s on %s (record it anew with bin/test -Dtest=RecordCases -Dcase=NAME)", side, flavor)
        .isEqualTo(form.apply(recorded));
  }

  private void addDatabase(String database) {
    server.execute("USE " + Server.name(database));
    String creation = show("DATABASE", database).get(1);
    if (!database.equals(Server.DATABASE)) {
      script.append(creation + ";\nUSE " + Server.name(database) + ";\n");
    } else if (!server.column(HAS_OWN_COLLATION).isEmpty() || creation.contains(" COMMENT ")) {
      script.append(creation.replaceFirst("CREATE DATABASE `\\w+`", "ALTER DATABASE") + ";\n");
    }
    for (String name : relations("SEQUENCE")) {
      script.append(show("SEQUENCE", name).get(1) + ";\n");
    }
    for (String name : relations("BASE TABLE", "SYSTEM VERSIONED")) {
      script.append(show("TABLE", name).get(1) + ";\n");
    }
    addPrograms();
    addViews();
  }

  private List<String> relations(String... types) {
    return server.query("SHOW FULL TABLES").stream()
        .filter(row -> List.of(types).contains(row.get(1)))
        .map(row -> row.get(0))
        .sorted()
        .toList();
  }

  private void addPrograms() {
    List<List<String>> programs = new ArrayList<>();
    for (String query :
        List.of(
            "SELECT routine_type, routine_name FROM information_schema.routines"
                + " WHERE routine_schema = DATABASE() ORDER BY CONCAT(routine_type), 2",
            "SELECT 'TRIGGER', trigger_name FROM information_schema.triggers"
                + " WHERE trigger_schema = DATABASE() ORDER BY event_object_table,"
                + " CONCAT(event_manipulation), CONCAT(action_timing), action_order",
            "SELECT 'EVENT', event_name FROM information_schema.events"
                + " WHERE event_schema = DATABASE() ORDER BY 2")) {
      programs.addAll(server.query(query));
    }
    if (!programs.isEmpty()) {
      script.append("DELIMITER ;;\n");
      programs.forEach(program -> addProgram(program.get(0), program.get(1)));
      script.append("DELIMITER ;\n");
    }
  }

  /** A body is stored as it was written, and so must be read in the sql_mode of that time. */
  private void addProgram(String kind, String name) {
    List<String> row = show(kind, name);
    String text = row.get(kind.equals("EVENT") ? 3 : 2);
    if (server.column("SELECT @@global.sql_mode").contains(row.get(1))) {
      script.append(text + ";;\n");
    } else {
      script.append("SET sql_mode = '" + row.get(1) + "';;\n" + text + ";;\n");
      script.append("SET sql_mode = DEFAULT;;\n");
    }
  }

  /** Each view comes after the views whose names its text has. */
  private void addViews() {
    List<String> waiting = new ArrayList<>(relations("VIEW"));
    while (!waiting.isEmpty()) {
      String next =
          waiting.stream()
              .filter(view -> !usesAny(view, waiting))
              .findFirst()
              .orElse(waiting.get(0));
      script.append(show("VIEW", next).get(1) + ";\n");
      waiting.remove(next);
    }
  }

  private boolean usesAny(String view, List<String> views) {
    String text = show("VIEW", view).get(1);
    return views.stream()
        .anyMatch(other -> !other.equals(view) && text.contains(Server.name(other)));
  }

  private List<String> show(String kind, String name) {
    return server.query("SHOW CREATE " + kind + " " + Server.name(name)).get(0);
  }
}
