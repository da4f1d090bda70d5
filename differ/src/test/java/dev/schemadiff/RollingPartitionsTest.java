package dev.schemadiff;

import static dev.schemadiff.KeptPlans.messages;
import static dev.schemadiff.KeptPlans.plan;
import static dev.schemadiff.KeptPlans.sql;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.Partition;
import dev.schemadiff.model.SchemaException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The window that a {@code @partitions} hint asks for on Tuesday, 15 September 2026. */
class RollingPartitionsTest {
  private static final SchemaDiff TODAY = on("2026-09-15");

  private static SchemaDiff on(String day) {
    return KeptPlans.MYSQL.withToday(LocalDate.parse(day));
  }

  /** A table on RANGE COLUMNS, from a list such as {@code p1<2026-01-01 rest<MAXVALUE}. */
  private static String table(String partitions) {
    return table("d DATE NOT NULL", "COLUMNS (d)", partitions.replaceAll("<([\\d-]+)", "<'$1'"));
  }

  private static String table(String column, String range, String partitions) {
    return Stream.of(partitions.split(" ", -1))
        .map(each -> "PARTITION " + each.replace("<", " VALUES LESS THAN (") + ")")
        .collect(
            joining(
                ", ",
                "CREATE TABLE t (" + column + ") PARTITION BY RANGE " + range + " (",
                ");\n"));
  }

  private static String hinted(String hint, String table) {
    return "-- @partitions " + hint + "\n" + table;
  }

  /**
   * The plan's statements in the notation of {@link #table}. A second roll must find nothing to do.
   */
  private static String roll(SchemaDiff differ, String old, String next) {
    assertThat(sql(differ, old + plan(differ, old, next).toSql(), next))
        .as("a second roll")
        .isEmpty();
    return sql(differ, old, next)
        .replaceAll("PARTITION (\\S+) VALUES LESS THAN \\('?([^')]+)'?\\),?", "$1<$2")
        .replaceAll("ALTER TABLE t |PARTITION |\\( | \\)", "");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          adds | every=month ahead=1 | p202608<2026-09-01 | ADD p202609<2026-10-01 p202610<2026-11-01
          is three ahead by default | every=year | p2026<2027-01-01 | ADD p2027<2028-01-01 p2028<2029-01-01 p2029<2030-01-01
          splits MAXVALUE | every=day ahead=0 | p20260914<2026-09-15 z<MAXVALUE | REORGANIZE z INTO p20260915<2026-09-16 z<MAXVALUE
          splits a far bound | every=month ahead=0 | p202608<2026-09-01 z<9999-12-31 | REORGANIZE z INTO p202609<2026-10-01 z<9999-12-31
          drops the expired | every=month ahead=0 keep=1 | p202607<2026-08-01 p202608<2026-09-01 p202609<2026-10-01 | DROP p202607
          keeps what straddles the edge | every=month ahead=0 keep=1 | a<2026-08-02 b<2026-10-01 | ''
          keeps what is further ahead | every=month ahead=0 keep=0 | p202609<2026-10-01 p202610<2026-11-01 p202611<2026-12-01 | ''
          keeps the partition of zero dates | every=month ahead=0 keep=0 | zero<0000-01-01 p202608<2026-09-01 p202609<2026-10-01 | DROP p202608
          catches up | every=month ahead=0 | p202606<2026-07-01 | ADD p202607<2026-08-01 p202608<2026-09-01 p202609<2026-10-01
          catches up after all has expired | every=month ahead=0 keep=1 | p202001<2020-02-01 | ADD p202608<2026-09-01 p202609<2026-10-01; DROP p202001
          keeps old rows in MAXVALUE | every=month ahead=0 keep=0 | p202001<2020-02-01 z<MAXVALUE | REORGANIZE z INTO p202609<2026-10-01 z<MAXVALUE; DROP p202001
          starts from MAXVALUE alone | every=week ahead=0 keep=1 | z<MAXVALUE | REORGANIZE z INTO p20260907<2026-09-14 p20260914<2026-09-21 z<MAXVALUE
          follows weeks from Sunday | every=week ahead=0 | p20260830<2026-09-06 p20260906<2026-09-13 | ADD p20260913<2026-09-20
          follows years from April | every=year ahead=0 | fy2024<2025-04-01 fy2025<2026-04-01 | ADD fy2026<2027-04-01
          goes from months to days | every=day ahead=16 | log_202609<2026-10-01 | ADD log_20261001<2026-10-02
          goes from days to months | every=month ahead=0 | a<2026-09-19 b<2026-09-20 | ADD p202609<2026-10-01
          passes over a last day | every=month ahead=0 | p202608<2026-08-31 | ADD p202609<2026-10-01
          avoids a name in use | every=month ahead=0 | p202609<2026-07-01 p202607<2026-08-01 p202608<2026-09-01 | ADD p202609_2<2026-10-01
          """)
  void rolls(String title, String hint, String partitions, String expected) {
    assertThat(roll(TODAY, table(partitions), hinted(hint, table(partitions)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "month, p2026_08<2026-09-01, p2026_09",
    "month, y2026m08<2026-09-01, y2026m09",
    "month, p2608<2026-09-01, p2609",
    "month, aug26<2026-09-01, sep26",
    "month, P_AUG_2026<2026-09-01, P_SEP_2026",
    "month, before_20260901<2026-09-01, before_20261001",
    "month, to_20260831<2026-09-01, to_20260930",
    "month, from20260801<2026-09-01, from20260901",
    "month, p202607<2026-08-01 odd<2026-09-01, p202609",
    "month, p09<2026-09-01, p10",
    "week, w2026_37<2026-09-14, w2026_38",
    "day, d14_09_2026<2026-09-15, d15_09_2026"
  })
  void followsTheNaming(String every, String partitions, String name) {
    assertThat(
            roll(
                TODAY, table(partitions), hinted("every=" + every + " ahead=0", table(partitions))))
        .matches("ADD " + name + "<[\\d-]+");
  }

  @ParameterizedTest
  @CsvSource({
    "month, (TO_DAYS(d)), p202608<740225, ADD p202609<740255",
    "month, (TO_DAYS(d)), p740225<740225, ADD p740255<740255",
    "month, (TO_SECONDS(d)), p202608<63955440000, ADD p202609<63958032000",
    "month, (YEAR(d)*100+MONTH(d)), p202608<202609, ADD p202609<202610",
    "year, (YEAR(d)), p2025<2026, ADD p2026<2027",
    "month, COLUMNS (d), p202608<\"2026-09-01\", ADD p202609<2026-10-01 00:00:00"
  })
  void takesEachKindOfRange(String every, String range, String partitions, String expected) {
    String table = table("d DATETIME NOT NULL", range, partitions);
    assertThat(roll(TODAY, table, hinted("every=" + every + " ahead=0", table)))
        .isEqualTo(expected);
  }

  @Test
  void boundsOfTimestampsAreAtMidnightAcrossSummerTime() {
    String table = table("d TIMESTAMP NOT NULL", "(UNIX_TIMESTAMP(d))", "p202608<1788213600");
    String next = hinted("every=month ahead=1", table);
    Plan plan = plan(TODAY.withTimeZone(ZoneId.of("Europe/Berlin")), table, next);
    assertThat(plan.toSql())
        .contains(
            "`p202609` VALUES LESS THAN (1790805600), -- 2026-10-01 Europe/Berlin\n",
            "`p202610` VALUES LESS THAN (1793487600) -- 2026-11-01 Europe/Berlin\n");
    assertThat(plan.diagnostics()).isEmpty();

    // In the wrong zone, the two hours that are left of August get no partition of their own.
    assertThat(roll(TODAY, table, next)).isEqualTo("ADD p202609<1790812800 p202610<1793491200");
    assertThat(messages(TODAY, table, next))
        .singleElement()
        .asString()
        .contains("which its last bound is not");
  }

  @Test
  void theDatabaseDecidesWhatIsThereAndTheFileHowItEnds() {
    String file = hinted("every=month ahead=0", table("p202001<2020-02-01 z<MAXVALUE"));
    assertThat(roll(TODAY, table("m2026_08<2026-09-01"), file))
        .isEqualTo("ADD m2026_09<2026-10-01 z<MAXVALUE");

    String open = table("p202609<2026-10-01 z<MAXVALUE");
    String closed = hinted("every=month ahead=0 keep=0", table("p202609<2026-10-01"));
    assertThat(roll(TODAY, open, closed)).isEmpty();
    assertThat(messages(TODAY, open, closed))
        .singleElement()
        .asString()
        .contains("keeps its MAXVALUE partition `z`");
  }

  @Test
  void aTableThatIsFirstPartitionedLosesNoRow() {
    Plan plan =
        plan(
            TODAY,
            "CREATE TABLE t (d DATE NOT NULL)",
            hinted("every=year ahead=0 keep=0", table("p2020<2021-01-01")));
    assertThat(plan.isDestructive()).isFalse();
    assertThat(plan.toSql()).contains("PARTITION BY", "p2026").doesNotContain("p2020");
  }

  @Test
  void newPartitionsHaveTheOptionsAndSubpartitionsOfTheLast() {
    String table =
        """
        CREATE TABLE t (d DATE NOT NULL) PARTITION BY RANGE (YEAR(d)) SUBPARTITION BY KEY (d) (
          PARTITION p2025 VALUES LESS THAN (2026) MAX_ROWS=9 COMMENT 'old' (SUBPARTITION p2025_a, SUBPARTITION other));
        """;
    assertThat(roll(TODAY, table, hinted("every=year ahead=0", table)))
        .isEqualTo("ADD p2026<2027 (SUBp2026_a MAX_ROWS=9, SUBp2026sp1 MAX_ROWS=9)");
  }

  @Test
  void aDropIsDestructiveAndCanBeSkipped() {
    String old = table("p202607<2026-08-01 p202608<2026-09-01");
    String next = hinted("every=month ahead=0 keep=1", old);
    assertThat(plan(TODAY, old, next).toSql())
        .contains(
            "-- Rolling partitions are as of 2026-09-15\n",
            "-- DESTRUCTIVE: drops partition `p202607` and its rows");
    assertThat(roll(TODAY.withDestructiveSkipped(true), old, next))
        .isEqualTo("ADD p202609<2026-10-01");
    assertThat(roll(TODAY.withPartitions(PartitionMode.IGNORE_LIST), old, next)).isEmpty();
  }

  @Test
  void rowsWithoutADateGetAWarningBeforeTheyExpire() {
    String old = table("d DATE", "(YEAR(d))", "p2025<2026 p2026<2027");
    assertThat(messages(TODAY, old, hinted("every=year ahead=0 keep=0", old)))
        .containsExactly(
            "table `t` has its rows in which `d` is NULL in the expired partition `p2025`");
  }

  @Test
  void driftToleratesAWindowUntilItHasRunOut() {
    String table = table("p202601<2026-02-01 p202609<2026-10-01 z<MAXVALUE");
    Source actual = Source.ofText("actual.sql", table);
    Source expected = Source.ofText("expected.sql", hinted("every=month ahead=3 keep=2", table));
    Drift late = on("2026-09-30").drift(expected, actual);
    assertThat(late.isEmpty()).isTrue();
    assertThat(late.diagnostics())
        .singleElement()
        .asString()
        .contains("until they run out on 2026-10-01");
    assertThat(on("2026-10-01").drift(expected, actual).isEmpty()).isFalse();
    assertThat(
            TODAY
                .drift(expected, Source.ofText("actual.sql", table("p202609<2026-10-01")))
                .isEmpty())
        .as("without MAXVALUE")
        .isFalse();
  }

  @Test
  void showReadLintAndReviewTakeTheWindow() {
    String table = table("p202001<2020-02-01");
    Source source = Source.ofText("schema.sql", hinted("every=month ahead=1 keep=0", table));
    assertThat(TODAY.read(source).tables().get(0).partitioning().orElseThrow().partitions())
        .extracting(Partition::name)
        .containsExactly("p202609", "p202610");
    assertThat(TODAY.show(source).toSql())
        .contains("as of 2026-09-15", "-- @partitions every=month ahead=1 keep=0\nCREATE TABLE");
    assertThat(TODAY.lint(source).findings())
        .noneMatch(finding -> finding.code().equals("partitions-run-out"));
    assertThat(TODAY.lint(Source.ofText("plain.sql", table)).findings())
        .anyMatch(finding -> finding.code().equals("partitions-run-out"));
    assertThat(TODAY.review(source, source).statements()).isEmpty();
    Source longer = Source.ofText("schema.sql", hinted("every=month ahead=2 keep=0", table));
    assertThat(TODAY.review(source, longer).statements()).hasSize(1);
    assertThat(TODAY.diff(source, source).warnings())
        .singleElement()
        .asString()
        .contains("the partitions that the old source lists");
  }

  @Test
  void anyTableShowsTheDateBesideANumber() {
    String old = table("d DATE", "(TO_DAYS(d))", "a<0 b<740225");
    Plan plan =
        plan(
            TODAY,
            old,
            table("d DATE", "(TO_DAYS(d))", "a<0 b<740225 c<740255 e<TO_DAYS('2026-11-01')"));
    assertThat(plan.toSql())
        .contains("(740255), -- 2026-10-01\n", "'2026-11-01'))\n")
        .doesNotContain("Rolling");
    assertThat(plan.statements().get(0)).doesNotContain("--");
    assertThat(plan(TODAY, "", old).toSql()).contains("(0),\n", "(740225) -- 2026-09-01\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CREATE TABLE t (d DATE) /* @partitions keep=0 EVERY=Year*/ PARTITION BY RANGE (YEAR(d)) (PARTITION p2020 VALUES LESS THAN (2021))
          CREATE TABLE t (d DATE) PARTITION BY RANGE (YEAR(d)) (PARTITION p2020 VALUES LESS THAN (2021)); # @partitions every=year~CREATE TABLE u (a INT)
          CREATE TABLE u (a INT);~/*~ * @partitions every = year~ */~CREATE TABLE t (d DATE) PARTITION BY RANGE (YEAR(d)) (PARTITION p2020 VALUES LESS THAN (2021))
          --@partitions every=year~CREATE TABLE t (d DATE) PARTITION BY RANGE (YEAR(d)) (PARTITION p2020 VALUES LESS THAN (2021))
          """)
  void aHintStandsAboveInsideOrBehindItsTable(String schema) {
    assertThat(sql(TODAY, "", schema.replace('~', '\n'))).contains("p2029");
  }

  @Test
  void talkOfAHintIsNoHintAndACopyOfATableHasNone() {
    String table = table("p2020<2021-01-01");
    assertThat(
            sql(
                TODAY,
                table,
                "-- @partitions is a variable\nSET @partitions = 1;\n-- -- @partitions every=year\n"
                    + table))
        .isEmpty();
    String copy = "CREATE TABLE archive LIKE t;";
    assertThat(sql(TODAY, table + copy, hinted("every=year keep=0", table) + copy))
        .contains("DROP PARTITION")
        .doesNotContain("archive");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -- @partitions every=hour | 1:22: error: `every` takes day, week, month or year, not `hour`
          -- @partitions every=day kep=3 | 1:26: error: a partition hint takes `every`, `ahead` and `keep`, not `kep`
          -- @partitions every=day keep=-1 | 1:31: error: this must be a number of periods from 0 to 9999, not `-1`
          -- @partitions every=day keep=1 keep=2 | 1:33: error: this hint gives `keep` twice
          -- @partitions keep=3 | 1:1: error: this hint needs a period
          -- @partitions every=day keep 3 | 1:1: error: a partition hint is a comment with nothing in it but
          -- @partitions monthly | 1:1: error: a partition hint is a comment
          -- @partition every=day | 1:1: error: a partition hint is a comment
          -- later: @partitions every=day keep=1 | 1:1: error: a partition hint is a comment
          -- @partitions every=day~-- @partitions every=year | 2:1: error: this is a second partition hint
          -- @partitions every=day~DROP TABLE IF EXISTS t; | 1:1: error: a partition hint must stand inside a CREATE TABLE
          -- @partitions every=day~CREATE TABLE u (d DATE); | 1: error: table `u`, which this hint is for, must be partitioned by
          -- @partitions every=month~CREATE TABLE u (d DATE) PARTITION BY RANGE (MONTH(d)) (PARTITION a VALUES LESS THAN (5)); | 1: error: table `u`, which this hint is for, must be partitioned by
          -- @partitions every=month~CREATE TABLE u (d DATE) PARTITION BY RANGE (YEAR(d)) (PARTITION a VALUES LESS THAN (2026)); | 1: error: table `u`, which this hint is for, cannot have a partition for each month
          -- @partitions every=day ahead=9000 | 1: error: table `t`, which this hint is for, would have more than 8192
          """)
  void aWrongHintIsALocatedError(String start, String error) {
    Source source = Source.ofText("new.sql", start.replace('~', '\n') + "\n" + table("z<MAXVALUE"));
    assertThatThrownBy(() -> TODAY.diff(Source.ofText("old.sql", ""), source))
        .isInstanceOf(SchemaException.class)
        .hasMessageStartingWith("new.sql:" + error);
    assertThatThrownBy(() -> TODAY.lint(source)).hasMessageStartingWith("new.sql:" + error);
  }

  @Test
  void aDateOutsideTheServersCalendarIsAnError() {
    assertThatThrownBy(
            () -> plan(on("+999999999-12-31"), "", hinted("every=day", table("z<MAXVALUE"))))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("the date must be in the years 1971 to 9999");
  }

  @Test
  void partitionsAreStillAddedWhereSeveralExpiredOnesAreSkipped() {
    SchemaDiff skipping = TODAY.withDestructiveSkipped(true);
    String expired = "p202606<2026-07-01 p202607<2026-08-01 p202608<2026-09-01";
    String hint = "every=month ahead=0 keep=1";
    String old = table(expired);
    assertThat(roll(skipping, old, hinted(hint, old))).isEqualTo("ADD p202609<2026-10-01");
    assertThat(plan(skipping, old, hinted(hint, old)).skipped()).hasSize(2);
    String open = table(expired + " z<MAXVALUE");
    assertThat(roll(skipping, open, hinted(hint, open)))
        .isEqualTo("REORGANIZE z INTO p202609<2026-10-01 z<MAXVALUE");
  }
}
