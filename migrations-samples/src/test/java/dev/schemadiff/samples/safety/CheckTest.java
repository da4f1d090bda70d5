package dev.schemadiff.samples.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.OnEachServer;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.samples.server.Share;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code check} finds rows exactly when the migration would fail or alter data, and what is called
 * safe keeps every value.
 */
class CheckTest {
  @TempDir Path folder;

  /**
   * The old column or key, the new one, rows that fit, and a row that does not, if there can be
   * one.
   */
  private static final String CHANGES =
      """
      a INT                       | a INT NOT NULL                      | 1; 2                 | NULL
      a TIMESTAMP NULL            | a TIMESTAMP NOT NULL DEFAULT NOW()  | '2020-01-01'         | NULL
      a INT                       | a INT UNIQUE                        | 1; NULL; NULL        | 1
      a VARCHAR(9)                | a VARCHAR(9), UNIQUE (a(2))         | 'abc'; 'acc'         | 'abd'
      a VARCHAR(9) COLLATE utf8mb4_bin UNIQUE | a VARCHAR(9) COLLATE utf8mb4_general_ci UNIQUE | 'a'; 'b' | 'A'
      a INT                       | a INT, b INT NOT NULL UNIQUE        | 1                    | 2
      a INT                       | a INT, b INT UNIQUE                 | 1; 2                 |
      a INT                       | a INT, b INT AS (a DIV 2) STORED UNIQUE | 1; 2             | 3
      a INT                       | a INT, b TINYINT AS (a * 2) STORED  | 63                   | 64
      a INT                       | a INT, FOREIGN KEY (a) REFERENCES p (id) | 7; NULL         | 8
      a INT                       | a INT, CHECK (a > 0)                | 1; NULL              | 0
      a INT                       | a INT, CHECK (9 / a > 0)            | 1; NULL              | 0
      a VARCHAR(9)                | a VARCHAR(9), CHECK (a <> 5)        | '1'                  | 'x'
      a INT                       | a INT, b INT AS (8 DIV a) STORED    | 2; NULL              | 0
      a INT                       | a INT, b DOUBLE AS (LOG(a)) STORED  | 2                    | -1
      a VARCHAR(20)               | a VARCHAR(20), b INT AS (YEAR(a)) STORED | '2020-01-01'    | 'x'
      a DATE                      | a DATE, b DATE AS (a + INTERVAL 1 DAY) STORED | '2020-01-01' | '9999-12-31'
      a VARCHAR(20)               | a VARCHAR(20), b DATE AS (a) STORED | '2020-01-01'     | 'x'
      a INT                       | a TINYINT                           | -128; 127; NULL      | 128
      a INT                       | a INT UNSIGNED                      | 0; 5                 | -1
      a INT                       | a BIGINT                            | 2147483647; -1       |
      a INT                       | a DECIMAL(3,0)                      | 999; -999            | 1000
      a INT                       | a VARCHAR(3)                        | 999; -99             | -100
      a DECIMAL(5,2)              | a DECIMAL(4,2)                      | 99.99                | 100
      a DECIMAL(5,2)              | a DECIMAL(6,1)                      | 1.5                  | 1.55
      a DECIMAL(5,2)              | a INT                               | 2                    | 2.5
      a DOUBLE                    | a FLOAT                             | 0.5; 0; 1024         | 0.123456789
      a BIGINT                    | a DOUBLE                            | 12345                | 9007199254740993
      a BIT(8)                    | a BIT(4)                            | 15                   | 16
      a VARCHAR(9)                | a INT                               | '12'; '-3'           | '12x'
      a VARCHAR(9)                | a INT                               | '0'                  | '007'
      a VARCHAR(9)                | a VARCHAR(3)                        | 'žlu'                | 'abcd'
      a VARCHAR(9)                | a VARCHAR(300)                      | 'žluť '              |
      a VARCHAR(9)                | a CHAR(9)                           | 'a b'                | 'a '
      a TEXT                      | a TINYTEXT                          | REPEAT('ž', 127)     | REPEAT('ž', 128)
      a VARCHAR(9)                | a VARCHAR(9) CHARACTER SET latin1   | 'é'; '?'             | 'ř'
      a VARCHAR(9)                | a VARCHAR(9) CHARACTER SET utf8     | 'ř'                  | '😀'
      a VARCHAR(9) CHARACTER SET latin1 | a VARCHAR(9)                  | 'é'                  |
      a VARBINARY(9)              | a VARCHAR(9)                        | 'a'                  | 0xFF
      a VARBINARY(4)              | a BINARY(4)                         | 'abcd'               | 'ab'
      a ENUM('x','y','z')         | a ENUM('x','z')                     | 'x'; 'z'             | 'y'
      a ENUM('x','y')             | a ENUM('y','x','z')                 | 'x'; 'y'             |
      a SET('x','y','z')          | a SET('x','z')                      | 'x,z'; ''            | 'x,y'
      a VARCHAR(9)                | a ENUM('x','y')                     | 'x'                  | 'X'
      a INT                       | a ENUM('0','1','2')                 | 0; 1; 2; NULL        | 3
      a INT                       | a ENUM('1','2')                     | 1; 2                 | 3
      a INT                       | a ENUM('x','y')                     | NULL                 | 1
      a INT                       | a SET('4','2','1')                  | 1; 4                 | 0
      a DECIMAL(2,1)              | a ENUM('2.0','1.5')                 | 1.5; 2               | 1
      a YEAR                      | a ENUM('2002','2001')               | 2001; 2002           | 2003
      a ENUM('0','5','none')      | a INT                               | '0'; '5'             | 'none'
      a ENUM('0.5','1.25')        | a DECIMAL(2,1)                      | '0.5'                | '1.25'
      a ENUM('x','y')             | a INT                               | NULL                 | 'x'
      a SET('5','10')             | a INT                               | '5'; '10'            | '5,10'
      a DATETIME(3)               | a DATETIME                          | '2020-01-01 10:00:00' | '2020-01-01 10:00:00.5'
      a DATETIME                  | a DATE                              | '2020-01-01'         | '2020-01-01 10:00:00'
      a DATETIME                  | a TIMESTAMP NULL                    | '2020-01-01'; NULL   | '1969-01-01'
      a DATE                      | a DATETIME                          | '2020-01-01'         |
      a VARCHAR(20)               | a DATE                              | '2020-01-31'         | '2020-02-31'
      a TEXT                      | a JSON                              | '[1]'                | '[1'
      a INT                       | b INT                               | NULL                 | 1
      a INT) PARTITION BY HASH (a | a INT) PARTITION BY RANGE (a) (PARTITION p VALUES LESS THAN (5) | 4; NULL | 5
      a INT                       | a INT) PARTITION BY LIST (a) (PARTITION p VALUES IN (1, 2) | 1; 2 | NULL
      """;

  private static String schema(String columns) {
    return "CREATE TABLE p (id INT PRIMARY KEY);\nCREATE TABLE t (n INT, "
        + columns.replace(") PARTITION BY", ") CHARSET utf8mb4 PARTITION BY")
        + (columns.contains("PARTITION") ? ");" : ") CHARSET utf8mb4;");
  }

  @TestFactory
  Stream<DynamicTest> findsRowsExactlyWhenTheyAreInTheWay() {
    return Servers.FLAVORS.stream()
        .flatMap(
            flavor ->
                CHANGES
                    .lines()
                    .filter(line -> !(flavor.startsWith("mysql-5") && line.contains("CHECK")))
                    .filter(line -> Share.includes(flavor, line))
                    .map(
                        line ->
                            dynamicTest(
                                line + " on " + flavor,
                                () -> {
                                  List<String> parts =
                                      Stream.of(line.split("\\|", -1)).map(String::strip).toList();
                                  List<String> fitting = List.of(parts.get(2).split(";", -1));
                                  attempt(Servers.get(flavor), parts, fitting, false);
                                  if (!parts.get(3).isEmpty()) {
                                    attempt(
                                        Servers.get(flavor),
                                        parts,
                                        Stream.concat(fitting.stream(), Stream.of(parts.get(3)))
                                            .toList(),
                                        true);
                                  }
                                })));
  }

  private void attempt(Server server, List<String> parts, List<String> values, boolean inTheWay) {
    server.reset();
    server.execute(schema(parts.get(0)).split(";\n", -1));
    server.execute("INSERT INTO p VALUES (7)");
    IntStream.range(0, values.size())
        .forEach(i -> server.execute("INSERT INTO t VALUES (" + i + ", " + values.get(i) + ")"));
    String target = Tool.write(folder, "new.sql", schema(parts.get(1))).toString();
    Processes.Result check = Tool.run("check", server.url(), target);
    assertThat(check.out()).doesNotContain("could not");
    assertThat(check.status()).as(check.out() + check.err()).isEqualTo(inTheWay ? 3 : 0);
    String script = Tool.run("--exit-zero", server.url(), target).orThrow();
    assertThat(harms(server, script)).as(script).isEqualTo(inTheWay);
    if (inTheWay) {
      assertThat(script).containsPattern("-- (DESTRUCTIVE|MAY FAIL)").doesNotContain("-- Safe");
    }
    if (parts.get(3).isEmpty()) {
      assertThat(script).doesNotContain("MAY FAIL");
    }
  }

  private static boolean harms(Server server, String script) {
    List<String> before = values(server);
    try {
      server.runScript(script, Server.DATABASE);
    } catch (Refused e) {
      return true;
    }
    return !values(server).equals(before);
  }

  /** The second column, without the zeros that only its type adds. */
  private static List<String> values(Server server) {
    String column = server.column("SHOW COLUMNS FROM t").get(1);
    String value =
        server.query("SHOW COLUMNS FROM t").get(1).get(1).startsWith("bit")
            ? column + " + 0"
            : column;
    return server.column("SELECT CONVERT(" + value + " USING utf8mb4) FROM t ORDER BY n").stream()
        .map(text -> text.replaceFirst("(\\.\\d*?[1-9])0+$|\\.0+$", "$1").replace(" 00:00:00", ""))
        .toList();
  }

  @OnEachServer
  void countsWhatIsToBeDroppedUnderItsOldName(Server server) {
    String parts =
        " PARTITION BY RANGE (a) (PARTITION p0 VALUES LESS THAN (5), PARTITION p1 VALUES LESS THAN"
            + " (9));";
    server.load(
        "CREATE TABLE gone (a INT); INSERT INTO gone VALUES (1), (2); CREATE TABLE log (a INT)"
            + parts
            + "INSERT INTO log VALUES (1), (6); CREATE TABLE t (a INT); INSERT INTO t VALUES"
            + " (NULL)");
    Tool.write(
        folder,
        "new.sql",
        "CREATE TABLE log (a INT)"
            + parts.replace("PARTITION p0 VALUES LESS THAN (5), ", "")
            + "\n-- @renamed from=t\nCREATE TABLE u (\nb INT NOT NULL -- @renamed from=a\n);");
    server.account("reader", "pw", "SELECT ON tested.*");
    assertThat(
            Tool.runIn(
                    folder,
                    "check",
                    "--partitions",
                    "rotate",
                    server.url("reader:pw", "tested"),
                    "new.sql")
                .out())
        .contains(
            "`gone`: rows in the table, which is dropped: 2",
            "partition `p0`, which is dropped: 1",
            "which becomes NOT NULL: 1",
            "FROM `t` AS t WHERE t.`a` IS NULL");
  }

  @Test
  void countsTheHistoryThatIsDropped() {
    Server server =
        Servers.get("mariadb-11")
            .load(
                "CREATE TABLE t (a INT) WITH SYSTEM VERSIONING; INSERT INTO t VALUES (1), (2), (3);"
                    + " DELETE FROM t WHERE a = 1");
    Tool.write(folder, "new.sql", "CREATE TABLE t (a INT)");
    assertThat(Tool.runIn(folder, "check", server.url(), "new.sql").out())
        .contains("rows of history, which is dropped: 1\n");
  }

  @Test
  void findsASequenceThatHasPassedItsNewType() {
    Server server = Servers.get("mariadb-11").load("CREATE SEQUENCE s; DO SETVAL(s, 5)");
    assertVerdict(server, "CREATE SEQUENCE s AS INT", false);
    server.load("CREATE SEQUENCE s; DO SETVAL(s, 5000000000)");
    assertThat(assertVerdict(server, "CREATE SEQUENCE s AS INT", true)).contains("-- MAY FAIL");
  }

  @Test
  void aGeneratedPrimaryKeyIsNoData() {
    Server server =
        Servers.get("mysql-8.4")
            .load(
                "SET sql_generate_invisible_primary_key = ON;"
                    + "CREATE TABLE t (a INT NOT NULL); INSERT INTO t VALUES (1), (2)");
    assertThat(assertVerdict(server, "CREATE TABLE t (a INT PRIMARY KEY)", false))
        .contains("DROP COLUMN `my_row_id`")
        .containsOnlyOnce("ALTER TABLE")
        .doesNotContain("DESTRUCTIVE");
  }

  @OnEachServer
  void findsUtf8InLatin1AndSaysHowToKeepIt(Server server) {
    String table =
        "CREATE TABLE t (n INT PRIMARY KEY, a VARCHAR(9), at DATETIME ON UPDATE NOW()) CHARSET ";
    // UTF-8 for é, ř with a byte that Windows-1252 lacks, and an emoji; then true latin1.
    server.load(
        table
            + "latin1; INSERT INTO t (n, a) VALUES (1, x'C3A9'), (2, x'C599C281'), (3,"
            + " x'F09F9880'), (4, x'E9'), (5, x'C3A9E9'), (6, 'abc')");
    Tool.write(folder, "new.sql", table + "utf8mb4");
    Processes.Result check = Tool.runIn(folder, "check", server.url(), "new.sql");
    assertThat(check.out()).containsPattern("column `a` that are UTF-8 already.*: 3\n");
    assertThat(check.status()).isEqualTo(3);

    String script = Tool.runIn(folder, "--exit-zero", server.url(), "new.sql").orThrow();
    String writtenMeanwhile = "INSERT INTO t (n, a) VALUES (7, 'Ã©ř');\n";
    String advice = script.replaceFirst("(?s).*--\\s+(UPDATE [^\n]*).*", "$1");
    server.runScript(script + writtenMeanwhile + advice, Server.DATABASE);
    assertThat(server.column("SELECT a FROM t WHERE at IS NULL ORDER BY n"))
        .containsExactly("é", "ř\u0081", "😀", "é", "Ã©é", "abc", "Ã©ř");
  }

  /** The last two say whether the plan fails on MySQL, and on MariaDB. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u CHAR(36) NOT NULL DEFAULT (UUID()) UNIQUE                       | false | false | false
          u CHAR(36) NOT NULL DEFAULT (UUID()) UNIQUE                       | true  | true  | false
          u CHAR(36) DEFAULT (UUID()) UNIQUE                                | true  | false | false
          u CHAR(36) NOT NULL DEFAULT (UUID()), CHECK (LENGTH(u) = 36)      | false | false | false
          u CHAR(36) NOT NULL DEFAULT (UUID()), CHECK (LENGTH(u) = 36)      | true  | true  | false
          u CHAR(8) DEFAULT (UUID())                                        | false | true  | true
          u INT DEFAULT (FLOOR(RAND() * 2)) UNIQUE                          | false | true  | true
          b INT DEFAULT 1, u CHAR(40) NOT NULL DEFAULT (CONCAT(b, UUID())) UNIQUE | false | true | false
          """)
  void knowsWhetherRowsGetAVolatileDefault(
      String columns, boolean trigger, boolean failsOnMySql, boolean failsOnMariaDb) {
    String rest = trigger ? "CREATE TRIGGER x BEFORE UPDATE ON t FOR EACH ROW SET @a = 1;" : "";
    for (String flavor : List.of("mysql-8.4", "mariadb-11")) {
      Server server =
          Servers.get(flavor)
              .load("CREATE TABLE t (a INT); INSERT INTO t VALUES (1), (2), (3);" + rest);
      assertVerdict(
          server,
          "CREATE TABLE t (a INT, " + columns + ");" + rest,
          server.isMariaDb() ? failsOnMariaDb : failsOnMySql);
    }
  }

  @Test
  void fillsTheRowsWhateverTheSessionsSettings() {
    Server server =
        Servers.get("mysql-8.4").load("CREATE TABLE t (a INT); INSERT INTO t VALUES (1)");
    Tool.write(folder, "new.sql", "CREATE TABLE t (a INT, u CHAR(36) DEFAULT (UUID()))");
    String script = Tool.runIn(folder, "--exit-zero", server.url(), "new.sql").orThrow();
    server.runScript(
        "SET autocommit = 0, sql_safe_updates = 1;\n" + script + "ROLLBACK;", Server.DATABASE);
    assertThat(server.column("SELECT LENGTH(u) FROM t")).containsExactly("36");
  }

  /** Runs check and then the plan, which it returns. Both must fail, or neither. */
  private String assertVerdict(Server server, String schema, boolean fails) {
    Tool.write(folder, "new.sql", schema);
    Processes.Result check = Tool.runIn(folder, "check", server.url(), "new.sql");
    assertThat(check.out()).doesNotContain("could not");
    assertThat(check.status()).as(check.out() + check.err()).isEqualTo(fails ? 3 : 0);
    String script = Tool.runIn(folder, "--exit-zero", server.url(), "new.sql").orThrow();
    if (fails) {
      assertThatThrownBy(() -> server.runScript(script, Server.DATABASE))
          .isInstanceOf(Refused.class);
    } else {
      server.runScript(script, Server.DATABASE);
    }
    return script;
  }

  @OnEachServer
  void aCountThatCannotBeTakenIsNotZero(Server server) {
    server.load("CREATE TABLE t (a INT)").execute("LOCK TABLES t WRITE");
    Tool.write(folder, "new.sql", "CREATE TABLE t (a INT NOT NULL)");
    Processes.Result result =
        Tool.runIn(folder, "check", "--time-limit", "1", server.url(), "new.sql");
    server.execute("UNLOCK TABLES");
    assertThat(result.out()).contains("could not be counted");
    assertThat(result.status()).isEqualTo(3);
  }
}
