package dev.schemadiff.testing;

import static java.util.stream.Collectors.joining;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Brings a script of CREATE statements, a server's or ours, to a form in which the two can be
 * compared as text. It shares no code with the product, and knows spellings but no rules: it never
 * works out a type, a default, a name or an index that a statement does not show.
 *
 * <p>It keeps all of a table but for the inside of expressions, which servers rewrite, and what the
 * manual lists as no difference. Of any other object it keeps the kind and the name.
 */
public final class Outline {
  private static final String STRING = "'(?:[^'\\\\]|\\\\.|'')*+'";
  private static final String NAME = "`(?:[^`]|``)*+`";
  private static final Pattern QUOTED = Pattern.compile(STRING + "|" + NAME);
  private static final Pattern CREATE =
      Pattern.compile(
          "(?m)^CREATE (?:[^(\n"
              + "]*? )?(TABLE|VIEW|SEQUENCE|PROCEDURE|FUNCTION|TRIGGER|EVENT|PACKAGE BODY|PACKAGE)"
              + " (?:(?:"
              + NAME
              + "|\\w+)\\.)?("
              + NAME
              + "|\"[^\"]+\"|\\w+)");
  private static final Pattern TABLE =
      Pattern.compile("(?s) \\(\n  (.*?)\n\\) ((?:" + STRING + "|[^';])*+);");
  private static final Pattern BEFORE_EXPRESSION =
      Pattern.compile(
          "(?: check | as | default |[(,] ?)(?=\\()| default (?!current_timestamp)\\w+(?=\\()");
  private static final Pattern COLLATION =
      Pattern.compile("(?: (?:character set |default charset=)(\\w+))?(?: collate[ =](\\w+))?");

  /** The display width that a type has if it states none. */
  private static final String USUAL_WIDTH =
      "(?<= tinyint)\\((4\\)(?! unsigned)|3\\)(?= unsigned))"
          + "|(?<= smallint)\\((6\\)(?! unsigned)|5\\)(?= unsigned))"
          + "|(?<= mediumint)\\((9\\)(?! unsigned)|8\\)(?= unsigned))"
          + "|(?<= int)\\((11\\)(?! unsigned)|10\\)(?= unsigned))"
          + "|(?<= bigint)\\(20\\)|(?<= year)\\(4\\)";

  private Outline() {}

  /** A paragraph for each object, sorted by kind and name. */
  public static String of(String script) {
    Map<String, String> objects = new TreeMap<>();
    String database = "";
    for (String part : script.split("(?m)^(?=USE |CREATE )", -1)) {
      Matcher create = CREATE.matcher(part);
      if (part.startsWith("USE ")) {
        database = part.replaceFirst("(?s)USE `(.*?)`;.*", "$1.");
      } else if (create.lookingAt()) {
        String title = create.group(1) + " " + database + create.group(2).replaceAll("[`\"]", "");
        objects.put(
            title, create.group(1).equals("TABLE") ? table(part.substring(create.end())) : "");
      }
    }
    return objects.entrySet().stream()
        .map(object -> object.getKey() + "\n" + object.getValue())
        .collect(joining());
  }

  /** The lines in which two outlines differ, each after the label of its side. */
  public static String difference(String label, String outline, String otherLabel, String other) {
    StringBuilder text = new StringBuilder();
    for (AbstractDelta<String> delta :
        DiffUtils.diff(outline.lines().toList(), other.lines().toList()).getDeltas()) {
      delta.getSource().getLines().forEach(line -> text.append(label + line.strip() + "\n"));
      delta.getTarget().getLines().forEach(line -> text.append(otherLabel + line.strip() + "\n"));
    }
    return text.toString();
  }

  private static String table(String text) {
    Matcher table = TABLE.matcher(text);
    if (!table.lookingAt()) {
      throw new IllegalArgumentException("not a table's definition: " + text);
    }
    String[] tail = table.group(2).split("\n\\s*(/\\*!\\d+ )?(?=PARTITION BY)", 2);
    Words options = new Words(" " + tail[0]);
    String collation = options.takeCollation("");
    List<String> columns = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (String line : table.group(1).split(",\n  ", -1)) {
      if (line.startsWith("`")) {
        columns.add(column(new Words(line), collation));
      } else {
        others.add(constraint(new Words(line), options.text.contains("engine=memory")));
      }
    }
    return Stream.of(
            columns.stream(),
            others.stream().sorted(),
            Stream.of(
                collation + " " + options(options),
                tail.length == 1 ? "" : partitions(new Words(tail[1]))))
        .flatMap(lines -> lines)
        .filter(line -> !line.isEmpty())
        .map(line -> "  " + line + "\n")
        .collect(joining());
  }

  private static String column(Words line, String tableCollation) {
    // MariaDB writes no parentheses round a default that is only a column's name.
    if (line.isName(" default ")) {
      line.replace(" default (§\\d+)", " default ($1)");
    }
    line.hideExpressions();
    boolean isText = line.text.matches("\\S+ (\\w*char|\\w*text|enum|set)\\b.*");
    String collation = line.takeCollation(isText ? tableCollation : "");
    return line.remove(USUAL_WIDTH)
            .remove(" default null\\b")
            .remove("(?<! not) null\\b")
            .replace("current_timestamp\\(\\)", "current_timestamp")
            .sorted(2)
            .replaceFirst("default=0+(?=\\d.* zerofill)", "default=")
        + " "
        + collation;
  }

  private static String constraint(Words line, boolean inMemory) {
    line.hideExpressions();
    return line.replace(" using (btree|hash)", inMemory ? "$0" : "")
        .replace("attribute=", "attribute ")
        .remove(" on (delete|update) (restrict|no action)")
        .toString();
  }

  private static String options(Words options) {
    return options.remove(" auto_increment=\\d+").sorted(0);
  }

  private static String partitions(Words text) {
    return text.remove(" engine = \\w+")
        .remove(" partitions 1$")
        .replace("than \\(maxvalue\\)", "than maxvalue")
        .replace("starts timestamp", "starts ")
        .replace(" ?([(),=]) ?", "$1")
        .toString();
  }

  /**
   * SQL in lower case and on one line, with each string and quoted name set aside as {@code §1}.
   */
  private static final class Words {
    private final List<String> quoted = new ArrayList<>();
    private String text;

    Words(String sql) {
      text = QUOTED.matcher(sql).replaceAll(this::setAside).toLowerCase(Locale.ROOT);
      remove("/\\*m?!\\d+ ?| ?\\*/").replace("\\s+", " ").replace(", ", ",");
    }

    private String setAside(MatchResult found) {
      quoted.add(found.group());
      return "§" + (quoted.size() - 1);
    }

    Words remove(String pattern) {
      return replace(pattern, "");
    }

    Words replace(String pattern, String replacement) {
      text = text.replaceAll(pattern, replacement);
      return this;
    }

    /** Whether a quoted name follows these words. */
    boolean isName(String after) {
      Matcher mark = Pattern.compile(after + "§(\\d+)").matcher(text);
      return mark.find() && quoted.get(Integer.parseInt(mark.group(1))).startsWith("`");
    }

    /** Puts an ellipsis in the place of each expression. */
    void hideExpressions() {
      for (Matcher start = BEFORE_EXPRESSION.matcher(text);
          start.find();
          start = BEFORE_EXPRESSION.matcher(text)) {
        int end = start.end();
        for (int depth = 0; end == start.end() || depth > 0; end++) {
          depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
        }
        text =
            text.substring(0, start.start())
                + start.group().replaceFirst("\\w+$", "")
                + "…"
                + text.substring(end);
      }
    }

    /**
     * Removes the character set and collation, and returns the collation. Servers leave out a
     * character set's default collation, so that is written as the character set alone.
     */
    String takeCollation(String inherited) {
      MatchResult found =
          COLLATION
              .matcher(text)
              .results()
              .filter(each -> !each.group().isEmpty())
              .findFirst()
              .orElse(null);
      if (found == null) {
        return inherited;
      }
      text = text.substring(0, found.start()) + text.substring(found.end());
      return (found.group(2) == null ? found.group(1) : found.group(2))
          .replaceFirst("^utf8(?=_|$)", "utf8mb3")
          .replaceFirst("(?<=^latin1)_swedish_ci|_general_ci", "");
    }

    /** The words in alphabetical order, but for the first few. */
    String sorted(int fixed) {
      List<String> words =
          List.of(text.strip().replaceAll("(not|default|update|comment) ", "$1=").split(" ", -1));
      text =
          Stream.concat(
                  words.stream().limit(fixed),
                  words.stream().skip(fixed).map(this::restored).sorted())
              .collect(joining(" "));
      return toString();
    }

    private String restored(String words) {
      return Pattern.compile("§(\\d+)")
          .matcher(words)
          .replaceAll(
              mark -> Matcher.quoteReplacement(plain(quoted.get(Integer.parseInt(mark.group(1))))));
    }

    /** Servers quote some numbers and names that we do not, and escape a quote in two ways. */
    private static String plain(String quoted) {
      return quoted.substring(1, quoted.length() - 1).replace("\\'", "''");
    }

    @Override
    public String toString() {
      return restored(text).strip();
    }
  }
}
