package dev.schemadiff;

import static dev.schemadiff.KeptPlans.plan;
import static dev.schemadiff.KeptPlans.sql;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Partitions are still added where the drops of others are skipped. */
class SkippedPartitionsTest {
  private static final SchemaDiff SKIPPING = KeptPlans.MYSQL.withDestructiveSkipped(true);
  private static final SchemaDiff ROTATING = SKIPPING.withPartitions(PartitionMode.ROTATE);

  /** Each partition is written as its name and its value, such as {@code a:1}. */
  private static String table(String method, String partitions) {
    String clause = method.equals("LIST") ? " VALUES IN (" : " VALUES LESS THAN (";
    return Stream.of(partitions.split(" "))
        .map(each -> "PARTITION " + each.replace(":", clause) + ")")
        .collect(joining(", ", "CREATE TABLE t (n INT) PARTITION BY " + method + " (n) (", ")"));
  }

  @Test
  void aRotationSplitsMaxValue() {
    String old = table("RANGE", "a:1 b:2 c:3 z:MAXVALUE");
    String next = table("RANGE", "c:3 d:4 z:MAXVALUE");
    assertThat(sql(ROTATING, old, next))
        .isEqualTo(
            "ALTER TABLE t REORGANIZE PARTITION z INTO ( PARTITION d VALUES LESS THAN (4),"
                + " PARTITION z VALUES LESS THAN (MAXVALUE) )");
    assertThat(plan(ROTATING, old, next).skipped())
        .containsExactly(
            "skipped: table `t`: drops partition `a` and its rows",
            "skipped: table `t`: drops partition `b` and its rows");
  }

  @Test
  void aListGetsItsNewPartitionBesideSeveralThatStay() {
    assertThat(sql(SKIPPING, table("LIST", "a:1 b:2 c:3"), table("LIST", "c:3 d:4")))
        .isEqualTo("ALTER TABLE t ADD PARTITION ( PARTITION d VALUES IN (4) )");
  }

  @Test
  void onlyThePartitionThatNeedsAnOldNameWaits() {
    String old = table("RANGE", "a:1 b:2 c:3");
    String next = table("RANGE", "b:2 c:3 d:4 a:5");
    assertThat(sql(ROTATING, old, next))
        .isEqualTo("ALTER TABLE t ADD PARTITION ( PARTITION d VALUES LESS THAN (4) )");
    assertThat(plan(ROTATING, old, next).skipped())
        .containsExactly(
            "skipped: table `t`: drops partition `a` and its rows",
            "skipped: table `t`: adds partition `a`, which needs the name of one that stays");
  }

  @Test
  void aPartitionThatHoldsRowsIsNotLeftOutForItsName() {
    assertThat(sql(ROTATING, table("RANGE", "a:1 b:2 c:3"), table("RANGE", "b:2 a:3"))).isEmpty();
  }
}
