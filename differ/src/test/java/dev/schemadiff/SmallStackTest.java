package dev.schemadiff;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Schema;
import dev.schemadiff.model.SchemaException;
import java.util.Collections;
import java.util.HashSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Long and deep input, given to the library on a thread with a quarter of the usual stack. */
class SmallStackTest {
  private static final long STACK_BYTES = 256 << 10;
  private static final SchemaDiff MYSQL = SchemaDiff.create().withFlavor("mysql-8.4");
  private static final String TABLE = "CREATE TABLE t (a INT, b INT);\n";

  private static String chain(String term, String operator, int terms) {
    return String.join(operator, Collections.nCopies(terms, term));
  }

  private static String nest(String before, String core, String after, int levels) {
    return before.repeat(levels) + core + after.repeat(levels);
  }

  static Stream<Arguments> expressions() {
    String sum = " + a".repeat(899);
    return Stream.of(
        Arguments.of("a sum", "a" + sum),
        Arguments.of("three nested sums", "((a" + sum + ")" + sum + ")" + sum),
        Arguments.of("a sum as MySQL shows it", nest("(", "a", " + a)", 899)),
        Arguments.of("an OR", chain("a = 1", " OR ", 900)),
        Arguments.of("a CONCAT", "CONCAT(" + chain("a", ", ", 900) + ")"),
        Arguments.of("a CASE", "CASE a" + " WHEN 1 THEN 2".repeat(900) + " END"),
        Arguments.of("calls at the limit", nest("ABS(", "a", ")", 2990)),
        Arguments.of("comparisons at the limit", chain("a", " = ", 2990)),
        Arguments.of("AND and OR in turn", "NOT " + nest("(a AND (a OR ", "a", "))", 1400)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("expressions")
  void aDeepExpressionInATableIsComparedAndPlanned(String title, String expression)
      throws Exception {
    String table =
        "CREATE TABLE t (a INT, g INT AS ((%1$s) + %2$d), d INT DEFAULT ((%1$s) + %2$d), CHECK"
            + " ((%1$s) > %2$d));";
    onSmallStack(
        () -> {
          assertAlike(table.formatted(expression, 1), table.formatted("(" + expression + ")", 1));
          assertThat(use(table.formatted(expression, 1), table.formatted(expression, 2)))
              .contains("MODIFY", "CHECK");
        });
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("expressions")
  void aDeepExpressionInAViewIsComparedByItsMeaning(String title, String expression)
      throws Exception {
    String view = TABLE + "CREATE VIEW v AS SELECT %s AS x FROM t WHERE b = %d;";
    onSmallStack(
        () -> {
          assertAlike(view.formatted(expression, 1), view.formatted("(" + expression + ")", 1));
          assertThat(use(view.formatted(expression, 1), view.formatted(expression, 2)))
              .contains("VIEW `v`");
        });
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("expressions")
  void aDeepExpressionInAProcedureIsWorkedOut(String title, String expression) throws Exception {
    String script =
        "DELIMITER //\nCREATE PROCEDURE p(a INT) "
            + nest(
                "BEGIN ",
                "IF (" + expression + ") IS NOT NULL THEN CREATE TABLE made (a INT); END IF;",
                " END;",
                190)
            + "//\nCALL p(1)//";
    onSmallStack(() -> assertThat(MYSQL.read(source(script)).table("made")).isPresent());
  }

  @Test
  void viewsMayReadEachOtherInALongChain() throws Exception {
    StringBuilder views = new StringBuilder("CREATE VIEW v0 AS SELECT * FROM t;\n");
    for (int i = 1; i < 250; i++) {
      views.append("CREATE VIEW v" + i + " AS SELECT * FROM v" + (i - 1) + ";\n");
    }
    String last = "CREATE VIEW top AS SELECT %s FROM v249;";
    onSmallStack(
        () ->
            assertAlike(
                TABLE + views + last.formatted("*"), TABLE + views + last.formatted("a, b")));
  }

  @Test
  void aViewTooDeepToResolveIsComparedByItsTokens() throws Exception {
    String query = nest("(SELECT ", "a", " + a".repeat(2900) + ")", 4);
    String view = TABLE + "CREATE VIEW v AS SELECT " + query + " AS %s FROM t;";
    onSmallStack(
        () ->
            assertThat(
                    MYSQL.diff(source(view.formatted("x")), source(view.formatted("y"))).warnings())
                .singleElement()
                .asString()
                .contains("is compared by its tokens, as it is nested too deeply"));
  }

  static Stream<Arguments> pastALimit() {
    String check = "CREATE TABLE t (a INT, CHECK (%s));";
    String function = "DELIMITER //\nCREATE FUNCTION f%d() RETURNS INT RETURN %s//\n";
    String calls =
        IntStream.range(0, 5)
            .mapToObj(i -> function.formatted(i, "f" + (i + 1) + "()" + " + 1".repeat(2900)))
            .collect(joining());
    return Stream.of(
        Arguments.of("a sum", check.formatted(chain("a", " + ", 20_000)), "limit-exceeded"),
        Arguments.of(
            "sums in sums",
            check.formatted(nest("(", "a", " + a".repeat(900) + ")", 4)),
            "limit-exceeded"),
        Arguments.of("JSON paths", check.formatted(chain("a", "->", 20_000)), "limit-exceeded"),
        Arguments.of("MATCH", check.formatted("MATCH ".repeat(20_000) + "a"), "limit-exceeded"),
        Arguments.of(
            "pipes",
            "SET sql_mode = 'PIPES_AS_CONCAT';\n" + check.formatted(chain("a", " || ", 20_000)),
            "limit-exceeded"),
        Arguments.of(
            "sums in functions that call each other", calls + "SET @x = f0()//", "cannot-be-known"),
        Arguments.of(
            "COALESCE",
            "SET @x = COALESCE(" + chain("NULL", ", ", 20_000) + ");",
            "cannot-be-known"),
        Arguments.of(
            "CASE",
            "SET @x = CASE 1" + " WHEN 2 THEN 3".repeat(20_000) + " END;",
            "cannot-be-known"),
        Arguments.of(
            "subqueries",
            "SET @x = " + nest("(SELECT ", "1", " + 1".repeat(2900) + ")", 5) + ";",
            "cannot-be-known"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pastALimit")
  void inputPastALimitIsRefusedWithItsPlace(String title, String script, String code)
      throws Exception {
    onSmallStack(
        () ->
            assertThatThrownBy(() -> MYSQL.show(source(script)))
                .isInstanceOfSatisfying(
                    SchemaException.class,
                    error -> {
                      Diagnostic first = error.diagnostics().get(0);
                      assertThat(first.message()).contains("nested deeper than the limit");
                      assertThat(first.code()).isEqualTo(code);
                      assertThat(first.location()).isPresent();
                    }));
  }

  /** Plans the change, reads all that the results offer, and returns the script. */
  private static String use(String before, String after) {
    Schema schema = MYSQL.read(source(after));
    Schema again = MYSQL.read(source(after));
    assertThat(schema.objects()).isEqualTo(again.objects()).hasSameHashCodeAs(again.objects());
    assertThat(schema.objects())
        .allSatisfy(object -> assertThat(object.toSql()).startsWith("CREATE"));
    assertThat(MYSQL.show(source(after)).toSql()).contains("CREATE");
    Diff diff = MYSQL.compare(source(before), source(after));
    assertThat(new HashSet<>(diff.changes())).isNotEmpty().hasSameSizeAs(diff.changes());
    for (Change change : diff.changes()) {

      assertThat(change.description() + change.risks() + change.before() + change.after())
          .contains(change.name());
    }
    Plan plan = diff.plan();
    assertThat(plan.steps()).allSatisfy(step -> assertThat(step.sql() + step.cost()).isNotBlank());
    return plan.toSql();
  }

  private static void assertAlike(String one, String other) {
    assertThat(MYSQL.diff(source(one), source(other)).statements()).isEmpty();
  }

  private static Source source(String sql) {
    return Source.ofText("deep.sql", sql);
  }

  private static void onSmallStack(Runnable work) throws InterruptedException, ExecutionException {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    new Thread(null, task, "small", STACK_BYTES).start();
    task.get();
  }
}
