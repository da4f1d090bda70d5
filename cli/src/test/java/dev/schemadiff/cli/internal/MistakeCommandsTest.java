package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which commands a mistake stops. */
class MistakeCommandsTest {
  private static final String TABLE = "CREATE TABLE t (id INT PRIMARY KEY);\n";

  @TempDir Path folder;

  @BeforeEach
  void writeSources() throws IOException {
    Files.writeString(folder.resolve("old.sql"), TABLE);
    Files.writeString(folder.resolve("new.sql"), TABLE + "CREATE PROCEDURE p() RETURN 1;");
    Files.writeString(Files.createDirectory(folder.resolve("db")).resolve("V1__t.sql"), TABLE);
  }

  private Run run(String line) {
    return Run.of(
        folder,
        Stream.of(line.split(" ", -1))
            .map(word -> word.matches("db|.*\\.sql") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "old.sql new.sql",
        "--format json old.sql new.sql",
        "--format gh-ost old.sql new.sql",
        "flyway db new.sql -m add"
      })
  void aPlanIsNeitherPrintedNorWritten(String line) {
    Run run = run(line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("new.sql:2:22: error:", "error 1313", "--flavor sets it");
    assertThat(folder.resolve("db").toFile().list()).containsExactly("V1__t.sql");
  }

  @ParameterizedTest
  @CsvSource({
    "show new.sql,0",
    "drift new.sql old.sql,1",
    "lint new.sql,1",
    "review old.sql new.sql,1"
  })
  void aReportIsStillGiven(String line, int status) {
    Run run = run(line);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).contains("`p`");
  }
}
