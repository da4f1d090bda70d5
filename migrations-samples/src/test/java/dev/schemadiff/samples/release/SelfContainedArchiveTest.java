package dev.schemadiff.samples.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.live.Certificates;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Processes.Result;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.ServerProcess;
import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The archive of {@code bin/bundle-runtime}, unpacked under another path and with other file times,
 * and then made read-only. Each run has nothing but bash on its PATH, and fails if Java cannot use
 * the start-up cache.
 */
class SelfContainedArchiveTest {
  /** What no run may change: the unpacked archive, the home folder and the temporary folder. */
  @TempDir static Path watched;

  @TempDir static Path work;
  private static Path unpacked;
  private static List<String> untouched;

  @BeforeAll
  static void unpack() throws IOException, GeneralSecurityException {
    ProcessBuilder bundle =
        new ProcessBuilder(
            Checkout.path("bin/bundle-runtime").toString(),
            Checkout.path("cli/target/schemadiff-" + Checkout.version() + ".tar.gz").toString(),
            work.toString());
    bundle.environment().put("JAVA_HOME", System.getProperty("java.home"));
    String archive = Processes.run(bundle, "").orThrow().strip();
    unpacked = Files.createDirectory(watched.resolve("read only"));
    String folder = unpacked.toString();
    Processes.run(List.of("tar", "-xmzf", archive, "-C", folder, "--strip-components=1"), "")
        .orThrow();
    Processes.run(List.of("chmod", "-R", "a-w", folder), "").orThrow();
    untouched = listing();

    Files.copy(
        Processes.find("bash").orElseThrow(),
        Files.createDirectory(work.resolve("path")).resolve("bash"));
    Certificates.write(work);
    writeSources();
  }

  private static void writeSources() throws IOException {
    Tool.write(work, "old.sql", "CREATE TABLE t (a INT, b INT);");
    Tool.write(work, "new.sql", "CREATE TABLE t (a INT); CREATE VIEW v AS SELECT a + 1 b FROM t;");
    // This encoding is not in Java's base module on any system.
    Files.writeString(
        work.resolve("mac.sql"), "CREATE TABLE größe (a INT);", Charset.forName("x-MacRoman"));
    for (String project : List.of("spring", "toml")) {
      Tool.write(work, project + "/db/V1__a.sql", "CREATE TABLE ${name} (a INT);");
    }
    Tool.write(
        work,
        "spring/src/main/resources/application.yml",
        "spring.flyway: {locations: 'filesystem:db', placeholders: {name: from_yaml}}");
    Tool.write(
        work,
        "toml/flyway.toml",
        "[flyway]\nlocations = ['filesystem:db']\nplaceholders.name = 'from_toml'\n");
  }

  /** Permissions do not stop root, so the files are compared too. */
  @AfterEach
  void nothingWasWritten() throws IOException {
    assertThat(listing()).containsExactlyElementsOf(untouched);
  }

  private static List<String> listing() throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(watched)) {
      for (Path file : files.sorted().toList()) {
        lines.add(file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
      }
    }
    return lines;
  }

  private static Result run(Path folder, String arguments, String... javaOptions) {
    List<String> command = new ArrayList<>(List.of(unpacked.resolve("bin/schemadiff").toString()));
    command.addAll(List.of(arguments.split(" ", -1)));
    ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> environment = process.environment();
    environment.clear();
    environment.put("PATH", work.resolve("path").toString());
    environment.put("HOME", watched.toString());
    environment.put(
        "SCHEMADIFF_OPTS",
        "-Xshare:on -Djava.io.tmpdir=" + watched + " " + String.join(" ", javaOptions));
    return Processes.run(process, "");
  }

  @Test
  void runsTheExampleOfItsReadmeFromTheCache() throws IOException {
    Matcher example =
        Pattern.compile("(?m)^\\$ (?:bin/)?schemadiff (.*)")
            .matcher(Files.readString(unpacked.resolve("README.md")));
    assertThat(example.find()).isTrue();
    Path log = work.resolve("classes.log");

    Result result = run(unpacked, example.group(1), "-Xlog:class+load:file=" + log);

    String inThisJvm = Tool.runIn(unpacked, example.group(1).split(" ", -1)).out();
    assertThat(result.out())
        .as(result.err())
        .contains("ALTER TABLE")
        .isEqualTo(inThisJvm.replace(unpacked + "/", ""));
    assertThat(Files.readAllLines(log))
        .filteredOn(line -> line.matches(".*] dev\\.schemadiff\\.[\\w.]+ source: .*"))
        .isNotEmpty()
        .allMatch(line -> line.endsWith("source: shared objects file"));
  }

  @Test
  void knowsItsVersion() {
    assertThat(run(work, "--version").out()).isEqualTo("schemadiff " + Checkout.version() + "\n");
    assertThat(run(work, "lint new.sql --format sarif").out())
        .contains("\"" + Checkout.version() + "\"");
  }

  /** Each row needs a library, a resource or a module of Java that a plain diff does not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --help                              | Usage
          show mac.sql --encoding x-MacRoman  | größe
          show spring                         | from_yaml
          show toml                           | from_toml
          lint new.sql --format junit         | <testsuite
          drift old.sql new.sql --format html | <html
          """)
  void hasWhatIsFoundOnlyAtRunTime(String arguments, String expected) {
    Result result = run(work, arguments);
    assertThat(result.out()).as(result.err()).contains(expected);
  }

  /** The server's certificate has an elliptic curve, and the client's key is RSA. */
  @ParameterizedTest
  @CsvSource({
    "mysql-8.4, WITH caching_sha2_password BY 's3cret'",
    "mariadb-11, VIA parsec USING PASSWORD('s3cret')"
  })
  void readsAServerUnderTlsAndThroughItsSocket(String flavor, String identified) {
    try (ServerProcess process =
        Servers.start(
            flavor,
            "--loose-ssl",
            "--ssl-ca=" + work.resolve("right.pem"),
            "--ssl-cert=" + work.resolve("server.pem"),
            "--ssl-key=" + work.resolve("server.key"))) {
      Server server = process.server();
      server.execute(
          "CREATE TABLE t (a INT)",
          server.isMariaDb() ? "INSTALL SONAME 'auth_parsec'" : "DO 0",
          "CREATE USER reader@'127.0.0.1' IDENTIFIED " + identified + " REQUIRE X509",
          "CREATE USER nearby@localhost IDENTIFIED " + identified,
          "GRANT ALL ON *.* TO reader@'127.0.0.1', nearby@localhost");
      String underTls =
          "show mysql://reader:s3cret@localhost:"
              + server.port()
              + "/tested --ssl-mode VERIFY_IDENTITY --ssl-cert client.pem --ssl-key client.key"
              + " --ssl-ca ";
      String onSocket = "show mysql://nearby:s3cret@localhost/tested?socket=" + process.socket();

      // The driver gets a client's key through a temporary file.
      String temporary = "-Djava.io.tmpdir=" + work;
      assertThat(run(work, underTls + "right.pem", temporary).orThrow())
          .contains("CREATE TABLE `t`");
      assertThat(run(work, underTls + "wrong.pem", temporary).err())
          .contains("no trusted authority");
      assertThat(run(work, onSocket).orThrow()).contains("CREATE TABLE `t`");
    }
  }
}
