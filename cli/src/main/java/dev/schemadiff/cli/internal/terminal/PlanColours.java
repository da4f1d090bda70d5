package dev.schemadiff.cli.internal.terminal;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A plan as a terminal is to show it. */
final class PlanColours {
  /** What the first group of a pattern matches is shown in a style of ECMA-48. */
  private record Rule(Pattern pattern, String style) {
    Rule(String regex, String style) {
      this(Pattern.compile(regex), style);
    }
  }

  private static final String BOLD = "1";
  private static final String DIM = "2";
  private static final String RED = "31";
  private static final String GREEN = "32";
  private static final String YELLOW = "33";

  /** The first rule that matches the start of a line is used. */
  private static final List<Rule> RULES =
      List.of(
          new Rule("(-- DESTRUCTIVE: .*)", BOLD + ";" + RED),
          new Rule("(-- (?:MAY FAIL|BREAKING): .*)", YELLOW),
          new Rule("-- (?:Safe for the data\\. )?(Cost: .*blocks .*)", YELLOW),
          new Rule("(-- Safe for the data\\.)", GREEN),
          new Rule("(-- .*)", DIM),
          new Rule("(?:  )?(DROP) ", RED),
          new Rule("(CREATE) ", GREEN),
          new Rule("  (ADD) ", GREEN),
          new Rule("  (MODIFY|CHANGE|RENAME|ALTER) ", YELLOW),
          new Rule("((?:ALTER|RENAME) .*)", BOLD));

  /** Unicode has a picture of each of the first 32 control characters, such as ␛. */
  private static final int CONTROL_PICTURES = 0x2400;

  private PlanColours() {}

  /**
   * A name, a comment or a string in the plan may hold an escape or a carriage return, with which
   * it could hide a statement from the person who is to approve it. So these are made visible.
   */
  static String render(String plan, boolean hasColour) {
    StringJoiner lines = new StringJoiner("\n");
    for (String line : plan.replace("\r\n", "\n").split("\n", -1)) {
      lines.add(hasColour ? coloured(visible(line)) : visible(line));
    }
    return lines.toString();
  }

  private static String visible(String line) {
    char[] characters = line.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char each = characters[i];
      if (Character.isISOControl(each) && each != '\t') {
        characters[i] = each < ' ' ? (char) (CONTROL_PICTURES + each) : '?';
      }
    }
    return new String(characters);
  }

  private static String coloured(String line) {
    for (Rule rule : RULES) {
      Matcher found = rule.pattern().matcher(line);
      if (found.lookingAt()) {
        return line.substring(0, found.start(1))
            + "\033["
            + rule.style()
            + "m"
            + found.group(1)
            + "\033[0m"
            + line.substring(found.end(1));
      }
    }
    return line;
  }
}
