package dev.schemadiff.internal.markup;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Users' text in the Markdown of a pull request. A backslash does not keep {@code @name}, {@code
 * #12} or an address from becoming a link there, so such text goes into code spans and fences.
 */
public final class Markdown {
  private static final Pattern BACKTICKS = Pattern.compile("`+");

  /** A run of text without a space, other than in a quoted name. */
  private static final Pattern TOKEN = Pattern.compile("(?:`[^`]*+`|[^ ])++");

  /** A word or number that means nothing to Markdown, such as {@code (user's} or {@code 1,000.} */
  private static final Pattern PLAIN_WORD =
      Pattern.compile("\\(?[\\p{L}\\d]++(?:['-]\\p{L}++|[.,]\\d++)*+%?\\)?[.,;:]?");

  /** A name as SQL quotes it, and the punctuation round it. */
  private static final Pattern NAME = Pattern.compile("(\\(?)`([^`]++)`(\\)?[.,;:?]?)");

  private Markdown() {}

  /** A sentence whose quoted names, and words that Markdown might act on, are code spans. */
  public static String sentence(String text) {
    return TOKEN
        .matcher(Quoting.oneLine(text))
        .results()
        .map(MatchResult::group)
        .map(Markdown::word)
        .collect(joining(" "));
  }

  private static String word(String token) {
    if (PLAIN_WORD.matcher(token).matches()) {
      return token;
    }
    Matcher name = NAME.matcher(token);
    if (name.matches()) {
      return name.group(1) + code(name.group(2)) + name.group(3);
    }
    boolean endsClause = token.length() > 1 && ",;:".contains(token.substring(token.length() - 1));
    int end = token.length() - (endsClause ? 1 : 0);
    return code(token.substring(0, end)) + token.substring(end);
  }

  public static String code(String content) {
    String ticks = ticks(content, 1);
    String padding = content.contains("`") || content.isEmpty() ? " " : "";
    return ticks + padding + Quoting.oneLine(content) + padding + ticks;
  }

  /** A block of code, after an empty line. */
  public static String fence(String language, List<String> lines) {
    String content = lines.stream().map(line -> Quoting.oneLine(line) + "\n").collect(joining());
    String ticks = ticks(content, 3);
    return "\n" + ticks + language + "\n" + content + ticks + "\n";
  }

  /** A row of a table. A pipe would end its cell even inside a code span. */
  public static String row(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("|", "\\|"))
        .collect(joining(" | ", "| ", " |\n"));
  }

  /** A run of backticks that is longer than any in the content. */
  private static String ticks(String content, int least) {
    int longest =
        BACKTICKS.matcher(content).results().mapToInt(run -> run.group().length()).max().orElse(0);
    return "`".repeat(Math.max(least, longest + 1));
  }
}
