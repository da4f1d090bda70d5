package dev.schemadiff.samples.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plan names a view or stored program exactly when the server can no longer run it. */
class BrokenProgramsTest {
  @TempDir Path folder;

  private static final String OLD =
      """
      CREATE TABLE kiln (id INT PRIMARY KEY, label CHAR(9), cone INT, day INT, date DATE, heat INT);
      CREATE TABLE pot (id INT, cone INT, made DATE);
      CREATE TABLE shelf (id INT, glaze INT);
      CREATE TABLE rack (id INT);
      CREATE VIEW labels AS SELECT id, label FROM kiln;
      """;

  private static final String NEW =
      """
      CREATE TABLE kiln (id INT PRIMARY KEY, label CHAR(9), /* @renamed from=heat */ peak INT);
      CREATE TABLE pot (id INT, cone INT, made DATE);
      CREATE TABLE stand /* @renamed from=rack */ (id INT);
      CREATE VIEW labels AS SELECT id FROM kiln;
      """;

  /**
   * The body of a procedure with the parameter {@code day}, and what it still uses, if anything.
   */
  private static final String BODIES =
      """
      SELECT cone FROM kiln                                              | column `cone` of `kiln`
      SELECT k.CONE FROM pot, kiln AS k                                  | column `cone` of `kiln`
      SELECT tested.kiln.cone FROM tested.kiln                           | column `cone` of `kiln`
      SELECT 1 FROM (pot p LEFT JOIN `kiln` `k` ON ((`k`.`heat` = p.id))) | column `heat` of `kiln`
      SELECT 1 FROM pot JOIN kiln USING (cone)                           | column `cone` of `kiln`
      SELECT 1 FROM kiln JOIN pot USING (cone)                           | column `cone` of `kiln`
      SELECT id FROM kiln USE INDEX FOR ORDER BY (PRIMARY) ORDER BY cone | column `cone` of `kiln`
      SELECT MAX(cone) INTO @a FROM kiln                                 | column `cone` of `kiln`
      SELECT cone FROM pot UNION ALL SELECT cone FROM kiln               | column `cone` of `kiln`
      SELECT d.cone FROM (SELECT * FROM kiln) d                          | column `cone` of `kiln`
      WITH k AS (SELECT kiln.* FROM kiln) SELECT cone FROM k             | column `cone` of `kiln`
      SELECT (SELECT 1 FROM pot WHERE id = heat) FROM kiln               | column `heat` of `kiln`
      SELECT EXTRACT(DAY FROM date) FROM kiln                            | column `date` of `kiln`
      SELECT kiln.day FROM kiln                                          | column `day` of `kiln`
      IF EXISTS (SELECT 1 FROM kiln WHERE cone > 0) THEN DO 1; END IF    | column `cone` of `kiln`
      DECLARE c CURSOR FOR SELECT cone FROM kiln; OPEN c                 | column `cone` of `kiln`
      IF day THEN UPDATE kiln SET label = '', day = day; END IF          | column `day` of `kiln`
      UPDATE pot JOIN kiln k USING (id) SET pot.cone = k.cone            | column `cone` of `kiln`
      DELETE FROM kiln WHERE cone = 1                                    | column `cone` of `kiln`
      DELETE FROM p USING pot p JOIN kiln k ON k.cone = 1                | column `cone` of `kiln`
      INSERT IGNORE INTO kiln (id, day) VALUES (1, day)                  | column `day` of `kiln`
      REPLACE kiln SET id = 1, cone = 2                                  | column `cone` of `kiln`
      INSERT IGNORE kiln (id) SELECT id FROM pot ON DUPLICATE KEY UPDATE cone = 1 | column `cone` of `kiln`
      INSERT INTO pot (cone) SELECT cone FROM kiln                       | column `cone` of `kiln`
      CREATE TEMPORARY TABLE w AS SELECT cone FROM kiln                  | column `cone` of `kiln`
      SELECT label FROM labels                                           | column `label` of `labels`
      SELECT glaze FROM shelf                                            | table `shelf`
      INSERT INTO rack VALUES (1)                                        | table `rack`
      TRUNCATE TABLE shelf                                               | table `shelf`
      SELECT cone FROM pot; SELECT id FROM kiln                          |
      SELECT p.cone FROM pot p JOIN kiln ON kiln.id = p.cone             |
      SELECT kiln.cone FROM pot kiln                                     |
      SELECT id FROM kiln WHERE id IN (SELECT cone FROM pot)             |
      SELECT id FROM kiln UNION SELECT cone FROM pot                     |
      SELECT id AS cone FROM pot UNION SELECT id FROM kiln ORDER BY cone |
      SELECT 'cone', "shelf", @cone, @heat := 1 /* cone */ FROM kiln     |
      SELECT id AS cone, label heat FROM kiln GROUP BY id, label HAVING cone > 0 ORDER BY heat |
      SELECT id FROM kiln WHERE id = day                                 |
      DECLARE a, cone INT; SELECT id INTO cone FROM kiln WHERE id = cone |
      SELECT DATE(NOW()), DATE '2020-01-01', CAST(label AS DATE), CONVERT(label, DATE) FROM kiln |
      SELECT GET_FORMAT(DATE, 'ISO') FROM kiln                           |
      SELECT heat FROM (SELECT id AS heat FROM kiln) d                   |
      SELECT j.heat FROM kiln, JSON_TABLE('[1]', '$[*]' COLUMNS (heat INT PATH '$')) j |
      INSERT INTO pot (id, cone) SELECT id, 1 FROM kiln                  |
      INSERT IGNORE INTO kiln (id) SELECT cone FROM pot                  |
      WITH shelf AS (SELECT 1 AS glaze) SELECT glaze FROM shelf          |
      CREATE TEMPORARY TABLE IF NOT EXISTS shelf (a INT); DELETE FROM shelf; DROP TEMPORARY TABLE shelf |
      SELECT rack.id, EXTRACT(DAY FROM made) AS shelf FROM pot rack      |
      """;

  @TestFactory
  Stream<DynamicTest> namesAProcedureExactlyWhenItFails() {
    return Stream.of("mysql-8.4", "mariadb-11")
        .flatMap(
            flavor ->
                BODIES
                    .lines()
                    .map(
                        line ->
                            dynamicTest(
                                line + " on " + flavor,
                                () -> {
                                  String[] parts = line.split("\\|", -1);
                                  attempt(Servers.get(flavor), parts[0], parts[1].strip());
                                })));
  }

  private void attempt(Server server, String body, String used) {
    String procedure = "DELIMITER //\nCREATE PROCEDURE p(IN day INT) BEGIN " + body + "; END//\n";
    server.load(OLD + procedure);
    assertThat(fails(server, "CALL p(1)")).as("before the plan").isFalse();
    List<String> named = migrate(server, NEW + procedure);
    assertThat(fails(server, "CALL p(1)")).as("after the plan").isEqualTo(!used.isEmpty());
    assertThat(named)
        .isEqualTo(used.isEmpty() ? List.of() : List.of("procedure `p` still uses " + used));
  }

  @Test
  void namesViewsTriggersFunctionsAndEvents() {
    String programs =
        """
        CREATE VIEW cones AS SELECT id, cone FROM kiln;
        CREATE VIEW shelves AS SELECT id FROM shelf;
        CREATE TRIGGER tidy BEFORE INSERT ON kiln FOR EACH ROW SET new.cone = 1;
        CREATE TRIGGER other BEFORE UPDATE ON pot FOR EACH ROW SET NEW.cone = OLD.cone;
        CREATE FUNCTION hottest() RETURNS INT READS SQL DATA RETURN (SELECT MAX(heat) FROM kiln);
        CREATE EVENT nightly ON SCHEDULE EVERY 1 DAY DO DELETE FROM kiln WHERE date < NOW() - INTERVAL 1 DAY;
        """;
    assertThat(uses(plan(OLD + programs, NEW + programs)))
        .containsExactlyInAnyOrder(
            "view `cones` still uses column `cone` of `kiln`",
            "view `shelves` still uses table `shelf`",
            "trigger `tidy` still uses column `cone` of `kiln`",
            "function `hottest` still uses column `heat` of `kiln`",
            "event `nightly` still uses column `date` of `kiln`");
  }

  /** Such a definition stops the plan, unless a comment says that the server takes it. */
  @ParameterizedTest
  @CsvSource({
    "view-uses-missing-object, CREATE VIEW x AS SELECT cone FROM kiln;",
    "trigger-row, CREATE TRIGGER x BEFORE INSERT ON kiln FOR EACH ROW SET NEW.cone = 1;"
  })
  void marksAViewOrTriggerThatCannotBeCreated(String rule, String program) {
    assertThatThrownBy(() -> plan(OLD, NEW + program))
        .hasMessageContaining("error 1054 [" + rule + "]");
    String script =
        plan(OLD, NEW + "-- schemadiff:ignore " + rule + " to see the plan\n" + program);
    assertThat(script).containsPattern("-- MAY FAIL: .* `x` needs column `cone` .*\nCREATE");
    assertThat(fails(Servers.get("mysql-8.4").load(OLD), script)).isTrue();
  }

  /** The procedure goes on working, but now deletes the pots whatever their cone. */
  @Test
  void namesASubqueryThatFallsBackOnTheOuterColumn() {
    String procedure =
        "CREATE PROCEDURE p() DELETE FROM pot WHERE cone IN (SELECT cone FROM kiln);";
    assertThat(migrate(Servers.get("mysql-8.4").load(OLD + procedure), NEW + procedure))
        .containsExactly("procedure `p` still uses column `cone` of `kiln`");
  }

  @Test
  void namesNoProgramThatIsMended() {
    String programs =
        """
        CREATE VIEW everything AS SELECT * FROM kiln;
        CREATE PROCEDURE p() SELECT (SELECT MAX(%s) FROM kiln) FROM pot;
        """;
    Server server = Servers.get("mysql-8.4").load(OLD + programs.formatted("heat"));
    assertThat(migrate(server, NEW + programs.formatted("peak + cone"))).isEmpty();
    assertThat(fails(server, "CALL p(); SELECT * FROM everything")).isFalse();
  }

  /** Runs the plan, and returns what it says of programs. */
  private List<String> migrate(Server server, String schema) {
    Tool.write(folder, "new.sql", schema);
    String script = Tool.runIn(folder, "--exit-zero", server.url(), "new.sql").orThrow();
    server.runScript(script, Server.DATABASE);
    return uses(script);
  }

  private String plan(String old, String fresh) {
    Tool.write(folder, "old.sql", old);
    Tool.write(folder, "new.sql", fresh);
    return Tool.runIn(folder, "--exit-zero", "old.sql", "new.sql").orThrow();
  }

  private static List<String> uses(String script) {
    return script
        .lines()
        .filter(line -> line.contains("still uses"))
        .map(line -> line.replace("-- BREAKING: ", ""))
        .toList();
  }

  private static boolean fails(Server server, String sql) {
    try {
      server.runScript(sql, Server.DATABASE);
      return false;
    } catch (Refused e) {
      return true;
    }
  }
}
