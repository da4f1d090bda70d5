package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code flyway} sums up its plan on stderr, as {@code diff} does. */
class FlywaySummaryTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", " --dry-run", " --check"})
  void onlyAPlanWithStatementsIsSummedUp(String option) throws IOException {
    String table = "CREATE TABLE t (a INT);";
    Files.writeString(Files.createDirectory(folder.resolve("db")).resolve("V1__t.sql"), table);
    Files.writeString(folder.resolve("schema.sql"), table);
    String arguments = " db schema.sql --flavor mysql-8.4";
    assertThat(Run.in(folder, "flyway" + arguments + option).err()).isEmpty();

    Files.writeString(folder.resolve("db/V2__by_hand.sql"), "CREATE INDEX by_a ON t (a);");
    String summary = Run.in(folder, "diff" + arguments).err();
    Run run = Run.in(folder, "flyway" + arguments + option);
    assertThat(run.err()).startsWith("schemadiff: 1 statement").isEqualTo(summary);
    assertThat(run.out()).doesNotContain("1 statement");
  }
}
