package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A review knows schemadiff's own statements by their comments, whichever release wrote them. */
class EarlierCommentsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"Safe for the data., 0", "Safe., 0", "By hand., 1"})
  void aStageOfAPlanIsNotBlamedForALoss(String words, int status) throws IOException {
    for (String side : List.of("old", "new")) {
      Files.writeString(
          Files.createDirectory(folder.resolve(side)).resolve("V1__t.sql"),
          "CREATE TABLE t (id INT PRIMARY KEY, a BIGINT);");
    }
    Files.writeString(
        folder.resolve("new/V2__a.sql"),
        """
        -- Written by schemadiff, for mysql-8.4

        -- %s Cost: COPY, rebuilds the table, blocks writes
        ALTER TABLE t MODIFY a varchar(5);

        -- DESTRUCTIVE: column `a` goes from bigint to smallint
        -- Cost: COPY, rebuilds the table, blocks writes
        ALTER TABLE t MODIFY a smallint;
        """
            .formatted(words));
    Run run = Run.in(folder, "review old new");
    assertThat(run.status()).as("%s", run).isEqualTo(status);
  }
}
