package dev.schemadiff.samples.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Level;
import dev.schemadiff.Review;
import dev.schemadiff.ReviewedStatement;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.OnEachServer;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A review asks a database that has the old schema for sizes and counts. */
class LiveReviewTest {
  private static final String OLD =
"""
CREATE TABLE teams (id INT PRIMARY KEY);
CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(20), team INT, note TEXT);
""";
  private static final String ROWS =
"""
INSERT INTO teams VALUES (1);
INSERT INTO users VALUES (1, 'a', 1, 'x'), (2, 'a', 7, NULL), (3, NULL, NULL, NULL);
ANALYZE TABLE users;
""";

  @TempDir Path folder;

  private Review review(Server server, String migration) throws SQLException {
    Tool.write(folder, "old/V1__tables.sql", OLD);
    Tool.write(folder, "new/V1__tables.sql", OLD);
    Tool.write(folder, "new/V2__change.sql", migration);
    return live(server, Source.of(folder.resolve("old")), Source.of(folder.resolve("new")));
  }

  private static Review live(Server server, Source old, Source fresh) throws SQLException {
    Review review =
        SchemaDiff.create().withFlavor(Flavor.parse(server.flavor())).review(old, fresh);
    try (Connection connection = DriverManager.getConnection(server.jdbcUrl(Server.DATABASE))) {
      Map<String, String> session = session(connection);
      Review counted = review.withLiveData(connection, Duration.ofSeconds(20));
      assertThat(session(connection)).isEqualTo(session);
      return counted;
    }
  }

  private static Map<String, String> session(Connection connection) throws SQLException {
    return new Queries(connection)
        .variables(
            "SESSION",
            List.of(
                "sql_mode",
                "lock_wait_timeout",
                "max_execution_time",
                "max_statement_time",
                "tx_read_only",
                "transaction_read_only"));
  }

  private static List<String> counts(Review review) {
    return review.findings().stream()
        .flatMap(finding -> finding.notes().stream())
        .filter(note -> note.startsWith("on the live database"))
        .map(note -> note.substring("on the live database, ".length()))
        .toList();
  }

  @OnEachServer
  void countsUnderTheOldNames(Server server) throws SQLException {
    server.load(OLD + ROWS);
    Review review =
        review(
            server,
"""
RENAME TABLE users TO people, teams TO squads;
ALTER TABLE people CHANGE name login VARCHAR(20), ADD rank_no INT NOT NULL DEFAULT 0;
CREATE UNIQUE INDEX one_login ON people (login, rank_no);
ALTER TABLE people ADD CONSTRAINT squad FOREIGN KEY (team) REFERENCES squads (id);
CREATE UNIQUE INDEX one_team ON people (team);
ALTER TABLE people DROP note, ADD note TEXT;
TRUNCATE people;
""");
    assertThat(counts(review))
        .containsExactly(
            "duplicates under unique key `one_login`: 2",
            "orphans under foreign key `squad`: 1",
            "duplicates under unique key `one_team`: 0",
            "values in column `note`, which is dropped: 1",
            "rows in table `users`: 3");
    assertThat(
            review.statements().stream()
                .filter(statement -> statement.outcome() == ReviewedStatement.Outcome.REFUSED)
                .map(statement -> statement.location().orElseThrow().line()))
        .containsExactly(3, 4);
    assertThat(review.statements().get(2).tableRows()).hasValue(3);
    assertThat(review.statements().get(2).tableBytes().orElseThrow()).isPositive();
    assertThat(server.column("SELECT COUNT(*) FROM users")).containsExactly("3");
  }

  @Test
  void rowsThatAnEarlierStatementMayMendAreNoError() throws SQLException {
    Server server = Servers.get("mysql-8.4").load(OLD + ROWS);
    Review review =
        review(
            server,
"""
DELETE FROM users WHERE id = 2;
CREATE UNIQUE INDEX one_name ON users (name);
ALTER TABLE users ADD code INT;
UPDATE users SET code = id;
ALTER TABLE users MODIFY code INT NOT NULL;
""");
    assertThat(counts(review))
        .containsExactly(
            "before the earlier statements change its rows, duplicates under unique key `one_name`:"
                + " 2");
    assertThat(review.has(Level.ERROR)).isFalse();
  }

  @Test
  void countsForAPlan() throws SQLException {
    Server server = Servers.get("mysql-8.4").load(OLD + ROWS);
    Review review =
        live(
            server,
            Source.ofText("old", OLD),
            Source.ofText(
                "new",
                "CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL, team INT, note"
                    + " TEXT);"));
    assertThat(counts(review))
        .containsExactlyInAnyOrder(
            "rows in the table, which is dropped: 1",
            "NULL in column `name`, which becomes NOT NULL: 1");
    assertThat(review.findings().stream().map(finding -> finding.rule().name()))
        .contains("refused-statement");
    assertThat(review.statements()).allMatch(statement -> statement.tableRows().isPresent());
  }

  @Test
  void aCountThatFailsSaysSo() throws SQLException {
    Server server = Servers.get("mysql-8.4").load("CREATE TABLE other (a INT);");
    Review review = review(server, "CREATE UNIQUE INDEX one_name ON users (name);");
    assertThat(counts(review))
        .singleElement()
        .asString()
        .contains("could not be counted", "doesn't exist");
    assertThat(review.statements().get(0).tableRows()).isEmpty();
  }

  @Test
  void theCommandNeedsOnlySelect() {
    Server server = Servers.get("mysql-8.4").load(OLD + ROWS);
    server.account("reviewer", "", "SELECT ON tested.*");
    Tool.write(folder, "old.sql", OLD);
    Tool.write(folder, "new.sql", OLD + "CREATE UNIQUE INDEX one_name ON users (name);");
    Processes.Result result =
        Tool.runIn(
            folder,
            "review",
            "old.sql",
            "new.sql",
            "--live",
            server.url("reviewer", Server.DATABASE));
    assertThat(result.out())
        .contains("duplicates under unique key `one_name`: 2", "[refused-statement]");
    assertThat(result.status()).isEqualTo(1);
    assertThat(Tool.runIn(folder, "review", "old.sql", "new.sql", "--live", "old.sql").err())
        .contains("--live needs a URL");
  }
}
