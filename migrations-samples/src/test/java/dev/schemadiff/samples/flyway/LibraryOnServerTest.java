package dev.schemadiff.samples.flyway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.schemadiff.Difference;
import dev.schemadiff.Ignore;
import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.Step;
import dev.schemadiff.flyway.DriftCallback;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.flyway.FlywayReader;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.callback.Callback;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts of the public API that take a connection. */
class LibraryOnServerTest {
  @TempDir Path folder;
  private Server server;

  @BeforeEach
  void migrateToOneTable() {
    server = Servers.get("mysql-8.4");
    server.reset();
    Tool.write(folder, "V1__first.sql", "CREATE TABLE t (a INT);");
    migrate();
  }

  private void migrate(Callback... callbacks) {
    Flyway.configure()
        .dataSource(server.jdbcUrl(Server.DATABASE), "root", "")
        .locations("filesystem:" + folder)
        .loggers(new String[0])
        .callbacks(callbacks)
        .load()
        .migrate();
  }

  private Connection connect(String database) throws SQLException {
    return DriverManager.getConnection(server.jdbcUrl(database), "root", "");
  }

  private FlywayDrift drift(String database) throws SQLException {
    try (Connection connection = connect(database)) {
      return FlywayReader.of(SchemaDiff.create()).open(folder).drift(connection);
    }
  }

  @Test
  void aPendingMigrationIsNoDrift() throws SQLException {
    Tool.write(folder, "V2__second.sql", "ALTER TABLE t ADD b INT;");
    FlywayDrift drift = drift(Server.DATABASE);
    assertThat(drift.isClean()).isTrue();
    assertThat(drift.migrations())
        .extracting(FlywayDrift.Migration::state, FlywayDrift.Migration::version)
        .containsExactly(tuple(FlywayDrift.State.PENDING, Optional.of("2")));
    assertThat(drift.migrations().get(0).script()).endsWith("V2__second.sql");
  }

  @Test
  void aChangeMadeByHandIsDrift() throws SQLException {
    server.execute("ALTER TABLE t ADD hotfix INT");
    FlywayDrift drift = drift(Server.DATABASE);
    assertThat(drift.isClean()).isFalse();
    assertThat(drift.schema().differences())
        .flatExtracting(Difference::sentences)
        .containsExactly("t: has unexpected column `hotfix`");
  }

  @Test
  void anEditedMigrationIsAFaultThoughTheSchemaMatches() throws SQLException {
    Tool.write(folder, "V1__first.sql", "CREATE TABLE t (a INTEGER);");
    FlywayDrift drift = drift(Server.DATABASE);
    assertThat(drift.schema().isEmpty()).isTrue();
    assertThat(drift.migrations().get(0).state().isFault()).isTrue();
    assertThat(drift.isClean()).isFalse();
  }

  @Test
  void driftNeedsACurrentDatabase() {
    assertThatThrownBy(() -> drift(""))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("no current database");
  }

  @Test
  void aPlanBetweenFilesTakesItsSizesFromTheCurrentDatabase() throws SQLException {
    server.execute("INSERT INTO t VALUES (1), (2), (3)", "ANALYZE TABLE t");
    Plan plan =
        SchemaDiff.create()
            .diff(Source.of(folder), Source.ofText("new", "CREATE TABLE t (a BIGINT)"));
    try (Connection connection = connect(Server.DATABASE)) {
      Plan sized = plan.withTableSizes(connection);
      Step step = sized.steps().get(0);
      assertThat(step.tableRows()).hasValue(3);
      assertThat(step.tableBytes()).hasValue(16384);
      assertThat(sized.toSql()).contains("about 3 rows");
    }
  }

  @Test
  void theCallbackCanIgnoreAnAttribute() {
    server.execute("ALTER TABLE t COMMENT 'by hand'");
    assertThatThrownBy(() -> migrate(new DriftCallback())).hasMessageContaining("has drifted");
    migrate(new DriftCallback().ignoring(Ignore.COMMENTS));
  }

  @Test
  void theCallbackCanSkipAMigration() {
    Tool.write(folder, "V2__undone_by_hand.sql", "ALTER TABLE t ADD b INT;");
    migrate();
    server.execute("ALTER TABLE t DROP b");
    assertThatThrownBy(() -> migrate(new DriftCallback())).hasMessageContaining("lacks column `b`");
    migrate(new DriftCallback().skipping("2"));
  }
}
