package dev.schemadiff.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Backfills, seed rows and id generators, on the servers. */
class WrittenRowsTest {
  private static final String OLD =
      """
      CREATE TABLE potter (id BIGINT PRIMARY KEY, mail VARCHAR(40), first VARCHAR(9), last VARCHAR(9),
        grade ENUM('a'), seen TIMESTAMP NULL ON UPDATE CURRENT_TIMESTAMP);
      CREATE TABLE pot (id BIGINT PRIMARY KEY, potter BIGINT);
      """;
  private static final String OLD_ROWS =
      """
      INSERT INTO potter VALUES (1, 'ann@', 'Ann', 'Ash', 'a', '2020-01-01'), (2, 'bo@', 'Bo', NULL, NULL, '2020-01-01');
      INSERT INTO pot VALUES (7, 1), (120, 2);
      """;
  private static final String NEW =
      """
      CREATE TABLE guild (id INT PRIMARY KEY, `delimiter` VARCHAR(20), boss INT, FOREIGN KEY (boss) REFERENCES guild (id));
      INSERT INTO guild VALUES (1, 'it''s; ${x}', 2), (2, '/* \\\\ begin', NULL);
      CREATE TABLE potter (id BIGINT PRIMARY KEY, name VARCHAR(19) NOT NULL UNIQUE,
        surname VARCHAR(9), -- @renamed from=last
        grade ENUM('a', 'none') NOT NULL, guild INT NOT NULL, tag CHAR(2),
        seen TIMESTAMP NULL ON UPDATE CURRENT_TIMESTAMP, FOREIGN KEY (guild) REFERENCES guild (id));
      CREATE TABLE pot (id BIGINT PRIMARY KEY, potter BIGINT, mail VARCHAR(40) NOT NULL);
      CREATE TABLE pot_seq (next_val BIGINT);
      INSERT INTO pot_seq VALUES (1);
      """;
  private static final List<String> BACKFILLS =
      List.of(
          "potter.tag=LEFT(name, 2)",
          "potter.name=CONCAT_WS(' ', first, surname)",
          "potter.grade='none'",
          "potter.guild=(SELECT g.id FROM guild g WHERE g.boss IS NULL)",
          "pot.mail=(SELECT p.mail FROM potter p WHERE p.id = pot.potter)");

  @TempDir Path folder;

  static Stream<Server> servers() {
    return Servers.FLAVORS.stream()
        .filter(flavor -> flavor.startsWith("mysql-8.4") || flavor.startsWith("mariadb-11"))
        .map(Servers::get);
  }

  private String file(String name, String sql) {
    return Tool.write(folder, name, sql).toString();
  }

  private static Processes.Result withRows(String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.add("--seed-rows");
    BACKFILLS.forEach(backfill -> all.addAll(List.of("--backfill", backfill)));
    return Tool.run(all.toArray(String[]::new));
  }

  private void assertMigrated(Server server) {
    assertThat(
            server.query(
                "SELECT name, grade, guild, tag, YEAR(seen) FROM tested.potter ORDER BY id"))
        .containsExactly(
            List.of("Ann Ash", "a", "2", "An", "2020"), List.of("Bo", "none", "2", "Bo", "2020"));
    assertThat(server.column("SELECT mail FROM tested.pot ORDER BY id"))
        .containsExactly("ann@", "bo@");
    assertThat(server.column("SELECT `delimiter` FROM tested.guild ORDER BY id"))
        .containsExactly("it's; ${x}", "/* \\ begin");
    assertThat(server.column("SELECT next_val FROM tested.pot_seq")).containsExactly("170");
    assertThat(withRows(server.url(), file("new.sql", NEW)).orThrow()).isEmpty();
  }

  private Flyway flyway(Server server) {
    return Flyway.configure()
        .dataSource(server.jdbcUrl(Server.DATABASE), "root", "")
        .locations("filesystem:" + folder.resolve("db"))
        .loggers(new String[0])
        .load();
  }

  @ParameterizedTest
  @MethodSource("servers")
  void flywayRunsTheMigrationAndItsUndoRuns(Server server) throws Exception {
    server.reset();
    String db = Path.of(file("db/V1__start.sql", OLD + OLD_ROWS)).getParent().toString();
    String next = file("new.sql", NEW);
    withRows("flyway", db, next, "--flavor", server.flavor(), "--allow-destructive", "--undo")
        .orThrow();
    flyway(server).migrate();
    assertMigrated(server);
    Tool.run("flyway", db, next, "--flavor", server.flavor(), "--check").orThrow();
    Tool.run("drift", db, server.url()).orThrow();

    server.execute("UPDATE tested.potter SET grade = 'a'");
    server.runScript(Files.readString(Path.of(db, "U2__change.sql")), Server.DATABASE);
    assertThat(Tool.run(server.url(), file("old.sql", OLD)).orThrow()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("servers")
  void verifyRehearsesIt(Server server) {
    server.reset();
    withRows("verify", file("old.sql", OLD), file("new.sql", NEW), "--on", server.url()).orThrow();
  }

  /** A stop between a seeded table and its rows takes the record that apply keeps. */
  @ParameterizedTest
  @MethodSource("servers")
  void aNewPlanFinishesOneThatStoppedAfterAnyStep(Server server) {
    SchemaDiff diff = SchemaDiff.create().withFlavor(server.flavor()).withSeedRows(true);
    for (String backfill : BACKFILLS) {
      diff = diff.withBackfill(backfill.split("=", 2)[0], backfill.split("=", 2)[1]);
    }
    Plan plan = diff.diff(Source.ofText("old", OLD), Source.ofText("new", NEW));
    List<String> steps = plan.steps().stream().map(step -> step.sql()).toList();
    for (int done = 1; done < steps.size(); done++) {
      if (!steps.get(done).startsWith("INSERT INTO `guild`")) {
        server.load(OLD + OLD_ROWS + String.join(";\n", steps.subList(0, done)));
        String rest = withRows(server.url(), file("new.sql", NEW), "--exit-zero").orThrow();
        server.runScript(rest, Server.DATABASE);
        assertMigrated(server);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("servers")
  void checkCountsWhatTheBackfillWouldGive(Server server) {
    server.load(OLD + OLD_ROWS);
    String next =
        file(
            "new.sql",
            OLD.replace(
                "potter BIGINT)",
                "potter BIGINT, c INT NOT NULL UNIQUE, d TINYINT, e VARCHAR(9) NOT NULL, f BIGINT,"
                    + " FOREIGN KEY (f) REFERENCES potter (id))"));
    String surname = "(SELECT p.last FROM potter p WHERE p.id = pot.potter)";
    assertThat(check(server, next, "1", "id * 2", surname, "id").out())
        .contains("duplicates under unique key `c`: 2\n")
        .contains("computed values that column `d` cannot hold: 1\n")
        .contains("NULL in column `e`, which becomes NOT NULL: 1\n")
        .contains("orphans under foreign key `pot_ibfk_1`: 2\n");
    check(server, next, "id", "c - 1", "COALESCE(" + surname + ", '')", "potter").orThrow();
  }

  private static Processes.Result check(
      Server server, String next, String c, String d, String e, String f) {
    return Tool.run(
        "check",
        server.url(),
        next,
        "--backfill=pot.c=" + c,
        "--backfill=pot.d=" + d,
        "--backfill=pot.e=" + e,
        "--backfill=pot.f=" + f);
  }

  @ParameterizedTest
  @MethodSource("servers")
  void rowsOfADumpComeThroughByteForByte(Server server) {
    server.load(
        """
        SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO', foreign_key_checks = 0;
        CREATE TABLE a (id INT AUTO_INCREMENT PRIMARY KEY, z INT, raw BLOB, bits BIT(9), doc JSON, spot POINT,
          words TEXT CHARSET utf8mb4, at TIMESTAMP NULL, day DATE, twice INT AS (hidden * 2) STORED, hidden INT INVISIBLE,
          FOREIGN KEY (z) REFERENCES z (id));
        CREATE TABLE z (id INT PRIMARY KEY, a INT, FOREIGN KEY (a) REFERENCES a (id));
        INSERT INTO a (id, z, raw, bits, doc, spot, words, at, day, hidden) VALUES
          (0, 5, x'ff00275c0d0a1a22fe', b'110000000', '{"k": "\\\\"v"}', POINT(1, -2), 'd\u00e9j\u00e0 \ud83c\udffa\\r\\n', '2020-06-01 12:00', '0000-00-00', 3),
          (1, NULL, x'c3a90d0a', b'1', NULL, NULL, '', NULL, NULL, NULL);
        INSERT INTO z VALUES (5, 1);
        CREATE TABLE z_seq (next_val BIGINT);
        INSERT INTO z_seq VALUES (151);
        """);
    String rows =
        "SELECT id, z, HEX(raw), bits + 0, HEX(doc), HEX(spot), HEX(words), UNIX_TIMESTAMP(at),"
            + " CONCAT(day), twice, hidden, (SELECT a FROM tested.z), (SELECT next_val FROM"
            + " tested.z_seq) FROM tested.a ORDER BY id";
    List<List<String>> before = server.query(rows);
    Path dump = folder.resolve("dump.sql");
    server.dumpWithRows(dump);
    String empty = file("empty.sql", "");
    assertThat(Tool.run(empty, server.url()).out()).contains("(`next_val`) VALUES (151)");

    String script = Tool.run(empty, dump.toString(), "--seed-rows", "--exit-zero").orThrow();
    assertThat(script).doesNotContain("foreign_key_checks");
    server.load("SET time_zone = '+05:00', autocommit = 0;\n" + script);
    assertThat(server.query(rows)).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("servers")
  void generatorThatLacksItsRowIsFoundAndMended(Server server) {
    server.reset();
    String tables =
        OLD
            + "CREATE TABLE pot_seq (next_val BIGINT);CREATE TABLE hibernate_sequences"
            + " (sequence_name VARCHAR(50) PRIMARY KEY, next_val BIGINT);INSERT INTO"
            + " hibernate_sequences VALUES ('jug', 0);";
    String db = Path.of(file("db/V1__start.sql", tables + OLD_ROWS)).getParent().toString();
    String next =
        file(
            "new.sql",
            tables
                + "INSERT INTO pot_seq VALUES (1); INSERT INTO hibernate_sequences VALUES"
                + " ('potter', 0);");
    flyway(server).migrate();
    assertThat(Tool.run("drift", next, server.url()).out()).contains("pot_seq: row is missing");
    assertThat(Tool.run("flyway", db, next, "--flavor", server.flavor(), "--check").status())
        .isOne();

    Tool.run("flyway", db, next, "--flavor", server.flavor(), "--baseline").orThrow();
    flyway(server).migrate();
    String values =
        "SELECT next_val FROM tested.pot_seq UNION ALL SELECT next_val FROM"
            + " tested.hibernate_sequences";
    assertThat(server.column(values)).containsExactlyInAnyOrder("170", "0", "52");
    Tool.run("drift", next, server.url()).orThrow();
    Tool.run("flyway", db, next, "--flavor", server.flavor(), "--check").orThrow();

    server.reset();
    assertThat(flyway(server).migrate().migrationsExecuted).as("the baseline alone").isOne();
    assertThat(server.column(values)).containsExactlyInAnyOrder("1", "0", "0");
  }

  @ParameterizedTest
  @MethodSource("servers")
  void generatorOfARenamedTableDoesNotRestart(Server server) {
    String generator =
        server.isMariaDb()
            ? "CREATE SEQUENCE %s_seq START WITH %s INCREMENT BY 50 NOCACHE;"
            : "CREATE TABLE %s_seq (next_val BIGINT); INSERT INTO %1$s_seq VALUES (%s);";
    server.load(OLD + OLD_ROWS + generator.formatted("pot", 901));
    String next =
        OLD.replace("TABLE pot (", "TABLE jug (")
            + generator.formatted("jug", 1)
            + generator.formatted("potter", 1);
    server.runScript(
        Tool.run(server.url(), file("new.sql", next), "--rename", "pot=jug", "--exit-zero")
            .orThrow(),
        Server.DATABASE);
    String query =
        server.isMariaDb() ? "SELECT NEXTVAL(tested.%s_seq)" : "SELECT next_val FROM tested.%s_seq";
    assertThat(server.column(query.formatted("jug"))).containsExactly("901");
    assertThat(server.column(query.formatted("potter"))).containsExactly("52");
  }
}
