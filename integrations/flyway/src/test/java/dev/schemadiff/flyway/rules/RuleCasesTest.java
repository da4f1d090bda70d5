package dev.schemadiff.flyway.rules;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.all.Rules;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each rule's example, and its cases in {@code rule-cases/NAME.txt}. {@code -Drule=a,b} picks
 * some rules, and {@code -Drewrite} writes the findings into the files.
 */
class RuleCasesTest {
  private static final Path CASES =
      Checkout.path("integrations/flyway/src/test/resources/rule-cases");

  @TempDir Path temporary;

  private static Stream<Rule> picked() {
    String names = System.getProperty("rule");
    return names == null
        ? Rules.all().stream()
        : Stream.of(names.split(",", -1)).map(Rules::require);
  }

  private static Path fileOf(Rule rule) {
    return CASES.resolve(rule.name() + ".txt");
  }

  private String findings(Example example, Rule rule) throws IOException {
    return ExampleRun.findings(example, rule.name(), Files.createTempDirectory(temporary, "case"))
        .strip();
  }

  @TestFactory
  Stream<DynamicTest> theExampleFires() {
    return picked()
        .map(
            rule ->
                dynamicTest(
                    rule.name(), () -> assertThat(findings(rule.example(), rule)).isNotEmpty()));
  }

  @TestFactory
  Stream<DynamicTest> eachRuleHasItsCases() {
    return picked().map(rule -> dynamicTest(rule.name(), () -> check(rule)));
  }

  private void check(Rule rule) throws IOException {
    assertThat(fileOf(rule)).exists();
    List<RuleCase> actual = new ArrayList<>();
    for (RuleCase one : RuleCase.parse(Checkout.read(fileOf(rule)))) {
      try {
        actual.add(one.withFindings(findings(one.example(), rule)));
      } catch (SchemaException e) {
        throw new AssertionError(one.title() + ": " + e.getMessage(), e);
      }
    }
    if (System.getProperty("rewrite") != null) {
      Checkout.write(fileOf(rule), actual.stream().map(RuleCase::text).collect(joining("\n")));
    }
    List<RuleCase> expected = RuleCase.parse(Checkout.read(fileOf(rule)));
    for (int i = 0; i < expected.size(); i++) {
      assertThat(actual.get(i).findings())
          .as(
              "%s: %s (if the change is meant, run the test with -Drewrite)",
              rule.name(), expected.get(i).title())
          .isEqualTo(expected.get(i).findings());
    }
    assertThat(actual).as("a case that fires").anyMatch(one -> !one.findings().isEmpty());
    assertThat(actual).as("a case that must not fire").anyMatch(one -> one.findings().isEmpty());
  }

  @Test
  void eachFileIsOfARule() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      assertThat(files).isSubsetOf(Rules.all().stream().map(RuleCasesTest::fileOf).toList());
    }
  }

  @Test
  void theNamesAreDistinctAndInLowerCaseWithHyphens() {
    assertThat(Rules.INSPECTORS.stream().flatMap(each -> each.rules().stream()).map(Rule::name))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[a-z0-9]+(-[a-z0-9]+)*"));
  }
}
