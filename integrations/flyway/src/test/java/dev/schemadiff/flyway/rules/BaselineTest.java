package dev.schemadiff.flyway.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.Finding;
import dev.schemadiff.LintReport;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing a baseline, and what it accepts afterwards. */
class BaselineTest {
  private static final SchemaDiff LINTER =
      OnlyRules.of("float-column", "foreign-key", "stale-baseline-entry");
  private static final String SCHEMA =
      """
      CREATE TABLE p (id INT PRIMARY KEY, Size FLOAT);
      CREATE TABLE c (a INT, b INT, FOREIGN KEY (b) REFERENCES p (id));
      """;

  @TempDir Path folder;

  private static LintReport lint(SchemaDiff linter, String sql) {
    return linter.lint(Source.ofText("schema.sql", sql));
  }

  private SchemaDiff accepting(String baseline) {
    return LINTER.withBaseline(Checkout.write(folder.resolve("accepted.txt"), baseline));
  }

  @Test
  void itIsSortedAndHasNoLineNumbers() {
    assertThat(lint(LINTER, SCHEMA).toBaseline())
        .isEqualTo(
            """
            # The findings that `schemadiff lint` accepts. Remove a line to see its finding again.
            schemadiff-baseline 1
            float-column table `p` column `size`
            foreign-key table `c` foreign key `(b)`
            """);
  }

  @Test
  void itSurvivesEditsAndShowsWhatIsNew() {
    String edited =
        """
        CREATE DATABASE shop;
        USE shop;
        CREATE TABLE p (size DOUBLE, id INT PRIMARY KEY);
        CREATE TABLE c (a INT, b INT,
          FOREIGN KEY (a) REFERENCES p (id),
          FOREIGN KEY (b) REFERENCES p (id));
        """;
    LintReport report = lint(accepting(lint(LINTER, SCHEMA).toBaseline()), edited);
    assertThat(report.accepted()).hasSize(2);
    assertThat(report.findings())
        .extracting(Finding::fingerprint)
        .containsExactly("foreign-key table `c` foreign key `(a)`");
  }

  @Test
  void anUpdateDropsWhatIsGoneAndKeepsWhatWasNotLookedAt() {
    SchemaDiff linter = accepting(lint(LINTER, SCHEMA).toBaseline()).excluding("c");
    LintReport report = lint(linter, SCHEMA.replace("Size", "weight"));
    assertThat(report.findings())
        .extracting(Finding::code)
        .containsExactly("float-column", "stale-baseline-entry");
    assertThat(report.toBaseline().lines().skip(2))
        .containsExactly(
            "float-column table `p` column `weight`", "foreign-key table `c` foreign key `(b)`");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a``b", "a`` column ``b", "a\nb", "a\\u0041", "# a.b", "größe\u2028x"})
  void anyNameIsReadBack(String name) {
    String sql =
        "CREATE DATABASE other; CREATE DATABASE `NAME`; CREATE TABLE `NAME`.`NAME` (`NAME` FLOAT)"
            .replace("NAME", name);
    String baseline = lint(LINTER, sql).toBaseline();
    assertThat(baseline.lines()).hasSize(3);
    LintReport report = lint(accepting(baseline), sql);
    assertThat(report.findings()).isEmpty();
    assertThat(report.accepted()).hasSize(1);
  }

  @Test
  void itMayBeSavedByAnyEditor() throws IOException {
    String text =
        "\uFEFF"
            + lint(LINTER, SCHEMA)
                .toBaseline()
                .replace(" table", "\ttable")
                .replace("\n", " \r\n\r\n");
    for (Charset encoding : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      Path file = Files.write(folder.resolve("saved.txt"), text.getBytes(encoding));
      assertThat(lint(LINTER.withBaseline(file), SCHEMA).findings()).isEmpty();
    }
  }

  @Test
  void aMissingFileIsAnError() {
    assertThatThrownBy(() -> lint(LINTER.withBaseline(folder.resolve("none.txt")), SCHEMA))
        .isInstanceOf(SchemaException.class)
        .hasMessageEndingWith("none.txt: error: there is no such baseline; toBaseline() makes one");
  }

  @Test
  void aFileThatCannotBeReadIsAnError() {
    assertThatThrownBy(() -> lint(accepting(""), SCHEMA))
        .hasMessageContaining("this is no baseline");
    assertThatThrownBy(() -> lint(accepting(SCHEMA), SCHEMA))
        .hasMessageContaining("this is no baseline");
    assertThatThrownBy(() -> lint(accepting("schemadiff-baseline 2\n"), SCHEMA))
        .hasMessageContaining(
            "accepted.txt:1:1: error: this release reads baselines of version 1 only");
    assertThatThrownBy(() -> lint(accepting("schemadiff-baseline 1\n\n<<<<<<< HEAD\n"), SCHEMA))
        .hasMessageContaining("accepted.txt:3:1: error: this is no entry of a baseline");
  }

  @Test
  void anIgnoredFindingNeedsNoEntryButKeepsOne() {
    String commented = "-- schemadiff:ignore float-column a measurement\n" + SCHEMA;
    assertThat(lint(LINTER, commented).toBaseline()).doesNotContain("float-column");
    String baseline = lint(LINTER, SCHEMA).toBaseline();
    LintReport report = lint(accepting(baseline), commented);
    assertThat(report.findings()).isEmpty();
    assertThat(report.toBaseline()).isEqualTo(baseline);
  }
}
