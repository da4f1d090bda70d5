package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options and exit statuses of {@code lint}. The rules have tests of their own. */
class LintCommandTest {
  private static final String PRICE = "CREATE TABLE book (id INT PRIMARY KEY, price FLOAT);\n";

  @TempDir Path folder;
  private Checkout files;

  @BeforeEach
  void writeSchema() throws IOException {
    files = new Checkout(folder);
    files.write("schema.sql", PRICE);
  }

  @Test
  void aCleanSchemaPrintsNothing() {
    assertThat(files.run("lint schema.sql")).isEqualTo(new Run(0, "", "schemadiff: no findings\n"));
  }

  @Test
  void aFindingReadsLikeAnError() {
    Run run = files.run("lint schema.sql --rule float-column=error");
    assertThat(run.out())
        .startsWith(folder.resolve("schema.sql") + ":1:40: error: column `price`")
        .contains("[float-column]\n    1 | CREATE TABLE book");
    assertThat(run.err()).isEqualTo("schemadiff: 1 error\n");
  }

  @ParameterizedTest
  @CsvSource({
    "error,'',1", "warning,'',0", "warning,warning,1", "error,warning,1",
    "note,warning,0", "note,note,1", "error,off,0", "off,note,0"
  })
  void theStatusFollowsTheFailLevel(String level, String failLevel, int status) {
    String flag = failLevel.isEmpty() ? "" : " --fail-level " + failLevel;
    assertThat(files.run("lint schema.sql --rule float-column=" + level + flag).status())
        .isEqualTo(status);
  }

  @Test
  void theProjectsFileSetsTheFailLevelAndAFlagWins() throws IOException {
    files.write(".schemadiff.properties", "rule=float-column=warning\nfail-level=warning\n");
    assertThat(files.run("lint schema.sql").status()).isEqualTo(1);
    assertThat(files.run("lint schema.sql --fail-level error").status()).isZero();
  }

  @Test
  void aFormatInTheProjectsFileIsOnlyForTheCommandsThatHaveIt() throws IOException {
    files.write(".schemadiff.properties", "format=html\n");
    assertThat(files.run("lint schema.sql").orThrow()).isEmpty();
    files.write(".schemadiff.properties", "format=sarif\n");
    assertThat(files.run("lint schema.sql").orThrow()).contains("2.1.0");
    assertThat(files.run("schema.sql schema.sql").orThrow()).isEmpty();
    assertThat(files.run("drift schema.sql schema.sql").orThrow()).contains("1 matches");
    assertThat(files.run("schema.sql schema.sql --format sarif").status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "missing.sql|missing.sql",
        "broken.sql --format sarif|broken.sql:1:",
        "schema.sql --format html|--format takes text, markdown, sarif, github, junit, json",
        "schema.sql --fail-level fatal|--fail-level takes off, note, warning, error",
        "schema.sql --today soon|--today takes a date",
        "schema.sql --for oracle-19|oracle-19",
        "schema.sql --rule flaot-column=error|flaot-column",
        "schema.sql --baseline missing.txt|missing.txt",
        "schema.sql --write-baseline|name it with --baseline FILE",
        "schema.sql --write-baseline --baseline schema.sql/below|cannot be written"
      })
  void badInputIsAnErrorWithoutAReport(String arguments, String message) throws IOException {
    files.write("broken.sql", "CREATE TABLE (");
    Run run = files.run("lint " + arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("internal error");
  }

  @Test
  void aBaselineAcceptsOnlyWhatWasWrittenToIt() throws IOException {
    String lint = "lint schema.sql --rule float-column=error --baseline db/accepted.txt";
    assertThat(files.run(lint + " --write-baseline").err()).endsWith("now accepts 1 finding\n");
    assertThat(files.run(lint))
        .isEqualTo(new Run(0, "", "schemadiff: no findings (1 in the baseline)\n"));
    files.write("schema.sql", "CREATE TABLE pen (id INT PRIMARY KEY, ink FLOAT);\n" + PRICE);
    Run run = files.run(lint);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("column `ink`").doesNotContain("column `price`");
  }

  @Test
  void aFileThatIsNoBaselineIsNotOverwritten() throws IOException {
    assertThat(files.run("lint schema.sql --baseline schema.sql --write-baseline").status())
        .isEqualTo(2);
    assertThat(Files.readString(folder.resolve("schema.sql"))).isEqualTo(PRICE);
  }
}
