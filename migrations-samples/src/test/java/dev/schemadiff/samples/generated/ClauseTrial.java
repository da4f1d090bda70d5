package dev.schemadiff.samples.generated;

import dev.schemadiff.samples.generated.Omissions.Omission;
import dev.schemadiff.samples.generated.Referee.Script;
import dev.schemadiff.samples.rows.TableName;
import dev.schemadiff.samples.server.Description;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Leaves out each clause of a plan in turn. A clause is needed if the plan then fails or misses its
 * target on the old schema, however that came to be: a file does not tell.
 */
record ClauseTrial(Server server, Sketch old, Map<String, List<String>> wanted) {
  private static final Pattern CONVERTED = Pattern.compile("convert\\((`\\w+`) using \\w+\\)");

  void requireEveryClause(Script plan) {
    for (Omission omission : Omissions.of(plan.statements())) {
      if (!new Precautions(server, plan).include(omission)
          && old.loadInto(server)
          && reaches(omission)
          && restore()
          && reaches(omission)) {
        throw new AssertionError("needless: " + omission.missing().strip() + "\n" + plan);
      }
    }
  }

  private boolean reaches(Omission omission) {
    try {
      server.execute(omission.statements());
      return Description.matches(server, wanted);
    } catch (Refused refused) {
      return false;
    }
  }

  /**
   * Loads the old schema as from a dump, so that no index is marked as brought by a foreign key,
   * and views have their conversions written out.
   */
  private boolean restore() {
    old.loadInto(server);
    List<String> definitions =
        TableName.all(server).stream().map(table -> table.definition(server)).toList();
    List<String> programs =
        old.programs().entrySet().stream()
            .map(
                program ->
                    program.getKey().startsWith("v")
                        ? server.query("SHOW CREATE VIEW " + program.getKey()).get(0).get(1)
                        : program.getValue())
            .toList();
    // MariaDB refuses some of the conversions that it writes into a check (1267).
    List<String> unconverted =
        definitions.stream().map(table -> CONVERTED.matcher(table).replaceAll("$1")).toList();
    return load(definitions, programs) || load(unconverted, programs) || old.loadInto(server);
  }

  private boolean load(List<String> definitions, List<String> programs) {
    server.clear();
    try {
      server.execute("SET foreign_key_checks = 0, sql_mode = ''");
      server.execute(programs.stream().filter(Sketch::comesFirst).toList());
      server.execute(definitions);
      server.execute("SET foreign_key_checks = 1, sql_mode = DEFAULT");
      server.execute(programs.stream().filter(program -> !Sketch.comesFirst(program)).toList());
      return true;
    } catch (Refused refused) {
      return false;
    }
  }
}
