package dev.schemadiff.samples.upgrade;

import static dev.schemadiff.samples.server.Server.DATABASE;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.testing.Checkout;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the upgrade report against real servers. A file in {@code upgrades} is loaded on the first
 * server of its name, and that server's dump on the second. An object's name says what is expected
 * of it: {@code fix_} is refused and has a fix, {@code edit_} is refused and needs a person, and
 * {@code fails_} is created and fails when it is called. All others are taken.
 */
class UpgradeTest {
  private static final Pattern ERROR = Pattern.compile("(?m)^ERROR \\d+ \\(\\w+\\) at line (\\d+)");
  private static final Pattern OBJECT =
      Pattern.compile(
          "\\b(?:(?:TABLE|VIEW|PROCEDURE|FUNCTION|TRIGGER|EVENT|SEQUENCE|DATABASE)"
              + " |SETVAL\\()(?:/\\*.*?\\*/ |IF EXISTS )?[`\"]?(\\w+)");

  @ParameterizedTest(name = "{0} to {1}")
  @CsvSource({
    "mysql-5.7, mysql-8.0",
    "mysql-8.0, mysql-8.4",
    "mysql-8.4, mysql-9.5",
    "mariadb-10.11, mariadb-11.8",
    "mysql-8.4, mariadb-11.8",
    "mysql-8.4, mariadb-10.11",
    "mariadb-11.8, mysql-8.4"
  })
  void theReportAgreesWithTheTarget(String from, String to) {
    Server source = Servers.get(from);
    Server target = Servers.get(to);
    String schema =
        Checkout.read(
            Checkout.path(
                "migrations-samples/src/test/resources/upgrades/" + from + "_" + to + ".sql"));
    String dump = source.load(schema).dump(List.of(DATABASE));
    List<Finding> findings = report(dump, target);

    Set<String> refused = refusedOnLoading(dump, target);
    assertThat(objects(findings, finding -> finding.level() == Level.ERROR))
        .containsExactlyElementsOf(refused);
    assertThat(refused.stream().filter(name -> !name.equals(DATABASE)))
        .containsExactlyInAnyOrderElementsOf(
            Pattern.compile("\\b(fix|edit)_\\w+")
                .matcher(schema)
                .results()
                .map(name -> name.group())
                .distinct()
                .toList());
    assertThat(objects(findings, finding -> finding.code().equals("upgrade-failing-program")))
        .isEqualTo(failingCalls(target));
    assertThat(objects(findings, finding -> finding.code().equals("upgrade-collation")))
        .isEqualTo(recollated(source, target));

    Map<String, List<List<String>>> before = contents(source);
    source.runScript(
        findings.stream().flatMap(finding -> finding.fix().stream()).collect(joining("\n")),
        DATABASE);
    assertThat(contents(source)).isEqualTo(before);

    dropWhatNeedsEditing(source);
    String fixed = source.dump(List.of(DATABASE));
    assertThat(report(fixed, target)).noneMatch(finding -> finding.level() == Level.ERROR);
    target.load(fixed);
  }

  private static List<Finding> report(String dump, Server target) {
    return SchemaDiff.create()
        .withTarget(target.flavor())
        .lint(Source.ofText("dump.sql", dump))
        .findings()
        .stream()
        .filter(finding -> finding.code().startsWith("upgrade-"))
        .toList();
  }

  private static Set<String> objects(List<Finding> findings, Predicate<Finding> wanted) {
    return findings.stream()
        .filter(wanted)
        .map(UpgradeTest::objectOf)
        .collect(toCollection(TreeSet::new));
  }

  /** The last name in a subject such as "column `a` of table `t`". */
  private static String objectOf(Finding finding) {
    return finding.subject().equals("the database")
        ? DATABASE
        : finding.subject().replaceAll(".*`(\\w+)`$", "$1");
  }

  /** An error belongs to the first object that the dump names from its line on. */
  private static Set<String> refusedOnLoading(String dump, Server target) {
    target.reset();
    String errors =
        Processes.run(target.command("mariadb", Stream.of("--force", DATABASE)), dump).err();
    Set<String> refused = new TreeSet<>();
    for (Matcher error = ERROR.matcher(errors); error.find(); ) {
      Matcher object =
          OBJECT.matcher(
              dump.lines().skip(Integer.parseInt(error.group(1)) - 1L).collect(joining("\n")));
      assertThat(object.find()).as(errors).isTrue();
      refused.add(object.group(1));
    }
    return refused;
  }

  private static Set<String> failingCalls(Server target) {
    Set<String> failing = new TreeSet<>();
    for (String name :
        target.column(
            "SELECT routine_name FROM information_schema.routines WHERE routine_schema = DATABASE()"
                + " AND routine_name LIKE 'fails%'")) {
      try {
        target.execute("CALL " + name);
      } catch (Refused refused) {
        failing.add(name);
      }
    }
    return failing;
  }

  /** The tables that both servers have, and in which a column has another collation. */
  private static Set<String> recollated(Server source, Server target) {
    String query =
        "SELECT table_name, column_name, REPLACE(collation_name, 'utf8_', 'utf8mb3_') FROM"
            + " information_schema.columns JOIN information_schema.tables USING (table_schema,"
            + " table_name) WHERE table_schema = DATABASE() AND table_type <> 'VIEW' AND"
            + " collation_name IS NOT NULL";
    List<List<String>> before = source.query(query);
    return target.query(query).stream()
        .filter(
            after ->
                before.stream()
                    .anyMatch(
                        column ->
                            column.subList(0, 2).equals(after.subList(0, 2))
                                && !column.equals(after)))
        .map(column -> column.get(0))
        .collect(toCollection(TreeSet::new));
  }

  private static void dropWhatNeedsEditing(Server source) {
    source.execute(
        source.column(
            "SELECT CONCAT('DROP ', IF(table_type = 'VIEW', 'VIEW ', 'TABLE '), table_name) FROM"
                + " information_schema.tables WHERE table_schema = DATABASE() AND table_name LIKE"
                + " 'edit%'"));
    source.execute(
        source.column(
            "SELECT CONCAT('DROP ', routine_type, ' ', routine_name) FROM"
                + " information_schema.routines WHERE routine_schema = DATABASE() AND routine_name"
                + " LIKE 'edit%'"));
  }

  /**
   * What a fix must keep: the rows of tables and views, the triggers' order and the foreign keys.
   */
  private static Map<String, List<List<String>>> contents(Server server) {
    Map<String, List<List<String>>> contents = new TreeMap<>();
    for (String table :
        server.column(
            "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() AND"
                + " table_name NOT LIKE 'edit%'")) {
      contents.put(table, server.query("SELECT * FROM " + Server.name(table)));
    }
    contents.put(
        "(triggers)",
        server.query(
            "SELECT trigger_name, action_order FROM information_schema.triggers WHERE"
                + " trigger_schema = DATABASE() ORDER BY 1"));
    contents.put(
        "(foreign keys)",
        server.query(
            "SELECT table_name, referenced_table_name, update_rule = 'CASCADE' FROM"
                + " information_schema.referential_constraints WHERE constraint_schema = DATABASE()"
                + " ORDER BY 1"));
    return contents;
  }
}
