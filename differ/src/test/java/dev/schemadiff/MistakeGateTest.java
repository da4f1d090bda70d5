package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.SchemaException;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What becomes of a mistake: where it stops a plan, where it only warns, and what it says. */
class MistakeGateTest {
  private static final SchemaDiff GUESSING = SchemaDiff.create();
  private static final SchemaDiff MYSQL_8 = GUESSING.withFlavor(Flavor.parse("mysql-8.4"));
  private static final String GOOD = "CREATE PROCEDURE p(OUT n INT) SET n = 1;";
  private static final String BAD = "CREATE PROCEDURE p(OUT n INT)\n  SET m = 1;";

  private static Source old(String sql) {
    return Source.ofText("old.sql", sql);
  }

  private static Source fresh(String sql) {
    return Source.ofText("new.sql", sql);
  }

  private static SchemaException refusal(SchemaDiff schemaDiff, String old, String fresh) {
    return assertThrows(SchemaException.class, () -> schemaDiff.diff(old(old), fresh(fresh)));
  }

  @Test
  void anErrorHasItsPlaceCauseCureAndNumber() {
    SchemaException refusal = refusal(MYSQL_8, GOOD, BAD);
    assertThat(refusal.getMessage())
        .isEqualTo(
            """
            new.sql:2:7: error: procedure `p` sets `m`, which is neither declared nor a system variable
                2 |   SET m = 1
                  |       ^
            DECLARE it, or put @ before it for a user variable
            mysql-8.4 would refuse it with error 1193 [undeclared-name]\
            """);
    assertThat(refusal.diagnostics().get(0).code()).isEqualTo("refused-by-server");
    assertThat(refusal.diagnostics().get(0).serverError()).hasValue(1193);
  }

  @Test
  void aMistakeIsNoEvidenceForAnotherFlavor() {
    String sql = "CREATE TABLE t (a INT, CHECK (a));";
    List<Diagnostic> said = refusal(GUESSING, "", sql).diagnostics();
    assertThat(said)
        .extracting(Diagnostic::code)
        .containsExactly("refused-by-server", "assumed-flavor");
    assertThat(said.get(1).message()).contains("mysql-8.4", "withFlavor()");
    assertThat(
            GUESSING
                .withFlavor(Flavor.parse("mariadb-11.8"))
                .diff(old(""), fresh(sql))
                .statements())
        .hasSize(1);
  }

  @Test
  void aSchemaWithAMistakeCanBeReadComparedAndCheckedForDrift() {
    assertThat(MYSQL_8.read(fresh(BAD)).routines()).hasSize(1);
    Diff diff = MYSQL_8.compare(old(GOOD), fresh(BAD));
    assertThat(diff.changes()).hasSize(1);
    assertThrows(SchemaException.class, diff::plan);

    Drift drift = MYSQL_8.drift(fresh(BAD), old(GOOD));
    assertThat(drift.differences()).hasSize(1);
    assertThat(drift.diagnostics())
        .extracting(Diagnostic::severity, Diagnostic::code)
        .containsExactly(tuple(Diagnostic.Severity.WARNING, "refused-by-server"));
    assertThrows(SchemaException.class, drift.repair()::requireRunnable);
  }

  @Test
  void anObjectThatIsLeftAloneMendedOrDroppedStopsNothing() {
    String table = "CREATE TABLE t (a INT);";
    Plan beside = MYSQL_8.diff(old(BAD), fresh(BAD + table));
    assertThat(beside.statements()).hasSize(1);
    assertThat(beside.diagnostics()).isEmpty();
    assertThat(MYSQL_8.diff(old(BAD), fresh(GOOD)).statements()).hasSize(2);
    assertThat(MYSQL_8.diff(old(BAD + table), fresh(table)).statements()).hasSize(1);
    assertThat(MYSQL_8.excluding("p").diff(old(GOOD), fresh(BAD)).isEmpty()).isTrue();
  }

  @Test
  void aColumnStopsAPlanOnlyIfItIsChanged() {
    String old = "CREATE TABLE t (a INT, r DOUBLE AS (RAND())) ROW_FORMAT=FIXED;";
    assertThat(MYSQL_8.diff(old(old), fresh(old.replace("a INT", "a BIGINT"))).statements())
        .hasSize(1);
    String renamed = "-- @renamed from=t\n" + old.replace("TABLE t (a INT", "TABLE u (a BIGINT");
    assertThat(MYSQL_8.diff(old(old), fresh(renamed)).toSql()).contains("RENAME TABLE");
    assertThat(refusal(MYSQL_8, old, old.replace("RAND()", "2 * RAND()")).diagnostics())
        .singleElement()
        .satisfies(error -> assertThat(error.serverError()).hasValue(3763));
  }

  @Test
  void strictModeDecidesOnTableOptions() {
    String old = "CREATE TABLE t (a INT);";
    String fixed = "CREATE TABLE t (a INT) ROW_FORMAT=FIXED;";
    assertThat(refusal(MYSQL_8, old, fixed).diagnostics().get(0).serverError()).hasValue(1478);
    SchemaDiff lenient = MYSQL_8.withServerVariable("innodb_strict_mode", "OFF");
    assertThat(lenient.diff(old(old), fresh(fixed)).statements()).hasSize(1);
  }

  @Test
  void theTimeZoneDecidesOnATimestampDefault() {
    String midnight = "CREATE TABLE t (a TIMESTAMP DEFAULT '1970-01-01 00:00:00');";
    assertThat(
            MYSQL_8
                .withTimeZone(ZoneId.of("America/New_York"))
                .diff(old(""), fresh(midnight))
                .statements())
        .hasSize(1);
    assertThat(
            refusal(
                MYSQL_8.withTimeZone(ZoneId.of("+01:00")), "", midnight.replace(":00'", ":01'")))
        .hasMessageContaining("starts at '1970-01-01 01:00:01'");
  }

  @Test
  void aLikelyMistakeIsAWarning() {
    Plan plan = MYSQL_8.diff(old(""), fresh("CREATE PROCEDURE p(s VARCHAR(65535)) DO 1;"));
    assertThat(plan.statements()).hasSize(1);
    assertThat(plan.diagnostics()).extracting(Diagnostic::code).containsExactly("likely-mistake");
  }

  @Test
  void anIgnoreCommentMakesAWarningOfAnError() {
    Plan plan =
        MYSQL_8.diff(
            old(GOOD), fresh("-- schemadiff:ignore undeclared-name a plugin has it\n" + BAD));
    assertThat(plan.statements()).hasSize(2);
    assertThat(plan.diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly("refused-by-server");
  }

  @Test
  void anEventKeepsWhatTheServerMakesOfItsInterval() {
    String event = "CREATE EVENT e ON SCHEDULE EVERY 1.5 HOUR DO DO 1;";
    assertThat(MYSQL_8.diff(old(event.replace("1.5", "2")), fresh(event)).isEmpty()).isTrue();
  }
}
