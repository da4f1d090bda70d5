package dev.schemadiff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.schemadiff.model.Column;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.Schema;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.Table;
import dev.schemadiff.testing.Checkout;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading, comparing and drift, through the public API alone. */
class SchemaDiffTest {
  private static final SchemaDiff DEFAULTS = SchemaDiff.create();

  private static final String MARIADB_DUMP =
      """
      -- MariaDB dump 10.19
      -- Server version	10.11.6-MariaDB
      CREATE DATABASE shop DEFAULT CHARACTER SET latin1;
      USE shop;
      CREATE TABLE `t` (`a` varchar(5) DEFAULT NULL) ENGINE=InnoDB DEFAULT CHARSET=latin1;
      -- Dump completed
      """;

  @TempDir Path folder;

  private static Source sql(String text) {
    return Source.ofText("test.sql", text);
  }

  @Test
  void readGivesTheSchemaAsTheServerStoresIt() {
    Schema schema =
        DEFAULTS
            .withFlavor(Flavor.mysql(8, 0))
            .read(sql("CREATE DATABASE shop; USE shop; CREATE TABLE t (id SERIAL, on_sale BOOL)"));
    assertThat(schema.flavor()).isEqualTo(Flavor.mysql(8, 0));
    assertThat(schema.table("shop", "t").orElseThrow().columns())
        .extracting(Column::name, column -> column.type().toString())
        .containsExactly(tuple("id", "bigint unsigned"), tuple("on_sale", "tinyint(1)"));
    assertThat(schema.diagnostics()).isEmpty();
  }

  @Test
  void readTakesOnlyWhatIsSelected() {
    Schema schema =
        DEFAULTS.excluding("tmp_*").read(sql("CREATE TABLE t (a INT); CREATE TABLE tmp_t (a INT)"));
    assertThat(schema.tables()).extracting(Table::name).containsExactly("t");
  }

  @Test
  void everyResultHasTheWarningsOfItsSources() {
    Source lax = sql("CREATE TABLE t (d DATE DEFAULT '0000-00-00')");
    Source strict = sql("CREATE TABLE t (d DATE)");
    Plan plan = DEFAULTS.diff(lax, strict);
    for (List<Diagnostic> diagnostics :
        List.of(
            DEFAULTS.read(lax).diagnostics(),
            DEFAULTS.show(lax).diagnostics(),
            DEFAULTS.compare(lax, strict).diagnostics(),
            DEFAULTS.drift(strict, lax).diagnostics(),
            plan.diagnostics())) {
      assertThat(diagnostics).extracting(Diagnostic::code).containsExactly("assumed-sql-mode");
    }
    assertThat(plan.warnings()).containsExactly(plan.diagnostics().get(0).text());
  }

  @Test
  void schemasAreComparedAsTheirSourcesWouldBe() {
    Source dump = sql(MARIADB_DUMP);
    Source file = sql("CREATE TABLE t (\n  a VARCHAR(5),\n  b INT\n)");
    // Alone, the file is for MySQL and in utf8mb4. Beside the dump it is neither.
    Schema alone = DEFAULTS.read(file);
    assertThat(alone.flavor()).isEqualTo(Flavor.mysql(8, 4));

    Diff diff = DEFAULTS.compare(DEFAULTS.read(dump), alone);
    assertThat(diff.flavor())
        .isEqualTo(DEFAULTS.show(dump).flavor())
        .hasToString("mariadb-10.11.6");
    assertThat(diff.changes()).hasSize(1);
    assertThat(diff.plan().toSql())
        .isEqualTo(DEFAULTS.diff(dump, file).toSql())
        .doesNotContain("utf8mb4");
  }

  @ParameterizedTest
  @CsvSource({"t.sql, t.sql, ''", "schema/t.sql, schema, ''", "db/1_t.up.sql, db, db/1_t.down.sql"})
  void aSchemaStaysAsItWasWhenItsFileChanges(String file, String source, String other) {
    Checkout.write(folder.resolve(file), "CREATE TABLE t (a INT);");
    if (!other.isEmpty()) {
      Checkout.write(folder.resolve(other), "DROP TABLE t;");
    }
    Schema before = DEFAULTS.read(Source.of(folder.resolve(source)));
    Checkout.write(folder.resolve(file), "CREATE TABLE t (a INT, b INT);");
    Schema after = DEFAULTS.read(Source.of(folder.resolve(source)));
    assertThat(DEFAULTS.compare(before, after).plan().statements())
        .singleElement()
        .asString()
        .contains("ADD COLUMN `b`");
  }

  @Test
  void aSchemaReadForAnotherServerIsRefused() {
    Schema schema = DEFAULTS.withFlavor("mariadb-11").read(sql("CREATE TABLE t (a INT)"));
    assertThatThrownBy(() -> DEFAULTS.compare(schema, schema))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("test.sql was read with other settings");
    assertThat(
            DEFAULTS
                .withFlavor("mariadb-11")
                .ignoring(Ignore.COMMENTS)
                .compare(schema, schema)
                .isEmpty())
        .isTrue();
  }

  @Test
  void twoSpellingsOfOneSchemaHaveNoChanges() {
    Diff diff =
        DEFAULTS.compare(
            sql("CREATE TABLE t (a INTEGER KEY)"),
            sql("CREATE TABLE t (a INT NOT NULL, PRIMARY KEY (a))"));
    assertThat(diff.isEmpty()).isTrue();
    assertThat(diff.changes()).isEmpty();
    assertThat(diff.plan().steps()).isEmpty();
  }

  @Test
  void aStepHasItsSqlChangesRisksAndCost() {
    Diff diff =
        DEFAULTS.compare(sql("CREATE TABLE t (a INT, b INT)"), sql("CREATE TABLE t (a INT)"));
    assertThat(diff.isEmpty()).isFalse();
    assertThat(diff.plan().steps()).hasSize(1);
    Step step = diff.plan().steps().get(0);
    assertThat(step.sql()).isEqualTo(diff.plan().statements().get(0)).contains("DROP COLUMN `b`");
    assertThat(step.changes()).hasSize(1).isEqualTo(diff.changes());
    assertThat(step.risks()).extracting(Risk::kind).contains(Risk.Kind.DESTRUCTIVE);
    assertThat(step.cost().algorithm()).isEqualTo(Cost.Algorithm.INSTANT);
    assertThat(step.workarounds()).isEmpty();
    assertThat(step.tableRows()).isEmpty();
    assertThat(step.tableBytes()).isEmpty();
  }

  @Test
  void aStepSaysWhichWorkaroundItIsFor() {
    Plan plan =
        DEFAULTS.diff(
            sql("CREATE TABLE t (a TEXT, b TEXT)"),
            sql("CREATE TABLE t (a TEXT, b TEXT, FULLTEXT (a), FULLTEXT (b))"));
    assertThat(plan.steps().get(1).workarounds())
        .singleElement()
        .satisfies(
            workaround -> {
              assertThat(workaround.name()).containsIgnoringCase("fulltext");
              assertThat(workaround.explanation()).contains("1795");
            });
  }

  @Test
  void onlyDiffRefusesAPlanThatCannotBeFinished() {
    SchemaDiff requiring = DEFAULTS.withServerVariable("sql_require_primary_key", "ON");
    Source from = sql("CREATE TABLE t (a INT PRIMARY KEY)");
    Source to = sql("SET sql_require_primary_key = OFF; CREATE TABLE t (a INT)");
    Plan plan = requiring.compare(from, to).plan();
    assertThatThrownBy(plan::requireRunnable)
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("primary key");
    assertThatThrownBy(() -> requiring.diff(from, to))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("primary key");
    assertThat(DEFAULTS.compare(from, to).plan().requireRunnable()).isEmpty();
  }

  @Test
  void driftDescribesTheActualSchemaAgainstTheExpectedOne() {
    Source expected =
        Source.ofText(
            "expected.sql",
            "CREATE TABLE users (\n  email VARCHAR(255)\n);\nCREATE TABLE orders (id INT);");
    Drift drift =
        DEFAULTS.drift(
            expected, sql("CREATE TABLE users (email VARCHAR(191)); CREATE VIEW v AS SELECT 1"));
    assertThat(drift.isEmpty()).isFalse();
    assertThat(drift.differences())
        .extracting(
            Difference::status,
            Difference::kind,
            Difference::name,
            each -> each.actualSql().isPresent(),
            each -> each.expectedSql().isPresent())
        .containsExactly(
            tuple(Difference.Status.MISSING, "table", "orders", false, true),
            tuple(Difference.Status.CHANGED, "table", "users", true, true),
            tuple(Difference.Status.UNEXPECTED, "view", "v", true, false));
    assertThat(drift.differences().get(0).location().orElseThrow().line()).isEqualTo(4);
    assertThat(drift.repair().toSql())
        .contains("CREATE TABLE `orders`", "varchar(255)", "DROP VIEW");

    Difference users = drift.differences().get(1);
    assertThat(users.sentences()).containsExactly("users.email: length 191, expected 255");
    assertThat(users.unifiedDiff()).anyMatch(line -> line.matches("-.*varchar\\(191\\).*"));
    Difference.Detail email = users.details().get(0);
    assertThat(email.status()).isEqualTo(Difference.Status.CHANGED);
    assertThat(email.part()).isEqualTo("column");
    assertThat(email.name()).contains("email");
    assertThat(email.attribute()).contains("length");
    assertThat(email.actual()).contains("191");
    assertThat(email.expected()).contains("255");
    assertThat(email.location().orElseThrow().line()).isEqualTo(2);
    assertThat(email.sentence()).isEqualTo(users.sentences().get(0));

    assertThat(DEFAULTS.drift(expected, expected).isEmpty()).isTrue();
  }

  @Test
  void showExplainsSilentChangesAndGivesAFileForEachObject() {
    NormalizedSchema shown =
        DEFAULTS.show(sql("CREATE TABLE t (a INT(11));\nCREATE VIEW v AS SELECT a FROM t"));
    assertThat(shown.toSql()).doesNotContain("test.sql:1");
    assertThat(shown.toExplainedSql()).contains("test.sql:1");
    assertThat(shown.toFiles()).containsOnlyKeys("tables/t.sql", "views/v.sql");
  }

  @Test
  void aStreamIsReadAtOnce() {
    ByteArrayInputStream in = new ByteArrayInputStream("CREATE TABLE t (a INT)".getBytes(UTF_8));
    Source source = Source.ofStream("piped", in);
    assertThat(in.available()).isZero();
    assertThat(DEFAULTS.read(source).table("t")).isPresent();
  }

  @Test
  void theDefaultCollationIsThatOfATableWithoutOne() {
    Source implicit = sql("CREATE TABLE t (a TEXT)");
    Source explicit = sql("CREATE TABLE t (a TEXT) COLLATE latin1_bin");
    assertThat(DEFAULTS.withDefaultCollation("latin1_bin").compare(implicit, explicit).isEmpty())
        .isTrue();
    assertThat(DEFAULTS.withDefaultCollation("utf8mb4_bin").compare(implicit, explicit).isEmpty())
        .isFalse();
  }

  @Test
  void theDefinerIsKeptOrLeftToTheAccountThatRunsThePlan() {
    Source view = sql("CREATE DEFINER = app@localhost VIEW v AS SELECT 1");
    assertThat(DEFAULTS.diff(sql(""), view).toSql()).contains("`app`@`localhost`");
    assertThat(DEFAULTS.withDefiner(Definer.CURRENT).diff(sql(""), view).toSql())
        .contains("VIEW `v`")
        .doesNotContain("app");
  }

  @Test
  void theTablesOfToolsAreComparedOnlyOnRequest() {
    Source with =
        sql("CREATE TABLE t (a INT); CREATE TABLE flyway_schema_history (installed_rank INT)");
    Source without = sql("CREATE TABLE t (a INT)");
    assertThat(DEFAULTS.diff(with, without).isEmpty()).isTrue();
    assertThat(DEFAULTS.withToolTables(true).diff(with, without).toSql())
        .contains("DROP TABLE `flyway_schema_history`");
  }

  @Test
  void theSelfCheckDoesNotChangeAPlan() {
    Source from = sql("CREATE TABLE t (a INT)");
    Source to = sql("CREATE TABLE t (b INT, a BIGINT)");
    assertThat(DEFAULTS.withSelfCheck(false).diff(from, to).toSql())
        .isNotEmpty()
        .isEqualTo(DEFAULTS.diff(from, to).toSql());
  }
}
