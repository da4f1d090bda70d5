package dev.schemadiff.internal.lint;

import dev.schemadiff.Level;
import dev.schemadiff.internal.read.LintOptions;
import dev.schemadiff.model.internal.text.Message;

/**
 * One kind of finding. Its entry in docs/rules.md is generated from this record.
 *
 * @param name in lower case with hyphens, such as {@code no-primary-key}. Users write it in
 *     settings, comments and baselines, so it is never changed.
 * @param level the level that it has unless the user sets another
 * @param reason a few sentences of Markdown. The first says what the rule finds, and is shown alone
 *     where there is little room. The others say why that matters.
 * @param example input on which the rule fires, which a test runs
 */
public record Rule(String name, Level level, Group group, String reason, Example example) {
  /** The sections of docs/rules.md, in their order. */
  public enum Group {
    IGNORED("What the server ignores or changes"),
    TABLES("Tables"),
    MISTAKES("Definitions that the server refuses"),
    QUERIES("Views and the statements of stored programs"),
    UPGRADE("Upgrades"),
    HISTORY("Migration histories"),
    CHANGES("Statements that change a schema"),
    HOUSE("House rules"),
    SUPPRESSIONS("Ignore comments and baselines");

    private final String title;

    Group(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  /**
   * A finding of this rule. It points at the definition of its subject, unless {@link Finding#at}
   * gives a better place. The parts of the message are joined by {@link Message#of}.
   */
  public Finding finding(Subject subject, Object... message) {
    return Finding.of(this, subject, Message.of(message));
  }

  /** A rule that is off by default is turned on, as a warning, by giving it an option. */
  public Level levelIn(LintOptions options) {
    boolean isTurnedOn = level == Level.OFF && options.ruleOptions().containsKey(name);
    return options.levels().getOrDefault(name, isTurnedOn ? Level.WARNING : level);
  }
}
