package dev.schemadiff.samples.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.OnEachServer;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code schemadiff drift}, its formats and its sources. */
class DriftTest {
  private static final String USERS =
      """
      CREATE TABLE users (
        id INT PRIMARY KEY,
        email VARCHAR(255),
        KEY by_email (email)
      );
      """;
  private static final String MARKUP = "<script>alert(1)</script>&]]>\"``` \033[31m|*x*";
  @TempDir Path folder;

  @BeforeEach
  void writeSchema() {
    Tool.write(folder, "schema.sql", USERS);
  }

  @OnEachServer
  void namesTheAttributeItsLineAndTheRepair(Server server) {
    server.load(USERS.replace("255", "191") + "CREATE TABLE extra (id INT)");
    Processes.Result result = Tool.runIn(folder, "drift", "schema.sql", server.url());
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "users.email: length 191, expected 255",
            "schema.sql:3",
            "extra",
            "MODIFY COLUMN `email` varchar(255)")
        .doesNotContain("\033");
  }

  @Test
  void notesThatAServerIsExpectedOfFiles() {
    Server server = Servers.get("mysql-8.4").load(USERS.replace("255", "191"));
    String note = "name the file or folder first";
    Processes.Result swapped = Tool.runIn(folder, "drift", server.url(), "schema.sql");
    assertThat(swapped.status()).isEqualTo(1);
    assertThat(swapped.err()).contains(note);
    assertThat(swapped.out()).doesNotContain(note);
    assertThat(Tool.runIn(folder, "drift", "schema.sql", server.url()).err()).doesNotContain(note);
    assertThat(Tool.runIn(folder, "drift", server.url(), "schema.sql", server.url()).err())
        .doesNotContain(note);
  }

  @OnEachServer
  void groupsAFleetAndGoesOnPastAFailure(Server server) throws IOException {
    server.reset();
    for (int i = 0; i < 200; i++) {
      server.execute(
          "CREATE DATABASE tenant_" + i,
          "USE tenant_" + i,
          i < 3 ? USERS.replace(",\n  KEY by_email (email)", "") : USERS);
    }
    Tool.write(
        folder,
        "targets",
        "# the fleet\nmysql://root@127.0.0.1:"
            + Servers.freePort()
            + "/gone\n"
            + server.url("root", "tenant_*")
            + "\n");
    Processes.Result result = Tool.runIn(folder, "drift", "schema.sql", "--targets", "targets");
    assertThat(result.out())
        .contains("197 match; 3 lack index `by_email`; 1 could not be compared")
        .containsOnlyOnce("ADD KEY");
    assertThat(result.status()).isEqualTo(2);
  }

  @OnEachServer
  void leavesOutTheWorkOfMigrationToolsAloud(Server server) {
    server.load(
        USERS
            + "CREATE TABLE flyway_schema_history (a INT); CREATE TABLE _users_gho (a INT); CREATE"
            + " TABLE _users_new (a INT);CREATE TRIGGER pt_osc_tested_users_ins AFTER INSERT ON"
            + " users FOR EACH ROW SET @a = 1");
    Processes.Result result = Tool.runIn(folder, "drift", "schema.sql", server.url());
    assertThat(result.status()).isZero();
    assertThat(result.err())
        .contains("flyway_schema_history", "_users_gho", "_users_new", "pt_osc_tested_users_ins");
    assertThat(Tool.runIn(folder, "drift", "--tool-tables", "schema.sql", server.url()).status())
        .isEqualTo(1);
  }

  @OnEachServer
  void markupStaysTextInEveryFormat(Server server) throws Exception {
    server.load(
        USERS.replace("id INT", Server.name(MARKUP) + " INT COMMENT '" + MARKUP + "', id INT"));
    Function<String, String> report =
        format ->
            Tool.runIn(
                    folder, "drift", "--exit-zero", "--format", format, "schema.sql", server.url())
                .orThrow();
    List<String> strings = new ArrayList<>();
    try (com.fasterxml.jackson.core.JsonParser json =
        new com.fasterxml.jackson.core.JsonFactory().createParser(report.apply("json"))) {
      while (json.nextToken() != null) {
        strings.add(json.getText());
      }
    }
    assertThat(strings).containsSequence("formatVersion", "1").containsSequence("name", MARKUP);
    org.w3c.dom.Document junit =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(report.apply("junit").getBytes(UTF_8)));
    assertThat(junit.getElementsByTagName("failure").item(0).getTextContent())
        .contains("<script>alert(1)</script>&]]>");
    assertThat(report.apply("html")).contains("alert(1)").doesNotContain("<script>alert", "\033");
    assertThat(report.apply("text")).contains("alert(1)").doesNotContain("\033");
    // What is left without the code spans and fences, each closed by a run of backticks as long as
    // its first.
    assertThat(report.apply("markdown")).contains("alert(1)");
    assertThat(report.apply("markdown").replaceAll("(?s)(?<!`)(`++).+?(?<!`)\\1(?!`)", ""))
        .doesNotContain("alert", "*x*", "`");
  }

  @Test
  void readsRevisionsAndCompressedFiles() throws IOException {
    Tool.write(folder, "db/users.sql", USERS);
    for (String git :
        List.of(
            "init -q",
            "add .",
            "-c user.name=test -c user.email=test@example.invalid commit -qm first")) {
      Processes.run(
              new ProcessBuilder(("git " + git).split(" ", -1)).directory(folder.toFile()), "")
          .orThrow();
    }
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("new.sql.gz")))) {
      out.write(USERS.replace("255", "300").getBytes(UTF_8));
    }
    for (String source : List.of("git:HEAD:schema.sql", "git:HEAD:db")) {
      assertThat(Tool.runIn(folder, source, "new.sql.gz").out()).contains("varchar(300)");
    }
    assertThat(Tool.runIn(folder, "git:HEAD:none.sql", "schema.sql").err())
        .contains("the revision `HEAD` has no path `none.sql`");
  }

  @Test
  void flagsWinOverTheProjectsFile() {
    Tool.write(folder, ".schemadiff.properties", "flavor=mariadb-10.11\nexit-zero=true\n");
    Tool.write(folder, "sub/new.sql", USERS.replace("id INT", "id BIGINT"));
    assertThat(Tool.runIn(folder.resolve("sub"), "../schema.sql", "new.sql").orThrow())
        .contains("mariadb-10.11");
    assertThat(Tool.runIn(folder, "--flavor", "mysql-8.0", "schema.sql", "sub/new.sql").orThrow())
        .contains("mysql-8.0");
    Tool.write(folder, ".schemadiff.properties", "flavour=x\n");
    assertThat(Tool.runIn(folder, "schema.sql", "schema.sql").err()).contains("`flavour`");
  }
}
