package dev.schemadiff;

import static dev.schemadiff.RowPlans.MARIADB;
import static dev.schemadiff.RowPlans.MYSQL;
import static dev.schemadiff.RowPlans.messages;
import static dev.schemadiff.RowPlans.plan;
import static dev.schemadiff.RowPlans.steps;
import static dev.schemadiff.RowPlans.writes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.SchemaException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackfillTest {
  private static final String OLD = table("");
  private static final String REQUIRED = table(", c VARCHAR(9) NOT NULL");
  private static final String INTERRUPTED =
      table(", c VARCHAR(9) COMMENT 'schemadiff: being backfilled'");

  private static String table(String more) {
    return "CREATE TABLE t (id INT PRIMARY KEY, a VARCHAR(9)" + more + ");";
  }

  private static List<String> failures(Plan plan) {
    return plan.steps().stream()
        .flatMap(step -> step.risks().stream())
        .filter(risk -> risk.kind() == Risk.Kind.MAY_FAIL)
        .map(Risk::reason)
        .toList();
  }

  @Test
  void addsUpdatesAndThenRequires() {
    String stamp = ", at TIMESTAMP NULL ON UPDATE CURRENT_TIMESTAMP";
    String next = table(stamp + ", c VARCHAR(9) NOT NULL DEFAULT 'z', UNIQUE (c)");
    assertThat(steps(plan(MYSQL.withBackfill("t.c", "UPPER(a) -- why"), table(stamp), next)))
        .containsExactly(
            "ALTER TABLE t ADD COLUMN c varchar(9) DEFAULT NULL COMMENT 'schemadiff: being"
                + " backfilled'",
            "UPDATE t SET c = UPPER(a), at = at WHERE c IS NULL",
            "ALTER TABLE t MODIFY COLUMN c varchar(9) NOT NULL DEFAULT 'z', ADD UNIQUE KEY c (c)");
  }

  @Test
  void existingColumnGetsItsNewTypeFirst() {
    assertThat(
            steps(
                plan(
                    MYSQL.withBackfill("t.e", "'new'"),
                    table(", e ENUM('old')"),
                    table(", e ENUM('old', 'new') NOT NULL"))))
        .containsExactly(
            "ALTER TABLE t MODIFY COLUMN e enum('old','new') DEFAULT NULL",
            "UPDATE t SET e = 'new' WHERE e IS NULL",
            "ALTER TABLE t MODIFY COLUMN e enum('old','new') NOT NULL");
  }

  @Test
  void readsRenamedColumnsByEitherNameAndOtherBackfills() {
    String next = "CREATE TABLE t (id INT PRIMARY KEY, b VARCHAR(9), c TEXT NOT NULL, d TEXT)";
    SchemaDiff diff =
        MYSQL.renaming("t.a=b").withBackfill("t.c", "CONCAT(d, b)").withBackfill("t.d", "a");
    assertThat(writes(plan(diff, OLD, next)))
        .containsExactly(
            "UPDATE t SET d = a WHERE d IS NULL", "UPDATE t SET c = CONCAT(d, a) WHERE c IS NULL");
  }

  @Test
  void risksFollowFromTheExpression() {
    String unfit = "computed values that column `c` cannot hold";
    assertThat(failures(plan(MYSQL.withBackfill("t.c", "'x'"), OLD, REQUIRED))).isEmpty();
    assertThat(failures(plan(MYSQL.withBackfill("t.c", "'far too long'"), OLD, REQUIRED)))
        .containsExactly(unfit);
    assertThat(failures(plan(MYSQL.withBackfill("t.c", "COALESCE(a, id)"), OLD, REQUIRED)))
        .containsExactly(unfit);
    assertThat(failures(plan(MYSQL.withBackfill("t.c", "a"), OLD, REQUIRED)))
        .containsExactly("NULL in column `c`, which becomes NOT NULL");
  }

  @Test
  void riskCommentNamesTheOptionUnlessItIsGiven() {
    String advice = "; --backfill 't.c=EXPRESSION' gives existing rows a value\n";
    assertThat(plan(MYSQL, OLD, REQUIRED).toSql()).contains("must now name column `c`" + advice);
    assertThat(plan(MYSQL, table(", c VARCHAR(9)"), REQUIRED).toSql())
        .contains("which becomes NOT NULL" + advice);
    assertThat(plan(MYSQL.withBackfill("t.c", "a"), OLD, REQUIRED).toSql())
        .doesNotContain("--backfill");
  }

  @Test
  void interruptedBackfillIsFinishedEvenIfCommentsAreIgnored() {
    SchemaDiff diff = MYSQL.ignoring(Ignore.COMMENTS).withBackfill("t.c", "a");
    assertThat(steps(plan(diff, INTERRUPTED, table(", c VARCHAR(9)"))))
        .containsExactly(
            "UPDATE t SET c = a WHERE c IS NULL",
            "ALTER TABLE t MODIFY COLUMN c varchar(9) DEFAULT NULL");
  }

  @Test
  void backfillWithNothingToDoIsAWarning() {
    SchemaDiff diff = MYSQL.withBackfill("t.c", "a");
    String start = "the backfill of `t`.`c` is not used, as ";
    Plan done = plan(diff, REQUIRED, REQUIRED);
    assertThat(done.isEmpty()).isTrue();
    assertThat(messages(done)).containsExactly(start + "the column is not new, and has no NULL");
    assertThat(messages(plan(diff, "", REQUIRED)))
        .containsExactly(start + "the table is new, and has no rows");
    assertThat(messages(plan(diff, table(", c INT"), table(", c INT"))))
        .containsExactly(start + "the column is not new, and does not become NOT NULL");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          t.cc | 1                          | table `t` has no column `cc`
          u.c  | 1                          | there is no table `u`
          t.c  | en                         | A string needs quotes that reach schemadiff: 'en'
          t.c  | 1, id = 2                  | expected the end of the expression, found `,`
          t.c  | 1; SELECT 2                | expected the end of the expression, found `;`
          t.c  | 'open                      | this quote is never closed
          t.c  | (SELECT a FROM gone)       | uses table `gone`, which does not exist
          t.c  | (SELECT MAX(b.a) FROM t b) | reads its own table in a subquery
          """)
  void mistakeIsAnError(String column, String expression, String message) {
    assertThatThrownBy(() -> plan(MYSQL.withBackfill(column, expression), OLD, REQUIRED))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(message);
  }

  @Test
  void columnThatAnUpdateCannotFillIsAnError() {
    assertThatThrownBy(() -> plan(MYSQL.withBackfill("t.c", "1"), OLD, table(", c INT AS (id)")))
        .hasMessageContaining("the server gives that column its values");
    String versioned = ") WITH SYSTEM VERSIONING;";
    assertThatThrownBy(
            () ->
                plan(
                    MARIADB.withBackfill("t.c", "1"),
                    OLD.replace(");", versioned),
                    REQUIRED.replace(");", versioned)))
        .hasMessageContaining("leaves NULL in the history");
  }
}
