package dev.schemadiff.samples;

import static dev.schemadiff.junit.SchemaAssert.assertThatMigrations;
import static dev.schemadiff.junit.SchemaAssert.assertThatSchema;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.samples.server.Server;
import java.nio.file.Path;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The one assertion of the JUnit module that needs a server. */
class DriftAssertionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.schemadiff.samples.WrittenRowsTest#servers")
  void failsOnAChangeByHandAndOnAnEditedMigration(Server server) {
    server.reset();
    Path first = Tool.write(folder, "db/V1__start.sql", "CREATE TABLE kiln (id INT PRIMARY KEY);");
    Path db = folder.resolve("db");
    Flyway flyway =
        Flyway.configure()
            .dataSource(server.jdbcUrl(Server.DATABASE), "root", "")
            .locations("filesystem:" + db)
            .loggers(new String[0])
            .load();
    flyway.migrate();
    DataSource database = flyway.getConfiguration().getDataSource();
    Tool.write(folder, "db/V2__pending.sql", "CREATE TABLE shelf (id INT PRIMARY KEY);");
    assertThatMigrations(db).hasNoDriftIn(database);
    assertThatSchema(first).hasNoDriftIn(database);

    server.execute("ALTER TABLE tested.kiln ADD heat INT");
    assertThatThrownBy(() -> assertThatMigrations(db).hasNoDriftIn(database))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("  kiln: has unexpected column `heat`\n")
        .hasMessageContaining("ALTER TABLE `kiln`\n  DROP COLUMN `heat`;");
    assertThatThrownBy(() -> assertThatSchema(first).hasNoDriftIn(database))
        .hasMessageContaining("has unexpected column `heat`");

    Tool.write(folder, "db/V1__start.sql", "CREATE TABLE kiln (id INT PRIMARY KEY, heat INT);");
    assertThatThrownBy(() -> assertThatMigrations(db).hasNoDriftIn(database))
        .hasMessageContaining("V1__start.sql: edited\n");
  }
}
