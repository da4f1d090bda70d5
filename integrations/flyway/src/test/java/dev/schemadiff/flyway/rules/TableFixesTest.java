package dev.schemadiff.flyway.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.Finding;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.all.TableInspector;
import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Adds each fix in the cases of the rules on tables to its source, and sees the finding go. */
class TableFixesTest {
  private static final Path CASES =
      Checkout.path("integrations/flyway/src/test/resources/rule-cases");

  @TempDir Path temporary;

  @TestFactory
  Stream<DynamicTest> aFixEndsItsFinding() {
    return new TableInspector().rules().stream().flatMap(this::testsOf);
  }

  private Stream<DynamicTest> testsOf(Rule rule) {
    return RuleCase.parse(Checkout.read(CASES.resolve(rule.name() + ".txt"))).stream()
        .filter(one -> one.findings().contains("= fix:"))
        .map(
            one -> dynamicTest(rule.name() + ": " + one.title(), () -> check(one.example(), rule)));
  }

  private void check(Example example, Rule rule) throws IOException {
    List<Finding> findings = findings(example, rule);
    List<Finding> fixable = findings.stream().filter(each -> each.fix().isPresent()).toList();
    assertThat(fixable).isNotEmpty();
    for (Finding finding : fixable) {
      String fix = finding.fix().orElseThrow();
      assertThat(findings(followedBy(example, fix), rule))
          .as(fix)
          .hasSizeLessThan(findings.size())
          .extracting(Finding::fingerprint)
          .doesNotContain(finding.fingerprint());
    }
  }

  private static Example followedBy(Example example, String sql) {
    String file = example.files().get("schema.sql");
    return file == null
        ? example.andFile("schema/V99__fix.sql", sql)
        : example.andFile("schema.sql", file + "\n" + sql);
  }

  private List<Finding> findings(Example example, Rule rule) throws IOException {
    return ExampleRun.run(example, Files.createTempDirectory(temporary, "case")).findings().stream()
        .filter(finding -> finding.code().equals(rule.name()))
        .toList();
  }
}
