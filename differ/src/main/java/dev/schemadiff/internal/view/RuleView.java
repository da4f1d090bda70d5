package dev.schemadiff.internal.view;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Rule;

/** The public face of a rule. */
public record RuleView(String name, Level level, String description)
    implements dev.schemadiff.Rule {
  public static RuleView of(Rule rule) {
    return new RuleView(rule.name(), rule.level(), rule.reason().strip());
  }

  /** A sentence ends at a full stop before a space, unless that stands in backticks. */
  @Override
  public String summary() {
    String text = description.replaceAll("\\s+", " ");
    boolean isInCode = false;
    for (int i = 0; i < text.length(); i++) {
      isInCode ^= text.charAt(i) == '`';
      if (!isInCode && text.startsWith(". ", i)) {
        return text.substring(0, i + 1);
      }
    }
    return text;
  }

  @Override
  public String toString() {
    return name;
  }
}
