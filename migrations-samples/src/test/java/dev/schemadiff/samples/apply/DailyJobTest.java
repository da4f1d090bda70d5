package dev.schemadiff.samples.apply;

import static dev.schemadiff.samples.apply.Applying.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An unattended {@code apply} that rolls partitions. */
class DailyJobTest {
  private static final String HINT = "-- @partitions every=month ahead=1 keep=2\n";
  private static final String JUNE = "PARTITION p202606 VALUES LESS THAN ('2026-07-01'),";
  private static final String TABLE =
      """
      CREATE TABLE visit (day DATE NOT NULL) PARTITION BY RANGE COLUMNS (day) (
        PARTITION p202606 VALUES LESS THAN ('2026-07-01'),
        PARTITION p202607 VALUES LESS THAN ('2026-08-01'),
        PARTITION rest VALUES LESS THAN (MAXVALUE));
      """;
  private static final String BY_HAND = "ALTER TABLE visit ADD note INT DEFAULT 7;";

  @TempDir Path folder;

  private Applying job(String more) {
    return Applying.of(
        "mysql-8.4",
        folder,
        TABLE + "INSERT INTO visit VALUES ('2026-06-10'), ('2026-08-10');" + more,
        HINT + TABLE);
  }

  private static Processes.Result run(Applying job, String flags) {
    return job.run(("--yes --today " + flags).split(" ", -1));
  }

  private static List<String> days(Applying job) {
    return job.server().column("SELECT CAST(day AS CHAR) FROM visit ORDER BY day");
  }

  @Test
  void skippingKeepsWhatHasExpiredAndGoesOnAdding() {
    Applying job = job("");
    assertStatus(run(job, "2026-09-15 --skip-destructive"), 0, "(1 change is skipped)");
    assertStatus(
        run(job, "2026-10-15 --skip-destructive"),
        0,
        "has run, and nothing else differs (2 changes are skipped)");
    assertThat(job.definition("TABLE visit")).contains("p202606", "p202607", "p202611");
    assertThat(days(job)).hasSize(2);
  }

  @Test
  void expiredPartitionsNeedOnlyTheirOwnPermission() {
    Applying job = job("");
    assertStatus(run(job, "2026-09-15"), 3, "--allow-expired lets it through", "`p202606`");
    assertStatus(run(job, "2026-09-15 --allow-expired"), 0, "nothing differs");
    assertThat(days(job)).containsExactly("2026-08-10");
  }

  @Test
  void aColumnThatWasAddedByHandIsNotDropped() {
    Applying job = job(BY_HAND);
    assertThat(run(job, "2026-09-15").err())
        .contains("--allow-destructive")
        .doesNotContain("--allow-expired");
    assertStatus(run(job, "2026-09-15 --allow-expired"), 3, "drops column `note`");
    assertThat(days(job)).hasSize(2);

    assertStatus(
        run(job, "2026-09-15 --allow-expired --skip-destructive"), 0, "(1 change is skipped)");
    assertThat(job.definition("TABLE visit")).contains("p202610").doesNotContain("p202606");
    assertThat(job.server().column("SELECT note FROM visit")).containsExactly("7");
  }

  @Test
  void aPartitionThatNoHintHasExpiredIsNotDropped() {
    Applying job = job("").to(TABLE.replace(JUNE, ""));
    assertStatus(
        run(job, "2026-09-15 --allow-expired --partitions rotate"), 3, "drops partition `p202606`");
    assertThat(days(job)).hasSize(2);
  }

  @Test
  void anIncludeThatMatchesNothingIsAnError() {
    Applying job = job("");
    for (String flags : List.of("visits", "visit,visits", "visits --dry-run")) {
      assertStatus(
          run(job, "2026-09-15 --allow-expired --include " + flags),
          2,
          "error: --include `visits` matches nothing");
    }
    Tool.write(folder, "targets", job.server().url() + "\n");
    assertStatus(
        Tool.runIn(
            folder, "apply", "--targets", "targets", "new.sql", "--yes", "--include", "visits"),
        2,
        "--include `visits` matches nothing");
    assertThat(days(job)).hasSize(2);
  }

  @Test
  void anIncludeMayMatchOnOneSideOnly() {
    Applying job = job("CREATE TABLE gone (a INT);").to(TABLE + "CREATE TABLE fresh (a INT);");
    assertStatus(
        run(job, "2026-09-15 --allow-destructive --include gone,fresh"),
        0,
        "2 statements have run");
  }

  @Test
  void aFleetTakesThePermissionAndCountsWhatIsSkipped() {
    Applying job = job(BY_HAND);
    Tool.write(folder, "targets", job.server().url() + "\n");
    String command = "apply --targets targets new.sql --yes --today 2026-09-15 --allow-expired";
    assertStatus(Tool.runIn(folder, command.split(" ", -1)), 3, "drops column `note`");
    assertStatus(
        Tool.runIn(folder, (command + " --skip-destructive").split(" ", -1)),
        0,
        "1 done (1 change is skipped)");
    assertThat(days(job)).containsExactly("2026-08-10");
  }
}
