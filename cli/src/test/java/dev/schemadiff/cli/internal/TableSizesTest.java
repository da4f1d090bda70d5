package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.internal.frontend.LiveServer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A diff connects to a live OLD a second time only if the plan works on one of its tables. */
class TableSizesTest {
  @ParameterizedTest
  @CsvSource({
    "CREATE VIEW v AS SELECT a FROM t,false",
    "CREATE TABLE more (a INT),false",
    "ALTER TABLE t ADD b INT,true",
    "DROP TABLE u,true"
  })
  void onlyAnAlteredOrDroppedTableHasASize(String change, boolean isAsked) {
    String old = "CREATE TABLE t (a INT); CREATE TABLE u (a INT);";
    Plan plan =
        SchemaDiff.create()
            .diff(Source.ofText("old.sql", old), Source.ofText("new.sql", old + change));
    assertThat(plan.isEmpty()).isFalse();
    assertThat(LiveServer.needsTableSizes(plan)).isEqualTo(isAsked);
  }
}
