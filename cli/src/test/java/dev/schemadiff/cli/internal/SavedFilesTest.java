package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them, and files that must not read as "drop everything". */
@Isolated("changes the default locale")
class SavedFilesTest {
  private static final String CLEAN =
      """
      CREATE TABLE `café` (
        id INT PRIMARY KEY,
        title VARCHAR(9) DEFAULT 'déjà' COMMENT 'naïve'
      ) CHARSET utf8mb4;
      INSERT INTO `café` VALUES (1, 'x');
      DELIMITER //
      CREATE TRIGGER i BEFORE INSERT ON `café` FOR EACH ROW BEGIN
        SET NEW.id = 1;
      END//
      DELIMITER ;
      CREATE TABLE last (id INT);
      """;
  private static final String HEADER = "-- MySQL dump 10.13  Distrib 8.0.31, for Linux (x86_64)\n";
  @TempDir Path folder;

  private record Run(int status, String out, String err) {}

  private Run diff(String old, byte[] fresh, String... flags) throws IOException {
    Files.writeString(folder.resolve("old.sql"), old);
    Files.write(
        folder.resolve(
            "né w.sql"
                .replace(
                    "é",
                    Charset.forName(System.getProperty("sun.jnu.encoding")).equals(UTF_8)
                        ? "é"
                        : "e")),
        fresh);
    try (Stream<Path> files = Files.list(folder)) {
      return run(
          Stream.concat(
                  Stream.of(flags), files.map(Path::toString).sorted(Comparator.reverseOrder()))
              .toList(),
          new ByteArrayOutputStream());
    }
  }

  private Run run(List<String> arguments, OutputStream out) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            arguments,
            new Console(
                InputStream.nullInputStream(),
                out,
                new PrintStream(err, true, UTF_8),
                Map.of(),
                folder));
    return new Run(
        status,
        out instanceof ByteArrayOutputStream kept ? kept.toString(UTF_8) : "",
        err.toString(UTF_8));
  }

  private static byte[] in(String encoding, String text) {
    return text.getBytes(Charset.forName(encoding));
  }

  static Stream<org.junit.jupiter.api.Named<byte[]>> spellings() {
    String mark = Character.toString(0xfeff);
    return Map.ofEntries(
            Map.entry("UTF-8 with a mark", in("UTF-8", mark + CLEAN)),
            Map.entry(
                "PowerShell",
                in("UTF-16LE", mark + "SET NAMES latin1;\r\n" + CLEAN.replace("\n", "\r\n"))),
            Map.entry("UTF-16BE", in("UTF-16BE", mark + CLEAN)),
            Map.entry("UTF-16 without a mark", in("UTF-16LE", CLEAN)),
            Map.entry("declared Latin-1", in("ISO-8859-1", "SET NAMES latin1;\n" + CLEAN)),
            Map.entry("declared GB18030", in("GB18030", "SET NAMES gb18030;\n" + CLEAN)),
            Map.entry("CR", in("UTF-8", CLEAN.replace('\n', '\r'))),
            Map.entry("lower case", in("UTF-8", CLEAN.toLowerCase(Locale.ROOT))),
            Map.entry("no last semicolon", in("UTF-8", CLEAN.substring(0, CLEAN.length() - 2))),
            Map.entry(
                "no-break spaces", in("UTF-8", ("-- a note\n" + CLEAN).replace(' ', (char) 0xa0))),
            Map.entry(
                "binary rows",
                in(
                    "ISO-8859-1",
                    new String(in("UTF-8", CLEAN), ISO_8859_1).replace("'x'", "'\0\377;\\'\n'"))),
            Map.entry(
                "the client's warning",
                in(
                    "UTF-8",
                    "mysqldump: [Warning] Using a password on the command line interface can be"
                        + " insecure.\n"
                        + HEADER
                        + CLEAN
                        + "-- Dump completed\n")),
            Map.entry(
                "a reformatted dump",
                in(
                    "UTF-8",
                    "/*!40111 SET @OLD_SQL_NOTES = @@SQL_NOTES */;\n"
                        + CLEAN
                        + "/*!40111 SET SQL_NOTES = @OLD_SQL_NOTES */;")),
            Map.entry("the client's prompt", in("UTF-8", "Enter password: " + CLEAN)))
        .entrySet()
        .stream()
        .map(entry -> org.junit.jupiter.api.Named.of(entry.getKey(), entry.getValue()));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void givesTheSameSchema(byte[] file) throws IOException {
    assertThat(diff(CLEAN, file)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void bytesThatDeclareNothingGetANote() throws IOException {
    Run run = diff(CLEAN, in("windows-1252", CLEAN));
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("Windows-1252").hasLineCount(1);
  }

  @Test
  void anEncodingCanBeGiven() throws IOException {
    assertThat(
            diff(
                    "",
                    in("ISO-8859-2", CLEAN.replaceAll("déjà|naïve", "žluť")),
                    "--encoding",
                    "ISO-8859-2")
                .out())
        .contains("'žluť'");
    assertThat(diff("", in("ISO-8859-1", CLEAN), "--encoding", "UTF-8").err())
        .contains("not valid UTF-8");
  }

  @Test
  void theLocaleChangesNothing() throws IOException {
    String expected = diff("", in("UTF-8", CLEAN.toLowerCase(Locale.ROOT))).out();
    Locale saved = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertThat(diff("", in("UTF-8", CLEAN.toLowerCase(Locale.ROOT))).out())
          .isEqualTo(expected)
          .contains("CREATE TRIGGER");
    } finally {
      Locale.setDefault(saved);
    }
  }

  static Stream<org.junit.jupiter.params.provider.Arguments> mistakes() {
    return Stream.of(
            List.of("", "--allow-empty"),
            List.of("-- only a remark\n", "--allow-empty"),
            List.of(HEADER + CLEAN, "cut short"),
            List.of(CLEAN.substring(0, CLEAN.indexOf("'x'")), "ends inside"),
            List.of(CLEAN.substring(0, CLEAN.indexOf("title")), "expected"),
            List.of("--\n-- PostgreSQL database dump\n--\nSET x = 0;", "PostgreSQL"),
            List.of("USE [shop]\nGO\n", "SQL Server"),
            List.of("PK\3\4\24\0\0\0'", "binary file"),
            List.of("CREATE TABLE t (a INT DEFAULT " + "(".repeat(100_000), "nest"),
            List.of("CREATE TABLE t (a INT COMMENT '" + "x".repeat(17 << 20), "16 MiB"))
        .map(pair -> org.junit.jupiter.params.provider.Arguments.of(pair.get(1), pair.get(0)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void isRefusedWithItsCause(String cause, String text) throws IOException {
    Run run = diff(CLEAN, in("UTF-8", text));
    assertThat(run.err()).contains(cause, "w.sql");
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void anEmptySchemaCanBeMeant() throws IOException {
    assertThat(diff(CLEAN, new byte[0], "--allow-empty").out()).contains("DROP TABLE `last`");
    Files.createDirectory(folder.resolve("none"));
    assertThat(run(List.of("old.sql", "none"), new ByteArrayOutputStream()).status()).isEqualTo(2);
    assertThat(run(List.of("none", "old.sql"), new ByteArrayOutputStream()).status()).isEqualTo(1);
  }

  @Test
  void severalSyntaxErrorsAreReportedAtOnce() throws IOException {
    assertThat(
            diff(
                    CLEAN,
                    in(
                        "UTF-8",
                        """
                        CREATE TABLE a (x INTT);
                        ALTER TABLE a ADD y INT;
                        CREATE TABLE b (x INT,);
                        CREATE TABEL c (x INT);\
                        """))
                .err())
        .contains("w.sql:1:", "w.sql:3:", "w.sql:4:")
        .doesNotContain("w.sql:2:");
  }

  @Test
  void aGzipBombIsRefused() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(in("UTF-8", "INSERT INTO t VALUES ('"));
      for (int i = 0; i < 200; i++) {
        out.write(in("UTF-8", "a".repeat(1 << 20)));
      }
    }
    assertThat(diff(CLEAN, packed.toByteArray(), "--flavor", "mysql-8.0").err())
        .contains("unpacks to more than the limit");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe,0", "No space left on device,2"})
  void onlyAClosedPipeIsNoError(String cause, int status) throws IOException {
    Files.writeString(folder.resolve("old.sql"), CLEAN);
    Run run =
        run(
            List.of("show", "old.sql"),
            new OutputStream() {
              @Override
              public void write(int b) throws IOException {
                throw new IOException(cause);
              }

              @Override
              public void write(byte[] b, int off, int len) throws IOException {
                write(0);
              }
            });
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err().contains(cause)).isEqualTo(status != 0);
  }
}
