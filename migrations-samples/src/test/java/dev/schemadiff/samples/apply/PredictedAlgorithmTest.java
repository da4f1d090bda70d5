package dev.schemadiff.samples.apply;

import static dev.schemadiff.samples.apply.Applying.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.server.Processes;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes that cost more together than apart. The server must take what {@code apply} states. */
class PredictedAlgorithmTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
              mariadb-11 | NOCOPY  | s VARCHAR(20))                         | s VARCHAR(30)) COMMENT 'a'
              mariadb-11 | NOCOPY  | s VARCHAR(20)) COLLATE utf8mb4_bin     | s VARCHAR(20)) COLLATE utf8mb4_general_ci
              mariadb-11 | NOCOPY  | n INT, KEY a (n))                      | n INT, KEY b (n) COMMENT 'a')
              mysql-8.4  | COPY    | n INT, KEY m ((n + 1)))                | n INT, KEY m ((n + 1)), KEY a ((n + 2)))
              mysql-8.4  | COPY    | a INT, v INT AS (a + 1))               | b INT /* @renamed from=a */, v INT AS (b + 1))
          mysql-8.4  | INPLACE | n INT, KEY m ((n + 1)))                | n INT, KEY m ((n + 1)), KEY z ((n + 2)))
          """)
  void theServerTakesIt(
      String flavor, String algorithm, String old, String fresh, @TempDir Path folder) {
    String start = "CREATE TABLE t (id INT PRIMARY KEY, ";
    Processes.Result result = Applying.of(flavor, folder, start + old, start + fresh).run("--yes");
    assertStatus(result, 0);
    assertThat(result.out()).contains("ALGORITHM=" + algorithm);
  }
}
