package dev.schemadiff.flyway.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.Level;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.LintOptions;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings of the rules, from the project's file and from the caller. */
class LintSettingsTest {
  @TempDir Path folder;

  private ConfiguredLibrary library(String properties, Map<String, List<String>> given) {
    Checkout.write(folder.resolve(".schemadiff.properties"), properties);
    Path below = folder.resolve("db");
    return new ConfiguredLibrary(
        new Settings(given, below, option -> true, warning -> {}), Map.of(), Map.of(), Map.of());
  }

  private LintOptions read(String properties, Map<String, List<String>> given) {
    return Bridge.INSTANCE.options(library(properties, given).schemaDiffWithRules()).lint();
  }

  @Test
  void theCallerWinsRuleByRule() {
    LintOptions options =
        read(
            "rule.float-column=error\nrule.foreign-key = Note\n",
            Map.of("--rule", List.of("float-column=off", "name-pattern.table=t=.*")));
    assertThat(options.levels())
        .isEqualTo(Map.of("float-column", Level.OFF, "foreign-key", Level.NOTE));
    assertThat(options.ruleOptions()).isEqualTo(Map.of("name-pattern", Map.of("table", "t=.*")));
  }

  @Test
  void theDateIsReadAsTheLibrarySetsIt() {
    SchemaDiff read = library("", Map.of("--today", List.of("2031-02-03"))).schemaDiffWithRules();
    assertThat(Bridge.INSTANCE.options(read).today())
        .isEqualTo(LocalDate.of(2031, 2, 3))
        .isEqualTo(
            Bridge.INSTANCE
                .options(SchemaDiff.create().withToday(LocalDate.of(2031, 2, 3)))
                .today());
  }

  @Test
  void theBaselineOfTheFileIsBesideIt() {
    String properties = "baseline=true\nlint-baseline=accepted.txt\n";
    assertThat(read(properties, Map.of()).baseline()).isEqualTo(folder.resolve("accepted.txt"));
    assertThat(read(properties, Map.of("--baseline", List.of("b.txt"))).baseline())
        .isEqualTo(folder.resolve("db/b.txt"));
    assertThat(read(properties, Map.of("--baseline", List.of(""))).baseline()).isNull();
  }

  @Test
  void aBaselineThatIsToBeWrittenNeedNotExist() {
    Map<String, List<String>> writing = Map.of("--write-baseline", List.of("true"));
    assertThat(read("lint-baseline=accepted.txt", writing).baseline()).isNull();
    assertThat(library("lint-baseline=accepted.txt", writing).baseline())
        .contains(folder.resolve("accepted.txt"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rule.float-colum=error | there is no rule `float-colum`; did you mean `float-column`?
          rule.float-column=fatal | rule `float-column` takes off, note, warning, error, not `fatal`
          rule.float-column.on=x | rule `float-column` has no option `on`
          rule.missing-comment.of=table | rule `missing-comment` has no option `of`; it has `on`
          rule.missing-comment.on=tables | unknown kind `tables`; did you mean `table`?
          rule.disallowed-engine.allowed=InoDB | unknown engine `InoDB`; did you mean `InnoDB`?
          rule.disallowed-charset.allowed=, | this option needs at least one character set
          rule.name-pattern.table=[a-z | `[a-z` is no regular expression: unclosed character class
          rule.name-pattern.table= | an empty pattern matches no name; `.*` matches any
          baseline=a.txt | `baseline` is a switch of `flyway`; the file of accepted findings is set with `lint-baseline=a.txt`
          """)
  void aWrongLineIsAnErrorAtItsPlace(String line, String message) {
    assertThatThrownBy(() -> read("\n" + line, Map.of()))
        .isInstanceOf(SchemaException.class)
        .hasMessageEndingWith(".schemadiff.properties:2: error: " + message);
  }

  @Test
  void aWrongArgumentIsAnError() {
    assertThatThrownBy(() -> read("", Map.of("--today", List.of("03/02/2031"))))
        .hasMessageEndingWith("takes a date such as 2030-12-31, not `03/02/2031`");
    assertThatThrownBy(() -> read("", Map.of("--rule", List.of("float-column"))))
        .hasMessageEndingWith("a rule is set as NAME=LEVEL, not `float-column`");
  }
}
