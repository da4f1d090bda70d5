package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --today} and {@code --skip-destructive} on the command line. */
class RollingCommandsTest {
  private static final String TABLE =
      """
      CREATE TABLE t (d DATE NOT NULL) PARTITION BY RANGE (TO_DAYS(d)) (
        PARTITION p202608 VALUES LESS THAN (TO_DAYS('2026-09-01')),
        PARTITION p202609 VALUES LESS THAN (TO_DAYS('2026-10-01')));
      """;
  private static final String HINTED = "-- @partitions every=month ahead=1 keep=0\n" + TABLE;

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("old.sql"), TABLE);
    Files.writeString(folder.resolve("new.sql"), HINTED);
    Files.writeString(Files.createDirectory(folder.resolve("db")).resolve("V1__start.sql"), HINTED);
  }

  private Run run(String arguments) {
    return Run.in(folder, arguments + " --today 2026-09-15");
  }

  @Test
  void aReportOfADiffHasTheRollThatDriftTolerates() {
    assertThat(run("drift new.sql old.sql").status()).isZero();
    assertThat(run("diff old.sql new.sql --format json").out())
        .contains("p202610", "DROP PARTITION");
    assertThat(run("diff old.sql new.sql --format json --skip-destructive").out())
        .contains("p202610")
        .doesNotContain("DROP PARTITION");
  }

  @Test
  void checkCountsTheRowsThatExpire() {
    assertThat(run("check --print old.sql new.sql").out()).contains("PARTITION (`p202608`)");
    assertThat(run("check --print --skip-destructive old.sql new.sql").out())
        .doesNotContain("p202608");
  }

  @Test
  void flywayWritesTheAdditionsFirstAndTheDropWhenItIsAllowed() throws IOException {
    Files.writeString(
        folder.resolve("db/R__view.sql"), "CREATE OR REPLACE VIEW v AS SELECT 1 AS a;");
    Files.writeString(folder.resolve("new.sql"), HINTED + "CREATE VIEW v AS SELECT 1 AS a;");
    assertThat(run("flyway db new.sql -m roll").status()).isEqualTo(3);

    assertThat(run("flyway db new.sql -m roll --skip-destructive --undo").err())
        .doesNotContain("repeatable");
    assertThat(folder.resolve("db/V2__roll.sql"))
        .content()
        .contains(
            "-- Rolling partitions are as of 2026-09-15\n",
            "-- skipped: table `t`: drops partition `p202608` and its rows\n",
            "(740286) -- 2026-11-01\n")
        .doesNotContain("DROP");
    assertThat(folder.resolve("db/U2__roll.sql")).content().contains("DROP PARTITION `p202610`");
    assertThat(run("flyway db new.sql --check --skip-destructive").status()).isZero();
    assertThat(run("flyway db new.sql --check").status()).isOne();

    run("flyway db new.sql -m expire --allow-destructive").orThrow();
    assertThat(run("flyway db new.sql --check").status()).isZero();
  }

  @Test
  void flywayWritesTheDropOfExpiredPartitionsAndNoOtherLoss() throws IOException {
    assertThat(run("flyway db new.sql -m roll").err()).contains("--allow-expired lets it through");
    Files.writeString(folder.resolve("db/V2__more.sql"), "CREATE TABLE u (a INT);");
    Run refused = run("flyway db new.sql -m roll --allow-expired");
    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.err()).contains("drops table `u`").doesNotContain("p202608");
    run("flyway db new.sql -m roll --allow-expired --skip-destructive").orThrow();
    assertThat(folder.resolve("db/V3__roll.sql"))
        .content()
        .contains("DROP PARTITION `p202608`", "p202610")
        .doesNotContain("DROP TABLE");
  }

  @Test
  void aHintInAMigrationHasNoEffect() {
    Run shown = run("show db");
    assertThat(shown.out()).contains("p202608").doesNotContain("p202610", "@partitions");
    assertThat(shown.err())
        .contains("V1__start.sql:1: warning: a partition hint has no effect in a migration");
  }
}
