package dev.schemadiff.flyway.rules;

import dev.schemadiff.internal.lint.Example;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A case of a rule: input, and the findings of that rule on it. A file has one or more:
 *
 * <pre>
 * === a title
 * flavor=mysql-5.7
 * --- schema.sql
 * CREATE TABLE t (a FLOAT);
 * --- findings
 * schema.sql:1:17: warning: ...
 * </pre>
 *
 * @param input the case's text up to the findings
 */
record RuleCase(String title, String input, String findings) {
  private static final String FINDINGS = "--- findings\n";

  static List<RuleCase> parse(String text) {
    List<RuleCase> cases = new ArrayList<>();
    for (String block : (text.stripTrailing() + "\n").split("(?m)^(?==== )", -1)) {
      int findings = block.lastIndexOf(FINDINGS);
      if (!block.startsWith("=== ") || findings < 0) {
        throw new IllegalArgumentException("a case needs a title and findings: " + block);
      }
      cases.add(
          new RuleCase(
              block.substring("=== ".length(), block.indexOf('\n')),
              block.substring(0, findings),
              block.substring(findings + FINDINGS.length()).strip()));
    }
    return cases;
  }

  Example example() {
    String[] parts = input.split("(?m)^--- (?=\\S+$)", -1);
    Example example = new Example(Map.of(), Map.of());
    for (String setting : parts[0].lines().skip(1).filter(line -> !line.isBlank()).toList()) {
      int equals = setting.indexOf('=');
      example = example.with(setting.substring(0, equals), setting.substring(equals + 1));
    }
    for (int i = 1; i < parts.length; i++) {
      int nameEnd = parts[i].indexOf('\n');
      example = example.andFile(parts[i].substring(0, nameEnd), parts[i].substring(nameEnd + 1));
    }
    return example;
  }

  RuleCase withFindings(String text) {
    return new RuleCase(title, input, text.strip());
  }

  String text() {
    return input + FINDINGS + (findings.isEmpty() ? "" : findings + "\n");
  }
}
