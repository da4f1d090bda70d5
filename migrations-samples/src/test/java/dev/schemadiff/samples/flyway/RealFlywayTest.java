package dev.schemadiff.samples.flyway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.flyway.DriftCallback;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.OnEachServer;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.samples.server.Share;
import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.FlywayScripts;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Flyway itself runs what we write, and what we replay. */
class RealFlywayTest {
  @TempDir Path folder;

  private static org.flywaydb.core.api.configuration.FluentConfiguration flyway(
      Server server, Path migrations) {
    return org.flywaydb.core.Flyway.configure()
        .dataSource(server.jdbcUrl(Server.DATABASE), "root", "")
        .locations("filesystem:" + migrations)
        .loggers(new String[0]);
  }

  private static void migrateWithoutDrift(Server server, Path migrations, List<String> flags) {
    org.flywaydb.core.Flyway flyway = flyway(server, migrations).load();
    flyway.migrate();
    flyway.validate();
    Processes.Result drift =
        Tool.run(
            Stream.concat(Stream.of("drift", migrations.toString(), server.url()), flags.stream())
                .toArray(String[]::new));
    assertThat(drift.status()).as(drift.out() + drift.err()).isZero();
  }

  @OnEachServer
  void appliesTheSamples(Server server) {
    server.reset();
    migrateWithoutDrift(server, Path.of("shop/migrations"), List.of());
    assertThat(Tool.run(server.url(), "shop/v6.sql").orThrow()).isEmpty();
  }

  /** A Flyway history is for one database, so the cases with several are left out. */
  @TestFactory
  Stream<DynamicTest> appliesEveryCase() {
    return Servers.FLAVORS.stream()
        .flatMap(
            flavor ->
                Share.casesOnce(flavor)
                    .filter(
                        example ->
                            !(example.oldSql() + example.newSql()).contains("CREATE DATABASE"))
                    .map(
                        example ->
                            dynamicTest(
                                example.name() + " on " + flavor,
                                () -> apply(example, Servers.get(flavor)))));
  }

  private void apply(Case example, Server server) throws IOException {
    Path migrations = Files.createTempDirectory(folder, "db");
    Path schema = folder.resolve("schema.sql");
    List<String> flags = List.of();
    for (String sql : List.of(example.oldSql(), example.newSql())) {
      Tool.run(
              Stream.concat(
                      Stream.of(
                          "flyway",
                          "--allow-destructive",
                          "--flavor",
                          server.flavor(),
                          migrations.toString(),
                          Files.writeString(schema, sql).toString()),
                      flags.stream())
                  .toArray(String[]::new))
          .orThrow();
      flags = example.words("flags");
    }
    server.reset();
    if (migrations.toFile().list().length > 0) {
      migrateWithoutDrift(server, migrations, List.of());
    }
    Processes.Result rest =
        Tool.run(
            Stream.concat(Stream.of(server.url(), schema.toString()), flags.stream())
                .toArray(String[]::new));
    assertThat(rest.out() + rest.status())
        .as(example.name() + " on " + server + rest.err())
        .isEqualTo("0");
  }

  /** The folders that {@code HistoriesTest} replays without a server. */
  @TestFactory
  Stream<DynamicTest> runsEachHistoryAsWeReplayIt() {
    return Checkout.list("integrations/flyway/src/test/histories").stream()
        .map(history -> dynamicTest(history.getFileName().toString(), () -> runHistory(history)));
  }

  private void runHistory(Path history) throws IOException {
    Server server = Servers.get("mysql-8.4");
    server.reset();
    Properties settings = new Properties();
    settings.load(new StringReader(Checkout.read(history.resolve("db/flyway.conf"))));
    org.flywaydb.core.Flyway flyway =
        flyway(server, history.resolve("db")).configuration(settings).load();
    String name = history.getFileName().toString();
    if (name.startsWith("refused-")) {
      assertThatThrownBy(flyway::migrate).as(name).isInstanceOf(FlywayException.class);
      return;
    }
    flyway.migrate();
    if (!name.startsWith("unknowable-")) {
      String schema =
          Checkout.read(history.resolve("expected.txt"))
              .replaceAll("(?m)^db\\S*: warning: .*\n", "");
      assertThat(
              Tool.run(server.url(), Tool.write(folder, "schema.sql", schema).toString()).orThrow())
          .isEmpty();
    }
  }

  /** Writes two migrations for a schema that Flyway would misread, and returns that schema. */
  private Path writeHardMigrations(Server server) throws IOException {
    Files.createDirectory(folder.resolve("db"));
    String schema = Files.readString(Path.of("src/test/resources/flyway/hard-to-parse.sql"));
    for (String more : List.of("", "ALTER TABLE part ADD `case` INT, ADD `delimiter` INT;;")) {
      Tool.write(folder, "schema.sql", schema + more);
      Tool.runIn(folder, "flyway", "--flavor", server.flavor(), "db", "schema.sql").orThrow();
    }
    server.reset();
    return folder.resolve("schema.sql");
  }

  @OnEachServer
  void whatWeWriteGetsPastItsParser(Server server) throws IOException {
    Path schema = writeHardMigrations(server);
    migrateWithoutDrift(server, folder.resolve("db"), List.of());
    assertThat(Tool.run(server.url(), schema.toString()).orThrow()).isEmpty();
  }

  @Test
  void whatWeWriteGetsPastTheParserOfVersion9() throws IOException {
    Server server = Servers.get("mariadb-11");
    Path schema = writeHardMigrations(server);
    OlderFlywayTest.run("9.22.3", server, folder.resolve("db")).orThrow();
    assertThat(Tool.run(server.url(), schema.toString()).orThrow()).isEmpty();
  }

  @OnEachServer
  void cutsScriptsAsItDoes(Server server) {
    for (int i = 0; i < FlywayScripts.ALL.size(); i++) {
      Tool.write(folder, "V" + (i + 1) + "__cut.sql", FlywayScripts.ALL.get(i).sql());
    }
    server.reset();
    migrateWithoutDrift(server, folder, List.of());
  }

  @OnEachServer
  void replaysGuardsAndQuirksAsItRunsThem(Server server) {
    Tool.write(
        folder,
        "V1__first.sql",
        """
        CREATE TABLE t (a INT);
        INSERT INTO t VALUES (1);
        --ALTER TABLE t ADD dashes INT;
        /* outer /* inner */ ALTER TABLE t ADD nested INT; */
        /*M! ALTER TABLE t ADD maria INT */;
        """);
    Tool.write(
        folder,
        "V2__guards.sql",
        """
        DELIMITER //
        CREATE PROCEDURE once() BEGIN
          DECLARE CONTINUE HANDLER FOR SQLEXCEPTION BEGIN END;
          ALTER TABLE t ADD a INT;
          ALTER TABLE t ADD b INT;
          IF NOT EXISTS (SELECT * FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = 't' AND column_name = 'c') THEN ALTER TABLE t ADD c INT; END IF;
          IF EXISTS (SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = 't' AND index_name = 'none') THEN DROP TABLE t; END IF;
        END//
        DELIMITER ;
        CALL once();
        DROP PROCEDURE once;
        SET @sql = IF((SELECT COUNT(*) FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = 't' AND column_name = 'd') = 0, 'ALTER TABLE t ADD d INT', 'DO 0');
        PREPARE s FROM @sql;
        EXECUTE s;
        """);
    Tool.write(
        folder,
        "R__view.sql",
        "CREATE OR REPLACE VIEW v AS SELECT b, c, d FROM ${flyway:defaultSchema}.t;");
    server.reset();
    migrateWithoutDrift(server, folder, List.of());
  }

  @OnEachServer
  void tellsMigrationsApartFromDrift(Server server) {
    Tool.write(folder, "V1__first.sql", "CREATE TABLE t (a INT);");
    Supplier<Processes.Result> drift = () -> Tool.run("drift", folder.toString(), server.url());
    server.reset();
    assertThat(drift.get().orThrow()).contains("pending");
    assertThat(server.column("SHOW TABLES")).isEmpty();
    flyway(server, folder).load().migrate();
    Tool.write(
        folder, "V2__second.sql", "ALTER TABLE t ADD b INT; INSERT INTO nowhere VALUES (1);");
    assertThat(drift.get().orThrow()).contains("1 matches", "pending", "V2__second.sql");
    assertThatThrownBy(flyway(server, folder).load()::migrate).hasMessageContaining("nowhere");
    Tool.write(folder, "V1__first.sql", "CREATE TABLE t (a INT); -- an afterthought");
    assertThat(drift.get().out())
        .containsPattern("edited.*V1__first")
        .containsPattern("failed.*V2__second")
        .contains("DROP COLUMN `b`");
  }

  @OnEachServer
  void theCallbackStopsAMigrationOnADriftedDatabase(Server server) {
    server.reset();
    Tool.write(folder, "V1__first.sql", "CREATE TABLE t (a INT);");
    flyway(server, folder).callbacks(new DriftCallback()).load().migrate();
    Tool.write(folder, "V2__second.sql", "ALTER TABLE t ADD b INT;");
    server.execute("CREATE TABLE stray (a INT)");
    assertThatThrownBy(flyway(server, folder).callbacks(new DriftCallback()).load()::migrate)
        .hasStackTraceContaining("drifted")
        .hasStackTraceContaining("stray");
    assertThat(
            flyway(server, folder)
                .callbacks(new DriftCallback().excluding("stray"))
                .load()
                .migrate()
                .migrationsExecuted)
        .isEqualTo(1);
  }

  @OnEachServer
  void appliesOurBaseline(Server server) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("shop/migrations"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Tool.run("flyway", "--flavor", server.flavor(), "--baseline", folder.toString()).orThrow();
    server.reset();
    migrateWithoutDrift(server, folder, List.of());
    assertThat(server.column("SELECT script FROM flyway_schema_history"))
        .containsExactly("B6__baseline.sql");
  }
}
