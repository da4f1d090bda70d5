package dev.schemadiff.flyway.rules;

import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.all.Rules;
import dev.schemadiff.internal.view.RuleView;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Expected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** docs/rules.md is made from the rules. Under {@code -Drewrite}, this test writes it. */
class RulesPageTest {
  private static final String INTRODUCTION =
      """
      # Rules

      <!-- RulesPageTest writes this page from the rules. Edit a rule, and run that test with -Drewrite. -->

      These are the rules of [`lint`](lint.md) and [`review`](review.md), each with its default level and an example.
      The settings of an example are lines of `.schemadiff.properties`.
      """;

  @TempDir Path temporary;

  @Test
  void thePageIsUpToDate() throws IOException {
    StringBuilder page = new StringBuilder(INTRODUCTION);
    for (Rule.Group group : Rule.Group.values()) {
      List<Rule> rules = Rules.all().stream().filter(rule -> rule.group() == group).toList();
      page.append("\n## " + group.title() + "\n\n| Rule | Level | Finds |\n| --- | --- | --- |\n");
      rules.forEach(rule -> page.append(row(rule)));
      for (Rule rule : rules) {
        page.append(entry(rule));
      }
    }
    Expected.assertFile(Checkout.path("docs/rules.md"), page.toString());
  }

  private static String row(Rule rule) {
    String summary = RuleView.of(rule).summary().replace("|", "\\|");
    return "| [`%s`](#%s) | %s | %s |\n"
        .formatted(rule.name(), rule.name(), Names.word(rule.level()), summary);
  }

  private String entry(Rule rule) throws IOException {
    Example example = rule.example();
    String findings =
        ExampleRun.findings(example, rule.name(), Files.createTempDirectory(temporary, "example"));
    return "\n### "
        + rule.name()
        + "\n\n"
        + rule.reason().strip()
        + "\n"
        + block("properties", ExampleRun.properties(example))
        + block("sql", files(example))
        + block("", findings);
  }

  /**
   * The files, each under its name if there are several. A migration in both folders is shown once.
   */
  private static String files(Example example) {
    Map<String, String> files = example.files();
    if (files.keySet().equals(Set.of("schema.sql"))) {
      return String.join("", files.values());
    }
    StringBuilder text = new StringBuilder();
    files.forEach(
        (path, content) -> {
          String inOld = path.replaceFirst("^new/", "old/");
          String inNew = path.replaceFirst("^old/", "new/");
          boolean isInBoth =
              !inOld.equals(inNew) && Objects.equals(files.get(inOld), files.get(inNew));
          if (!isInBoth || path.equals(inOld)) {
            text.append("-- " + (isInBoth ? inOld + " and " + inNew : path) + "\n");
            text.append(content.strip() + "\n");
          }
        });
    return text.toString();
  }

  private static String block(String language, String text) {
    return text.isEmpty() ? "" : "\n```" + language + "\n" + text.strip() + "\n```\n";
  }
}
