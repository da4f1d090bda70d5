package dev.schemadiff.flyway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.Change;
import dev.schemadiff.Cost;
import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.Review;
import dev.schemadiff.ReviewedStatement;
import dev.schemadiff.ReviewedStatement.Outcome;
import dev.schemadiff.Risk;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library's review: its statements, and what it reports beyond the cases of single rules. */
class ReviewTest {
  private static final SchemaDiff MYSQL = SchemaDiff.create().withFlavor("mysql-8.4");
  private static final String USERS =
      "CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(80), age INT);\n";

  @TempDir Path folder;

  @BeforeEach
  void startAHistory() {
    applied("V1__users.sql", USERS);
  }

  private void applied(String name, String sql) {
    Checkout.write(folder.resolve("old").resolve(name), sql);
    added(name, sql);
  }

  private void added(String name, String sql) {
    Checkout.write(folder.resolve("new").resolve(name), sql);
  }

  private Review review(SchemaDiff schemaDiff) {
    return schemaDiff.review(Source.of(folder.resolve("old")), Source.of(folder.resolve("new")));
  }

  private Review review(String sql) {
    added("V9__change.sql", sql);
    return review(MYSQL);
  }

  /** Each statement's line and changes. */
  private static List<String> changes(Review review) {
    return review.statements().stream()
        .map(
            statement ->
                statement.location().orElseThrow().line()
                    + " "
                    + statement.changes().stream().map(Change::description).toList())
        .toList();
  }

  /** The rule, file and line of each finding that has at least a level. */
  private static List<String> findings(Review review, Level level) {
    return review.findings().stream()
        .filter(finding -> finding.level().compareTo(level) >= 0)
        .map(
            finding ->
                finding.code()
                    + " "
                    + finding
                        .location()
                        .map(at -> Path.of(at.file()).getFileName() + ":" + at.line())
                        .orElse(""))
        .toList();
  }

  @Test
  void aStatementHasItsPlaceChangesRisksAndCost() {
    Review review = review("SET @unlisted = 1;\n\nALTER TABLE users MODIFY name VARCHAR(40);");
    assertThat(review.isOfMigrations()).isTrue();
    assertThat(review.statements()).hasSize(1);
    ReviewedStatement statement = review.statements().get(0);
    assertThat(statement.location().orElseThrow().line()).isEqualTo(3);
    assertThat(statement.sql()).isEqualTo("ALTER TABLE users MODIFY name VARCHAR(40)");
    assertThat(statement.outcome()).isEqualTo(Outcome.RUNS);
    assertThat(statement.table()).contains("`users`");
    assertThat(statement.cost().orElseThrow().algorithm()).isEqualTo(Cost.Algorithm.COPY);
    assertThat(statement.risks())
        .extracting(Risk::kind)
        .containsExactly(Risk.Kind.DESTRUCTIVE, Risk.Kind.MAY_FAIL);
    assertThat(statement.changes().get(0).risks()).isEqualTo(statement.risks());
    assertThat(statement.tableRows()).isEmpty();
    assertThat(statement.tableBytes()).isEmpty();
  }

  @Test
  void aRenameIsARename() {
    Review review =
        review(
            """
            ALTER TABLE users RENAME COLUMN name TO login;
            ALTER TABLE users CHANGE age years INT, RENAME TO people;
            RENAME TABLE people TO members;
            """);
    assertThat(changes(review))
        .containsExactly(
            "1 [rename column `name` of table `users` to `login`]",
            "2 [rename column `age` of table `users` to `years`, rename table `users` to `people`]",
            "3 [rename table `people` to `members`]");
    assertThat(review.has(Level.ERROR)).isFalse();
  }

  @Test
  void aColumnThatIsDroppedAndAddedAgainIsLost() {
    assertThat(
            findings(
                review("ALTER TABLE users DROP age;\nALTER TABLE users ADD age INT;"), Level.ERROR))
        .containsExactly("destructive-statement V9__change.sql:1");
  }

  @Test
  void whatAProcedureComesToStandsAtItsCall() {
    applied(
        "V2__helper.sql",
        """
        CREATE PROCEDURE drop_column(c VARCHAR(64)) BEGIN
          IF EXISTS (SELECT 1 FROM information_schema.columns
              WHERE table_schema = DATABASE() AND table_name = 'users' AND column_name = c) THEN
            SET @ddl = CONCAT('ALTER TABLE users DROP COLUMN ', c);
            PREPARE ddl FROM @ddl;
            EXECUTE ddl;
          END IF;
        END;
        """);
    Review review = review("CALL drop_column('email');\nCALL drop_column('age');");
    assertThat(review.statements())
        .extracting(ReviewedStatement::sql)
        .containsExactly("ALTER TABLE users DROP COLUMN age");
    assertThat(findings(review, Level.ERROR))
        .containsExactly("destructive-statement V9__change.sql:2");
  }

  @Test
  void statementsOnRowsAreListedWithTheirTables() {
    applied("V2__teams.sql", "CREATE TABLE teams (id INT PRIMARY KEY, size INT);");
    Review review =
        review(
            """
            INSERT INTO teams VALUES (1, 0);
            UPDATE users u JOIN teams t ON t.id = u.id SET t.size = 1;
            DELETE t FROM users u, teams AS t WHERE t.id = u.id;
            DELETE FROM teams USING teams JOIN users USING (id);
            UPDATE users SET age = (@n := @n + 1);
            DELETE FROM users WHERE age IS NULL;
            DELETE LOW_PRIORITY FROM users;
            TRUNCATE TABLE teams;
            """);
    assertThat(review.statements())
        .extracting(statement -> statement.table().orElseThrow())
        .containsExactly(
            "`teams`", "`teams`", "`teams`", "`users`", "`users`", "`users`", "`teams`");
    assertThat(findings(review, Level.ERROR))
        .containsExactly(
            "destructive-statement V9__change.sql:5",
            "destructive-statement V9__change.sql:7",
            "destructive-statement V9__change.sql:8");
  }

  @Test
  void aStatementThatNeedsARefusedOneIsNotJudged() {
    Review review =
        review(
"""
ALTER TABLE users ADD born DAET;
CREATE INDEX by_birth ON users (born);
CREATE INDEX by_age ON users (age);
""");
    assertThat(review.statements())
        .extracting(ReviewedStatement::outcome)
        .containsExactly(Outcome.REFUSED, Outcome.UNKNOWN, Outcome.RUNS);
  }

  @Test
  void aDefinitionThatTheServerRefusesIsARefusalEvenIfALaterStatementMendsIt() {
    Review review =
        review(
            "CREATE VIEW logins AS SELECT login FROM users;\n"
                + "ALTER TABLE users ADD login VARCHAR(9);");
    assertThat(review.statements())
        .extracting(ReviewedStatement::outcome)
        .containsExactly(Outcome.REFUSED, Outcome.RUNS);
    assertThat(findings(review, Level.NOTE))
        .containsExactly("view-uses-missing-object V9__change.sql:1");
  }

  @Test
  void lintReportsOnlyWhatTheChangeBringsIn() {
    applied("V2__log.sql", "CREATE TABLE log (line TEXT);");
    Review review = review("ALTER TABLE log ADD at DATETIME;\nCREATE TABLE trail (line TEXT);");
    assertThat(findings(review, Level.NOTE)).containsExactly("no-primary-key V9__change.sql:2");
  }

  @Test
  void anOldViewThatBreaksIsReportedOnceAndInTheNewMigration() {
    applied("V2__ages.sql", "CREATE VIEW ages AS SELECT age FROM users;");
    String rename =
        "ALTER TABLE users RENAME COLUMN age TO years;\nALTER TABLE users ADD born DATE;";
    assertThat(findings(review(rename), Level.NOTE))
        .containsExactlyInAnyOrder(
            "breaking-change V9__change.sql:1", "broken-program V9__change.sql:1");
  }

  @Test
  void anOldProcedureThatCallsADroppedOneIsReportedAtTheDrop() {
    applied(
        "V2__ages.sql", "CREATE PROCEDURE touch() DO 1;\nCREATE PROCEDURE nightly() CALL touch();");
    assertThat(review("DROP PROCEDURE touch;").findings())
        .filteredOn(finding -> finding.subject().equals("procedure `nightly`"))
        .singleElement()
        .satisfies(
            finding ->
                assertThat(finding.location().orElseThrow().file()).endsWith("V9__change.sql"));
  }

  @Test
  void aLossIsAcknowledgedByAComment() {
    Review review =
        review(
            "-- schemadiff:ignore destructive-statement nothing reads it\n"
                + "ALTER TABLE users DROP age;");
    assertThat(review.has(Level.ERROR)).isFalse();
    assertThat(review.ignored()).extracting(Finding::code).containsExactly("destructive-statement");
  }

  @Test
  void orByAllowingItWhenTheMigrationIsWritten() {
    // MariaDB takes two statements for this, with a VARCHAR in between.
    SchemaDiff mariaDb = SchemaDiff.create().withFlavor("mariadb-11.8");
    FlywayReader.of(mariaDb)
        .open(folder.resolve("new"))
        .writeNext(
            Source.ofText(
                "schema.sql", "CREATE TABLE users (id INT PRIMARY KEY, age ENUM('2', '1'))"),
            MigrationRequest.of("less").withDestructiveAllowed(true).withSplit(true));
    Review review = review(mariaDb);
    assertThat(review.statements())
        .hasSizeGreaterThan(1)
        .flatExtracting(ReviewedStatement::risks)
        .extracting(Risk::kind)
        .contains(Risk.Kind.DESTRUCTIVE);
    assertThat(review.has(Level.ERROR)).isFalse();
  }

  /** The first statement is as the first release wrote it. */
  @Test
  void butNotAStatementThatIsAddedToSuchAFile() {
    Review review =
        review(
            """
            -- Written by schemadiff, for mysql-8.4

            -- DESTRUCTIVE: drops column `age` and its data
            -- BREAKING: removes column `age`
            -- Cost: INSTANT, no rebuild, writes go on; a rebuild if the table has used up its row versions
            ALTER TABLE `users`
              DROP COLUMN `age`;

            ALTER TABLE users DROP name;
            """);
    assertThat(findings(review, Level.ERROR))
        .containsExactly("destructive-statement V9__change.sql:9");
  }

  @Test
  void norTheOutputOfDiffThatIsPastedIntoOne() {
    String script =
        MYSQL
            .diff(Source.ofText("old", USERS), Source.ofText("new", USERS.replace(", age INT", "")))
            .toSql();
    assertThat(review(script).has(Level.ERROR)).isTrue();
  }

  @Test
  void otherLineEndingsAndAByteOrderMarkAreNoEdit() {
    added("V1__users.sql", "\uFEFF" + USERS.replace("\n", "\r\n"));
    assertThat(review(MYSQL).findings()).isEmpty();
  }

  @Test
  void anEditThatIsMeantIsAcknowledgedInItsFile() {
    added(
        "V1__users.sql",
        "-- schemadiff:ignore edited-migration every database is repaired\n" + USERS);
    Review review = review(MYSQL);
    assertThat(review.findings()).isEmpty();
    assertThat(review.ignored()).extracting(Finding::code).containsExactly("edited-migration");
  }

  @Test
  void aNewStatementRunsOnWhatTheOldFilesHaveMade() {
    added("V1__users.sql", USERS.replace("age", "years"));
    assertThat(findings(review("CREATE INDEX by_years ON users (years);"), Level.ERROR))
        .containsExactlyInAnyOrder(
            "edited-migration V1__users.sql:1", "refused-statement V9__change.sql:1");
  }

  @Test
  void theFirstMigrationsMayShowTheFlavorWhichIsSaid() {
    added("V2__token.sql", "ALTER TABLE users ADD token UUID;");
    Review review =
        SchemaDiff.create().review(Source.ofText("nothing", ""), Source.of(folder.resolve("new")));
    assertThat(review.has(Level.ERROR)).isFalse();
    assertThat(review.flavor()).hasToString("mariadb-11.8");
    assertThat(review.diagnostics())
        .singleElement()
        .satisfies(note -> assertThat(note.code()).isEqualTo("assumed-flavor"));
  }

  @Test
  void anOldSideThatCannotBeReadIsNoFinding() {
    applied("V2__broken.sql", "ALTER TABLE nothing ADD a INT;");
    assertThatThrownBy(() -> review("DO 1;"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("V2__broken.sql:1");
  }

  @Test
  void norIsADuplicateThatBothSidesHave() {
    applied("V1__teams.sql", "CREATE TABLE teams (id INT PRIMARY KEY);");
    assertThatThrownBy(() -> review("DO 1;"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("has the same version, 1");
  }

  @Test
  void noPasswordIsShown() {
    Review review = review("CREATE USR app IDENTIFIED BY 'hunter2';");
    assertThat(review.statements().toString() + review)
        .contains("CREATE USR")
        .doesNotContain("hunter2");
  }

  @Test
  void twoSchemasAreReviewedByTheirPlanAtTheNewLines() {
    Review review =
        MYSQL.review(
            Source.of(folder.resolve("old")),
            Source.ofText(
                "new.sql",
                """
                CREATE TABLE log (line TEXT);
                CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(80));
                CREATE VIEW ages AS SELECT age FROM users;
                """));
    assertThat(review.isOfMigrations()).isFalse();
    assertThat(changes(review))
        .containsExactlyInAnyOrder(
            "1 [add table `log`]",
            "2 [drop column `age` from table `users`]",
            "3 [add view `ages`]");
    assertThat(review.statements().get(2).outcome()).isEqualTo(Outcome.REFUSED);
    assertThat(findings(review, Level.ERROR))
        .containsExactly("destructive-statement new.sql:2", "view-uses-missing-object new.sql:3");
  }

  @Test
  void aFaultyIgnoreCommentOfAnAppliedMigrationIsNoFindingOfTheChange() {
    String faulty = "-- schemadiff:ignore no-such-rule why\nCREATE TABLE %s (id INT PRIMARY KEY);";
    applied("V2__orders.sql", faulty.replace("%s", "orders"));
    assertThat(findings(review(faulty.replace("%s", "items")), Level.WARNING))
        .singleElement()
        .asString()
        .endsWith(" V9__change.sql:1");
  }
}
