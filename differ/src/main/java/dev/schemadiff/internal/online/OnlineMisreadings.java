package dev.schemadiff.internal.online;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.Column;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Both tools read SQL with regular expressions, which some names, comments and members mislead.
 * This finds those.
 */
final class OnlineMisreadings {
  /** gh-ost adds five characters to a table's name, and the server takes 64. */
  private static final int LONGEST_GH_OST_NAME = 59;

  private static final Pattern GENERATED = Pattern.compile("(?i)\\bgenerated\\b");
  private static final Pattern PT_OSC_CLAUSES =
      Pattern.compile(
          "(?i)\\bchange\\s+\\S+\\s+\\S+|drop\\s+primary\\s+key|\\s(primary|unique)\\s.*\\(");
  private static final Pattern GH_OST_CLAUSES = Pattern.compile("(?i)\\balter\\s+table\\s");

  private final TableDiff diff;
  private final OnlineVerdict verdict;

  OnlineMisreadings(TableDiff diff, OnlineVerdict verdict) {
    this.diff = diff;
    this.verdict = verdict;
  }

  /** {@code clauses} is the text that the tool would get. */
  void examine(String clauses) {
    boolean ghOst = verdict.tool() == OnlineTool.GH_OST;
    String table = diff.name().name();
    if (!(table + Objects.requireNonNullElse(diff.name().database(), "")).matches("[\\w$]+")) {
      verdict.object("it does not take such a table name safely");
    }
    if (ghOst && table.length() > LONGEST_GH_OST_NAME) {
      verdict.object("the table's name is too long for its work tables");
    }
    Stream.concat(diff.before().columns().stream(), diff.after().columns().stream())
        .forEach(this::column);
    // Where real clauses are against the tool, the pattern would only find those again.
    Matcher words = (ghOst ? GH_OST_CLAUSES : PT_OSC_CLAUSES).matcher(clauses);
    if (verdict.objections().isEmpty() && words.find()) {
      verdict.object("it could take the words \"" + words.group().strip() + "\" for a clause");
    }
  }

  private void column(Column column) {
    String title = "column " + quote(column.name());
    if (!column.name().matches("[\\p{L}\\p{N}_$-]+")) {
      verdict.object("it does not take the name of " + title + " safely");
    }
    // The tools learn the members from the server, which shows ENUM('😀') as enum('?').
    if (String.join("", column.type().members())
        .chars()
        .anyMatch(c -> c == '?' || Character.isSurrogate((char) c))) {
      verdict.object(
          "it could misread a member of " + title + " that has a ? or a four-byte character");
    }
    if (verdict.tool() == OnlineTool.PT_OSC && looksGenerated(column)) {
      verdict.object(
          "the word \"generated\" in the definition of "
              + title
              + " can make it leave the column out of the copy");
    }
  }

  /**
   * pt-online-schema-change takes this for a generated column, and loses its values:
   *
   * <pre>code VARCHAR(9) DEFAULT '' COMMENT 'is generated nightly'</pre>
   */
  private static boolean looksGenerated(Column column) {
    Stream<String> texts =
        Stream.of(
            column.name(),
            column.type().toString(),
            ElementPrinter.defaultClause(column.defaultValue()),
            String.valueOf(column.comment()));
    return column.generation() == null && texts.anyMatch(GENERATED.asPredicate());
  }
}
