package dev.schemadiff.samples.flyway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Review;
import dev.schemadiff.ReviewedStatement;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.OnEachServer;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.junit.jupiter.api.io.TempDir;

/** The server refuses the statements that a review says it would, and Flyway the histories. */
class ReviewedMigrationsTest {
  private static final String OLD =
      """
      CREATE TABLE teams (id INT PRIMARY KEY, title VARCHAR(20));
      CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(20), age INT, team INT, KEY by_age (age),
        CONSTRAINT in_team FOREIGN KEY (team) REFERENCES teams (id));
      """;

  /** Each runs on what those before it have left, unless they were refused. */
  private static final List<String> STATEMENTS =
      """
      ALTER TABLE users ADD name INT
      ALTER TABLE users ADD INDEX (nmae)
      ALTER TABLE users ADD COLUMN IF NOT EXISTS nick VARCHAR(9)
      ALTER TABLE users RENAME COLUMN name TO login
      ALTER TABLE users ADD born DATE DEFAULT '0000-00-00'
      ALTER TABLE users ADD bio TEXT DEFAULT ''
      ALTER TABLE users DROP team
      ALTER TABLE teams MODIFY id BIGINT
      DROP TABLE teams
      DROP INDEX by_name ON users
      CREATE TABLE members (club INT, FOREIGN KEY (club) REFERENCES clubs (id))
      CREATE VIEW mails AS SELECT mail FROM users
      CREATE VIEW ages AS SELECT id, age FROM users
      CREATE PROCEDURE later() SELECT mail FROM accounts
      INSERT INTO teams (id, titel) VALUES (1, 'a')
      INSERT INTO teams VALUES (1)
      INSERT INTO teams VALUES (1, 'a') ON DUPLICATE KEY UPDATE title = VALUES(title)
      UPDATE users SET mail = NULL
      UPDATE users u JOIN teams t ON t.id = u.team SET u.age = t.id WHERE id = 1
      UPDATE ages SET age = 0 WHERE id = 1
      DELETE u FROM users u LEFT JOIN teams t ON t.id = u.team WHERE t.id IS NULL
      DELETE FROM accounts WHERE id = 1
      TRUNCATE accounts
      TRUNCATE teams
      TRUNCATE users
      ALTER TABLE users DROP age, ADD age BIGINT
      ALTER TABLE users DROP age, ADD age INT UNSIGNED
      CALL earlier()
      """
          .lines()
          .toList();

  private static final String ONE = "CREATE TABLE one (id INT PRIMARY KEY);\nDO 1;\n";
  private static final String THREE = "CREATE TABLE three (id INT PRIMARY KEY);";
  private static final String VIEW = "CREATE OR REPLACE VIEW v AS SELECT 1 AS a;";
  private static final Map<String, String> APPLIED =
      Map.of("V1__one.sql", ONE, "V3__three.sql", THREE, "R__v.sql", VIEW);

  /** The files that each change writes. One without text is deleted. */
  private static final List<Map<String, String>> CHANGES =
      List.of(
          Map.of("V4__next.sql", "DO 4;"),
          Map.of("V1__one.sql", ONE.replace("\n", "\r\n\r\n")),
          Map.of("V1__one.sql", "-- first\n" + ONE),
          Map.of("V1__one.sql", ""),
          Map.of("V1__one.sql", "", "V1__first.sql", ONE),
          Map.of("V1__one.sql", "", "V01.0__one.sql", ONE),
          Map.of("V3__three.sql", "", "V4__three.sql", THREE),
          Map.of("V2__late.sql", "DO 2;"),
          Map.of("V3__again.sql", "DO 3;"),
          Map.of("R__v.sql", VIEW.replace('1', '2')),
          Map.of("R__v.sql", ""),
          Map.of("V1__one.sql", "", "V3__three.sql", "", "B3__all.sql", ONE + THREE));

  @TempDir Path folder;

  private Review review(Server server, Path old, Path fresh) {
    return SchemaDiff.create().withFlavor(server.flavor()).review(Source.of(old), Source.of(fresh));
  }

  @OnEachServer
  void theServerRefusesTheSameStatements(Server server) {
    server.load(OLD);
    String history = OLD;
    List<String> wrong = new ArrayList<>();
    for (String sql : STATEMENTS) {
      Tool.write(folder, "old/V1__all.sql", history);
      Tool.write(folder, "new/V1__all.sql", history);
      Tool.write(folder, "new/V2__next.sql", sql);
      boolean isSaidToRun =
          review(server, folder.resolve("old"), folder.resolve("new")).statements().stream()
              .allMatch(statement -> statement.outcome() == ReviewedStatement.Outcome.RUNS);
      try {
        server.execute(sql);
        history += sql + ";\n";
        if (!isSaidToRun) {
          wrong.add(sql + " runs");
        }
      } catch (Refused refused) {
        if (isSaidToRun) {
          wrong.add(sql + " fails with " + refused.code());
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  @OnEachServer
  void flywayRefusesTheSameHistories(Server server) throws IOException {
    Path old = write(Map.of());
    for (Map<String, String> change : CHANGES) {
      Path fresh = write(change);
      server.reset();
      assertThat(migrates(server, old)).isTrue();
      assertThat(review(server, old, fresh).findings().isEmpty())
          .as(change.toString())
          .isEqualTo(migrates(server, fresh));
    }
  }

  private Path write(Map<String, String> change) throws IOException {
    Path migrations = Files.createTempDirectory(folder, "db");
    APPLIED.forEach((name, sql) -> Tool.write(migrations, name, sql));
    for (Map.Entry<String, String> file : change.entrySet()) {
      if (file.getValue().isEmpty()) {
        Files.delete(migrations.resolve(file.getKey()));
      } else {
        Tool.write(migrations, file.getKey(), file.getValue());
      }
    }
    return migrations;
  }

  private static boolean migrates(Server server, Path migrations) {
    try {
      return Flyway.configure()
          .dataSource(server.jdbcUrl(Server.DATABASE), "root", "")
          .locations("filesystem:" + migrations)
          .loggers(new String[0])
          .load()
          .migrate()
          .success;
    } catch (FlywayException refused) {
      return false;
    }
  }
}
