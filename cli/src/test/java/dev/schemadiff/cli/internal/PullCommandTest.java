package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.testing.Checkout;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code schemadiff pull}, on files and folders. The source is a file too. */
class PullCommandTest {
  private static final String OLD = "CREATE TABLE t (a INT);\n";
  private static final String NEW = "CREATE TABLE t (a INT, b INT);\n";

  @TempDir Path folder;

  private void write(String path, String text) {
    Checkout.write(folder.resolve(path), text);
  }

  private String read(String path) throws IOException {
    return Files.readString(folder.resolve(path), ISO_8859_1);
  }

  private Run run(String arguments) {
    return Run.in(folder, arguments);
  }

  private Map<String, String> tree(String path) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder.resolve(path))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(
            folder.resolve(path).relativize(file).toString(), Files.readString(file, ISO_8859_1));
      }
    }
    return files;
  }

  private void git(String arguments) throws IOException {
    String command =
        "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false " + arguments;
    Process git =
        new ProcessBuilder(command.split(" ", -1))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(git.getInputStream().readAllBytes(), ISO_8859_1);
    assertThat(git.onExit().join().exitValue()).as(output).isZero();
  }

  /** Has git apply the patch of a dry run. That is in the files' own encodings. */
  private void applyDryRun(String path) throws IOException {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            patch,
            new PrintStream(OutputStream.nullOutputStream(), true, ISO_8859_1),
            Map.of(),
            folder);
    assertThat(Main.run(List.of("pull", "--dry-run", "live.sql", path), console)).isZero();
    Files.write(folder.resolve("patch"), patch.toByteArray());
    git("apply --whitespace=nowarn patch");
  }

  @Test
  void aFolderIsStartedAndKeptAsShowWritesIt() throws IOException {
    write(
        "live.sql",
        """
        CREATE DATABASE shop CHARACTER SET latin1;
        USE shop;
        CREATE TABLE t (a INT);
        CREATE TABLE `a/b` (s TEXT);
        CREATE VIEW v AS SELECT a FROM t;
        CREATE TRIGGER one BEFORE INSERT ON t FOR EACH ROW SET @a = 1;
        """);
    run("pull live.sql pulled").orThrow();
    run("show --out-dir first live.sql").orThrow();
    assertThat(tree("pulled")).isEqualTo(tree("first"));

    write(
        "live.sql",
        read("live.sql")
            + """
            DROP VIEW v;
            ALTER TABLE t ADD b INT, ADD KEY (b, a);
            CREATE TRIGGER zero BEFORE INSERT ON t FOR EACH ROW PRECEDES one SET @a = 0;
            CREATE FUNCTION f() RETURNS INT RETURN 1;
            RENAME TABLE `a/b` TO gone;
            ALTER TABLE gone MODIFY s DATE;
            """);
    Run second = run("pull live.sql pulled");
    run("show --out-dir second live.sql").orThrow();
    assertThat(tree("pulled")).isEqualTo(tree("second"));
    assertThat(folder.resolve("pulled/views")).doesNotExist();
    assertThat(second.out().lines()).hasSize(7);
    assertThat(second.err().strip())
        .isEqualTo("schemadiff: 3 objects added, 2 edited, 2 removed, in 7 files");
    assertThat(run("pull live.sql pulled")).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void severalDatabasesAreStartedAsAFolderOrAFile() throws IOException {
    write(
        "live.sql",
        """
        CREATE DATABASE shop; CREATE DATABASE crm CHARACTER SET latin1;
        CREATE TABLE crm.buyer (id INT PRIMARY KEY);
        USE shop;
        CREATE TABLE sale (buyer INT, FOREIGN KEY (buyer) REFERENCES crm.buyer (id));
        CREATE VIEW v AS SELECT buyer FROM sale;
        """);
    for (String path : List.of("schema", "schema.sql")) {
      run("pull live.sql " + path).orThrow();
      assertThat(run("live.sql " + path).status()).isZero();
    }
    assertThat(tree("schema"))
        .containsOnlyKeys(
            "flavor.sql",
            "crm/database.sql",
            "crm/tables/buyer.sql",
            "shop/database.sql",
            "shop/tables/sale.sql",
            "shop/views/v.sql");
  }

  @Test
  void aDumpOfOneDatabaseLeavesTheOthersAlone() throws IOException {
    String both = "CREATE DATABASE crm;\nUSE crm;\n" + OLD + "CREATE DATABASE shop;\nUSE shop;\n";
    write("schema.sql", both + OLD);
    write(
        "live.sql",
        """
        -- Host: db    Database: shop
        -- Server version 8.4.2
        CREATE TABLE t (a INT DEFAULT NULL, b INT DEFAULT NULL);
        """);
    run("pull live.sql schema.sql").orThrow();
    assertThat(read("schema.sql")).isEqualTo(both + NEW);
  }

  @Test
  void aNewObjectGoesWhereTheOthersOfItsKindAre() throws IOException {
    write("db/t.sql", OLD);
    write("db/reports.sql", "CREATE VIEW v AS SELECT a FROM t;\n");
    write("db/notes.txt", "kept");
    write(
        "live.sql",
        OLD
            + "CREATE VIEW v AS SELECT a FROM t; CREATE VIEW w AS SELECT 1; CREATE TABLE u (d"
            + " DATE);");
    run("pull live.sql db").orThrow();
    assertThat(tree("db"))
        .isEqualTo(
            Map.of(
                "t.sql",
                OLD,
                "u.sql",
                "CREATE TABLE u (d DATE);\n",
                "notes.txt",
                "kept",
                "reports.sql",
                "CREATE VIEW v AS SELECT a FROM t;\nCREATE VIEW w AS\nSELECT 1;\n"));
  }

  @Test
  void whatIsNotComparedIsNotPulled() throws IOException {
    write(
        "schema.sql",
        "CREATE TABLE t (a INT COMMENT 'mine', c INT);\nCREATE TABLE tmp_a (a INT);\n");
    write(
        "live.sql",
        "CREATE TABLE t (a BIGINT COMMENT 'theirs', etl DATE, b INT, c INT, KEY hot (c)); CREATE"
            + " TABLE tmp_b (d DATE);");
    run("pull live.sql schema.sql --include nothing").orThrow();
    assertThat(read("schema.sql")).contains("(a INT COMMENT 'mine', c INT)");
    run("pull live.sql schema.sql --exclude tmp_* --ignore comments --ignore-column etl --keep"
            + " indexes")
        .orThrow();
    assertThat(read("schema.sql"))
        .isEqualTo(
            """
            CREATE TABLE t (a BIGINT COMMENT 'mine', b INT, c INT);
            CREATE TABLE tmp_a (a INT);
            """);
  }

  @Test
  void aFileKeepsItsEncodingAndItsPatchApplies() throws IOException {
    String old = "-- Größe\r\nCREATE TABLE t (\r\n  a INT COMMENT 'é'\r\n);";
    String fresh =
        "-- Größe\r\nCREATE TABLE t (\r\n  a INT COMMENT 'é',\r\n  b INT COMMENT 'ü'\r\n);";
    write("live.sql", fresh);
    Map<String, String> starts =
        Map.of(
            "UTF-8",
            "\ufeff",
            "UTF-16LE",
            "\ufeff",
            "UTF-16BE",
            "\ufeff",
            "windows-1252",
            "",
            "ISO-8859-1",
            "SET NAMES latin1;\r\n");
    for (Map.Entry<String, String> start : starts.entrySet()) {
      Charset charset = Charset.forName(start.getKey());
      for (String path : List.of("pulled.sql", "patched.sql")) {
        Files.writeString(folder.resolve(path), start.getValue() + old, charset);
      }
      run("pull live.sql pulled.sql").orThrow();
      applyDryRun("patched.sql");
      assertThat(Files.readString(folder.resolve("pulled.sql"), charset))
          .isEqualTo(start.getValue() + fresh);
      assertThat(read("patched.sql")).as(start.getKey()).isEqualTo(read("pulled.sql"));
    }
  }

  @Test
  void bytesInRowsStayAndACharacterThatTheFileCannotHoldIsRefused() throws IOException {
    String rows = "INSERT INTO t (a) VALUES (_binary '\377\303;\0');\n";
    Files.writeString(folder.resolve("dump.sql"), OLD + rows, ISO_8859_1);
    write("live.sql", NEW);
    run("pull live.sql dump.sql").orThrow();
    assertThat(read("dump.sql")).isEqualTo(NEW + rows);

    write("live.sql", "CREATE TABLE t (a INT COMMENT '表');");
    write("schema.sql", "SET NAMES latin1;\n" + OLD);
    assertThat(run("pull live.sql schema.sql").err()).contains("cannot hold all of the new text");
    assertThat(read("schema.sql")).endsWith(OLD);
  }

  @Test
  void gitAppliesThePatchOfAFolder() throws IOException {
    for (String copy : List.of("pulled", "my \"db\"")) {
      write(copy + "/t.sql", OLD);
      write(copy + "/old one.sql", "CREATE TABLE gone (s TEXT);");
    }
    write("live.sql", NEW + "CREATE TABLE u (d DATE);");
    run("pull live.sql pulled").orThrow();
    git("init -q");
    applyDryRun("my \"db\"");
    assertThat(tree("my \"db\"")).isEqualTo(tree("pulled")).containsOnlyKeys("t.sql", "u.sql");
  }

  @Test
  void uncommittedChangesAreNotOverwritten() throws IOException {
    write("db/t.sql", OLD);
    write("live.sql", NEW + "CREATE TABLE u (d DATE);");
    git("init -q");
    assertThat(run("pull live.sql db").status()).as("untracked").isEqualTo(3);
    git("add db");
    assertThat(run("pull live.sql db").status()).as("staged").isEqualTo(3);
    git("commit -qm start");
    write("db/t.sql", "-- mine\n" + OLD);
    Run refused = run("pull live.sql db");
    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.err()).contains("uncommitted changes in", "t.sql", "--force");
    assertThat(run("pull --dry-run live.sql db").out()).contains("+" + NEW);
    assertThat(tree("db")).isEqualTo(Map.of("t.sql", "-- mine\n" + OLD));

    run("pull --force live.sql db").orThrow();
    assertThat(read("db/t.sql")).isEqualTo("-- mine\n" + NEW);

    git("commit -qam pulled");
    write("live.sql", OLD + "CREATE TABLE u (d DATE);");
    assertThat(run("pull live.sql db").status()).as("u.sql is untracked, but stays").isZero();
  }

  @Test
  void nothingIsWrittenIfOneFileCannotBe() throws IOException {
    write("db/tables/t.sql", OLD);
    write("db/views", "a file in the place of the folder");
    write("live.sql", NEW + "CREATE FUNCTION f() RETURNS INT RETURN 1; CREATE VIEW v AS SELECT 1;");
    Map<String, String> before = tree("db");
    Run run = run("pull live.sql db");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("is not a folder; nothing was written");
    assertThat(tree("db")).isEqualTo(before);
    assertThat(folder.resolve("db/functions")).doesNotExist();
  }

  @Test
  void aLinkStaysALinkAndAFileKeepsItsPermissions() throws IOException {
    write("real.sql", OLD);
    write("live.sql", NEW);
    Files.setPosixFilePermissions(
        folder.resolve("real.sql"), PosixFilePermissions.fromString("rw-r-----"));
    Files.createSymbolicLink(folder.resolve("link.sql"), Path.of("real.sql"));
    run("pull live.sql link.sql").orThrow();
    assertThat(folder.resolve("link.sql")).isSymbolicLink();
    assertThat(read("real.sql")).isEqualTo(NEW);
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(folder.resolve("real.sql"))))
        .isEqualTo("rw-r-----");
  }

  @Test
  void migrationsAreRefused() throws IOException {
    write("live.sql", NEW);
    write("flyway/V1__start.sql", OLD);
    write("other/001_start.up.sql", OLD);
    for (String path : List.of("flyway", "flyway/V1__start.sql", "other")) {
      assertThat(run("pull live.sql " + path).err())
          .contains("these are migrations", "schemadiff flyway");
    }
    assertThat(read("flyway/V1__start.sql")).isEqualTo(OLD);
  }

  @Test
  void anEmptySourceRemovesNothingUnlessThatIsMeant() throws IOException {
    write("live.sql", "");
    write("schema.sql", OLD);
    assertThat(run("pull live.sql schema.sql").err()).contains("--allow-empty");
    assertThat(read("schema.sql")).isEqualTo(OLD);
    run("pull --allow-empty live.sql schema.sql").orThrow();
    assertThat(read("schema.sql")).isEmpty();
  }

  @Test
  void noPasswordIsPrinted() {
    write("live.sql", NEW);
    write("schema.sql", "CREATE USER app IDENTIFIED BY 'hunter2';\n" + OLD);
    Run dry = run("pull --dry-run live.sql schema.sql");
    assertThat(dry.out()).contains("BY '*******'");
    assertThat(dry.err()).contains("masked");
    assertThat(run("pull schema.sql mysql://app:hunter2@127.0.0.1/shop").err())
        .contains("the database comes first")
        .doesNotContain("hunter2");
  }
}
