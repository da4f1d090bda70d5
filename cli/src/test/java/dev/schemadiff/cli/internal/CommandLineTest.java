package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.terminal.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands, sources and exit statuses. */
class CommandLineTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(String input, String... arguments) {
    out.reset();
    err.reset();
    return Main.run(
        List.of(arguments),
        new Console(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8),
            Map.of(),
            folder));
  }

  private String file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void exitStatusSaysWhetherTheSchemasDiffer() throws IOException {
    String old = file("old.sql", "CREATE TABLE t (a INT);");
    assertThat(run("create table t (a integer)", old, "-")).isZero();
    assertThat(out.size()).isZero();
    assertThat(run("CREATE TABLE t (a BIGINT)", old, "-")).isEqualTo(1);
    assertThat(out.toString(UTF_8)).contains("MODIFY COLUMN `a` bigint");
    assertThat(run("CREATE TABLE t (a BIGINT)", "--exit-zero", old, "-")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          - missing.sql              | there is no such file
          - -                        | only one source
          --flavor oracle - x        | unknown flavor
          --ignore colour - x        | --ignore takes
          --exclude tabel:x - x      | unknown kind
          --frobnicate - x           | there is no option `--frobnicate`
          show -                     | (stdin):1:17: error
          """)
  void errorsGoToStderrAlone(String arguments, String message) {
    assertThat(run("CREATE TABLE t (", arguments.split(" ", -1))).isEqualTo(2);
    assertThat(out.size()).isZero();
    assertThat(err.toString(UTF_8)).contains(message).doesNotContain("\tat ");
  }

  @Test
  void readsAFolderInAnyOrder() throws IOException {
    file(
        "schema/a.sql",
        "CREATE VIEW v AS SELECT * FROM w; CREATE INDEX k ON child (p); CREATE TRIGGER g BEFORE"
            + " INSERT ON child FOR EACH ROW SET NEW.p = 1;");
    file(
        "schema/b.sql",
        "CREATE VIEW w AS SELECT * FROM child; CREATE TABLE child (p CHAR(1), FOREIGN KEY (p)"
            + " REFERENCES parent (ID));");
    file("schema/sub/c.sql", "CREATE TABLE parent (id CHAR(1) PRIMARY KEY);");
    file("schema/z.sql", "CREATE DATABASE d CHARSET ascii;");
    assertThat(
            run(
                """
                CREATE DATABASE d CHARSET ascii; USE d;
                CREATE TABLE parent (id CHAR(1) PRIMARY KEY);
                CREATE TABLE child (p CHAR(1), KEY k (p), FOREIGN KEY (p) REFERENCES parent (id));
                CREATE VIEW w AS SELECT p FROM child; CREATE VIEW v AS SELECT p FROM w;
                CREATE TRIGGER g BEFORE INSERT ON child FOR EACH ROW SET NEW.p = 1;
                """,
                folder.resolve("schema").toString(),
                "-"))
        .as("%s%s", out, err)
        .isZero();
  }

  @Test
  void passesOverWhatIsNoPartOfASchema() throws IOException {
    String dump =
        file(
            "dump.sql",
            """
            /*M!999999\\- enable the sandbox mode */
            SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='ONLY_FULL_GROUP_BY,ANSI_QUOTES'; START TRANSACTION;
            CREATE TABLE "t" (a INT /*!40000 NOT NULL */ /*!99999 UNSIGNED */); CREATE TEMPORARY TABLE t (b INT); DROP TABLE t;
            SET SQL_MODE=@OLD_SQL_MODE;
            LOCK TABLES t WRITE; INSERT INTO t VALUES ('a;\\'', "-- b"); UNLOCK TABLES;
            CREATE USER u; GRANT ALL ON *.* TO u; COMMIT;
            CREATE TABLESPACE s ADD DATAFILE 's.ibd';
            """);
    assertThat(run("CREATE TABLE t (a INT NOT NULL)", "--flavor", "mysql-8.0", dump, "-"))
        .as("%s%s", out, err)
        .isZero();
    assertThat(err.toString(UTF_8))
        .contains("dump.sql:7: warning: CREATE TABLESPACE s is not compared");
  }

  @Test
  void explainsSilentChangesWithTheirLines() {
    assertThat(
            run(
                "CREATE TABLE t (\n a TEXT(10),\n b INT,\n PRIMARY KEY (b),\n KEY (a(3))\n)",
                "show",
                "--explain",
                "-"))
        .isZero();
    assertThat(out.toString(UTF_8))
        .contains(
            "-- (stdin):2: column `a`: text(10) is stored as tinytext",
            "-- (stdin):3: column `b` is NOT NULL",
            "-- (stdin):5: the index on `a` is named `a`");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "CREATE DATABASE one CHARSET ascii; USE one;",
        "CREATE TABLE other.x (a INT); USE one;"
      })
  void writesAFileAnObjectThatReadsBackAndIsNeverOverwritten(String start) throws IOException {
    String schema =
        file(
            "schema.sql",
            start
                + """
                CREATE TABLE `../up` (a INT KEY, s TEXT); CREATE TABLE T (a INT, FOREIGN KEY (a) REFERENCES `../up` (a)); CREATE TABLE t (a INT);
                CREATE VIEW v AS SELECT * FROM t;
                CREATE TRIGGER z BEFORE INSERT ON t FOR EACH ROW SET NEW.a = 1; CREATE TRIGGER a BEFORE INSERT ON t FOR EACH ROW SET NEW.a = 2;
                """);
    String target = folder.resolve("out").toString();
    assertThat(run("", "show", "--out-dir", target, schema)).as("%s", err).isZero();
    assertThat(out.toString(UTF_8))
        .contains("tables/%2E%2E%2Fup.sql", "tables/T.sql", "tables/t~2.sql");
    assertThat(run("", schema, target)).as("%s%s", out, err).isZero();
    assertThat(run("", "show", "--out-dir", target, schema)).isEqualTo(2);
    assertThat(run("", "show", "--overwrite", "--out-dir", target, schema)).isZero();
  }
}
