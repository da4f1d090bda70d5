package dev.schemadiff.samples.generated;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.Step;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.samples.server.Description;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lets a server judge what schemadiff makes of generated schemas. A fault is an {@link
 * AssertionError} whose first word says its kind.
 */
record Referee(Server server, Planner planner) {
  /** The refusals that the manual says the catalog does not model. */
  private static final Set<Integer> LEFT_TO_SERVER =
      Stream.of(
              // They depend on the server's settings: history, the binary log, InnoDB's strict mode
              // and page size.
              Set.of(4119, 1674, 1478, 1031, 1118, 1660),
              // They depend on how a patch release carries out a change under a foreign key.
              Set.of(1832, 1833, 1846, 1553, 1830, 1025),
              // They depend on the types in an expression or a conversion.
              Set.of(1210, 1416, 1901, 4078, 4079, 1267, 1486, 1292))
          .flatMap(Set::stream)
          .collect(Collectors.toSet());

  /** What is judged: schemadiff, or a broken copy of it. */
  interface Planner {
    Script plan(String from, String to);
  }

  /**
   * The statements of a plan, and its text with the comments that mark its risks.
   *
   * @param steps the statements that change something, with their workarounds
   */
  record Script(List<String> statements, String text, List<Step> steps) {
    @Override
    public String toString() {
      return text;
    }
  }

  Referee(Server server) {
    this(server, planner(SchemaDiff.create().withFlavor(server.flavor())));
  }

  static Planner planner(SchemaDiff diff) {
    return (from, to) -> {
      try {
        Plan plan = diff.diff(Source.ofText("old", from), Source.ofText("new", to));
        return new Script(plan.statements(), plan.toSql(), plan.steps());
      } catch (RuntimeException e) {
        throw new AssertionError("unplanned: " + e.getMessage() + "\n" + from + "\n" + to, e);
      }
    };
  }

  /**
   * Returns false if the server refuses or garbles one of the schemas, so that there is nothing to
   * judge.
   */
  boolean judge(Pair pair) {
    Optional<Outcome> outcome = judgePlans(pair);
    outcome.ifPresent(
        reached ->
            new ClauseTrial(server, pair.old(), reached.description())
                .requireEveryClause(reached.plan()));
    return outcome.isPresent();
  }

  /** A plan, and the server's description of its target. */
  record Outcome(Script plan, Map<String, List<String>> description) {}

  Optional<Outcome> judgePlans(Pair pair) {
    if (!load(pair.fresh())) {
      return Optional.empty();
    }
    Map<String, List<String>> wanted = Description.of(server);
    String newDump = dump();
    if (!load(pair.old())) {
      return Optional.empty();
    }
    Map<String, List<String>> original = Description.of(server);
    String oldDump = dump();
    // MariaDB 11.4 describes some tables with a long unique key wrongly, with the hash in a
    // column's place.
    if ((oldDump + newDump).contains("<hash>")) {
      return Optional.empty();
    }
    requireQuiet(pair.old().sql(), oldDump);
    requireQuiet(newDump, pair.fresh().sql());
    // No dump can tell that a foreign key brought an index, if the engine then ignored the key or a
    // prefix hid a rival. Nor does one show REF_SYSTEM_ID.
    boolean fromDump =
        pair.size() % 2 == 0
            && !pair.old().sql().matches("(?s).*(ENGINE|c\\d\\(\\d).*")
            && !pair.toString().contains("REF_SYSTEM_ID");
    Script plan = planner.plan(fromDump ? oldDump : pair.old().sql(), pair.fresh().sql());
    if (!new RowTrial(server, pair, plan).runs()) {
      run(plan);
    }
    requireSame(wanted, plan);
    requireLiveForeignKeys(plan);
    load(pair.fresh());
    Script reverse = planner.plan(pair.fresh().sql(), pair.old().sql());
    run(reverse);
    requireSame(original, reverse);
    return Optional.of(new Outcome(plan, wanted));
  }

  /** The server refuses an ALGORITHM or LOCK that is cheaper than what it needs. */
  void judgeCosts(Pair pair) {
    load(pair.fresh());
    run(
        planner(SchemaDiff.create().withFlavor(server.flavor()).withOnline(true))
            .plan(pair.fresh().sql(), pair.old().sql()));
  }

  /** What schemadiff refuses, the server must refuse too. */
  void judgeRefusal(Sketch sketch) {
    if (load(sketch)) {
      planner.plan("", sketch.sql());
    }
  }

  /**
   * Runs random statements on the server. Those that it takes must leave the catalog as they leave
   * the server, and the catalog must refuse the others.
   */
  void judgeHistory(Sketch start, List<String> statements) {
    if (!load(start)) {
      return;
    }
    StringBuilder history = new StringBuilder(start.sql());
    String dump = dump();
    for (String statement : statements) {
      boolean endangersKeys =
          statement.matches(".*(FULLTEXT|DROP PRIMARY).*")
              && !statement.contains("DROP FOREIGN KEY");
      int keys = endangersKeys ? indexedForeignKeys() : 0;
      try {
        server.execute(statement);
      } catch (Refused refused) {
        // Some statements crash a server, or fail after they have taken effect.
        if (!server.isUp() || !dump().equals(dump)) {
          return;
        }
        if (!isLeftToServer(refused, history + statement)) {
          requireRefusal(history + statement + ";\n", refused);
        }
        continue;
      }
      // A server may take a foreign key's index away and leave the key half removed. The catalog
      // refuses that.
      if (endangersKeys && indexedForeignKeys() < keys) {
        return;
      }
      // MySQL 5.7 changes the row format in place without measuring the keys. The catalog refuses
      // that.
      if (statement.contains("ROW_FORMAT") && !couldBeCreated(statement.split(" ", -1)[2])) {
        return;
      }
      dump = dump();
      requireQuiet(history.append(statement).append(";\n").toString(), dump);
    }
  }

  private boolean couldBeCreated(String table) {
    try {
      server.execute("CREATE TABLE likeness LIKE " + table, "DROP TABLE likeness");
      return true;
    } catch (Refused refused) {
      return false;
    }
  }

  private int indexedForeignKeys() {
    return server
        .query(
            "SELECT DISTINCT k.constraint_name FROM information_schema.key_column_usage k JOIN"
                + " information_schema.statistics s USING (table_schema, table_name, column_name)"
                + " WHERE k.table_schema = '"
                + Server.DATABASE
                + "' AND s.table_schema = '"
                + Server.DATABASE
                + "' AND k.referenced_table_name IS NOT NULL AND s.seq_in_index = 1")
        .size();
  }

  private static boolean isLeftToServer(Refused refused, String history) {
    boolean exoticDefault =
        refused.code() == 1067
            && history.matches(
                "(?s).*(DEFAULT \\(|UUID|INET|TIMESTAMP\\S* AS |DEFAULT NULL[^,]* PRIMARY|DEFAULT"
                    + " TRUE[^,]* AUTO_INCREMENT).*");
    boolean wrongOptions = refused.getMessage().contains("errno: 140");
    boolean missingSequence = refused.code() == 1146 && refused.getMessage().contains(".s0'");
    boolean convertsKey = refused.code() == 1215 && refused.getMessage().contains("CONVERT TO");
    return missingSequence
        || convertsKey
        || exoticDefault
        || wrongOptions
        || LEFT_TO_SERVER.contains(refused.code());
  }

  private void requireRefusal(String history, Refused refused) {
    try {
      // Unless it is told the mode, schemadiff reads what only a laxer one takes, and warns.
      SchemaDiff.create()
          .withFlavor(server.flavor())
          .withSqlMode(server.column("SELECT @@sql_mode").get(0))
          .show(Source.ofText("history", history));
    } catch (SchemaException expected) {
      return;
    }
    throw new AssertionError("accepted: " + refused.getMessage() + "\n" + history, refused);
  }

  private boolean load(Sketch sketch) {
    return sketch.loadInto(server);
  }

  String dump() {
    StringBuilder dump =
        new StringBuilder(
            "-- Host: here Database: "
                + Server.DATABASE
                + "\n-- Server version "
                + server.flavor().replaceFirst("\\w+-", "")
                + "\nSET foreign_key_checks = 0;\n");
    dump.append(server.query("SHOW CREATE DATABASE " + Server.DATABASE).get(0).get(1))
        .append(";\nUSE " + Server.DATABASE + ";\n");
    for (List<String> table : server.query("SHOW FULL TABLES")) {
      String kind = table.get(1).equals("SEQUENCE") ? "SEQUENCE " : "TABLE ";
      dump.append(server.query("SHOW CREATE " + kind + table.get(0)).get(0).get(1)).append(";\n");
    }
    for (String name :
        server.column(
            "SELECT CONCAT(routine_type, ' ', routine_name) FROM information_schema.routines WHERE"
                + " routine_schema = DATABASE()")) {
      dump.append(server.query("SHOW CREATE " + name).get(0).get(2)).append(";\n");
    }
    for (List<String> event : server.query("SHOW EVENTS")) {
      dump.append(server.query("SHOW CREATE EVENT " + event.get(1)).get(0).get(3)).append(";\n");
    }
    for (String name :
        server.column(
            "SELECT trigger_name FROM information_schema.triggers WHERE trigger_schema = DATABASE()"
                + " ORDER BY action_order")) {
      dump.append(server.query("SHOW CREATE TRIGGER " + name).get(0).get(2)).append(";\n");
    }
    return dump.toString();
  }

  /**
   * A server may describe a foreign key that InnoDB has forgotten, and so neither enforces nor
   * drops.
   */
  private void requireLiveForeignKeys(Script plan) {
    for (List<String> key :
        server.query(
            "SELECT table_name, constraint_name FROM information_schema.referential_constraints"
                + " WHERE constraint_schema = DATABASE()")) {
      try {
        server.execute("ALTER TABLE " + key.get(0) + " DROP FOREIGN KEY " + key.get(1));
      } catch (Refused refused) {
        if (refused.code() == 1091) {
          throw new AssertionError("unenforced: " + key + "\n" + plan, refused);
        }
      }
    }
  }

  private void requireQuiet(String from, String to) {
    List<String> statements = planner.plan(from, to).statements();
    if (!statements.isEmpty()) {
      throw new AssertionError("noisy: " + statements + "\n" + from + "\n" + to);
    }
  }

  private void run(Script plan) {
    try {
      server.execute(plan.statements());
    } catch (Refused refused) {
      throw new AssertionError("refused: " + refused.getMessage() + "\n" + plan, refused);
    }
  }

  private void requireSame(Map<String, List<String>> expected, Script plan) {
    String difference = Description.difference(Description.of(server), expected);
    if (!difference.isEmpty()) {
      throw new AssertionError("missed: " + difference + plan);
    }
  }
}
