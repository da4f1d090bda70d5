package dev.schemadiff.internal.pull.outline;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.text.Gaps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Works out the text that goes with the statements that are removed from one file. */
final class Removals {
  /** A range of the file's text. */
  record Range(int start, int end) {}

  /** A line of nothing but comment marks and dashes, which sets a heading off. */
  private static final Pattern RULER = Pattern.compile("(?m)^(?:--|#)[-#=* \\t]*$");

  private final String text;
  private final TreeSet<Written> removed = new TreeSet<>(Comparator.comparingInt(Written::index));

  Removals(FileOutline outline) {
    text = outline.file().text();
  }

  void add(Written statement) {
    removed.add(statement);
  }

  boolean has(Written statement) {
    return removed.contains(statement);
  }

  /** Adds the pairs of DELIMITER commands that would have nothing between them. */
  void addIdleDelimiters() {
    for (Written statement : List.copyOf(removed)) {
      Written opening = statement.previous().filter(one -> one.is(Role.DELIMITER)).orElse(null);
      if (opening == null || !opening.previous().map(Removals::hasSemicolon).orElse(true)) {
        continue;
      }
      Optional<Written> closing = statement.next();
      while (closing.filter(one -> has(one) && !one.is(Role.DELIMITER)).isPresent()) {
        closing = closing.get().next();
      }
      closing
          .filter(one -> one.is(Role.DELIMITER) && hasSemicolon(one))
          .ifPresent(one -> removed.addAll(List.of(opening, one)));
    }
  }

  private static boolean hasSemicolon(Written statement) {
    return statement.session().delimiter().equals(";");
  }

  List<Range> ranges() {
    Deque<Range> ranges = new ArrayDeque<>();
    for (Written statement : removed) {
      int start = startWithComments(statement);
      if (!ranges.isEmpty() && isBlank(Math.min(start, ranges.getLast().end()), start)) {
        start = ranges.removeLast().start();
      }
      ranges.add(new Range(start, endWithComment(statement)));
    }
    return ranges.stream().map(this::withSpace).toList();
  }

  private boolean isBlank(int from, int to) {
    return text.substring(from, to).isBlank();
  }

  /**
   * A comment directly above a statement is about it, unless that is the heading of the file or of
   * a section. One that a blank line sets off is so only if it has the name in quotes, as the
   * banners of dumps do.
   */
  static int startWithComments(Written statement) {
    String gap = statement.gapBefore();
    int gapStart = statement.extent().start() - gap.length();
    String name = nameNear(statement);
    int start = gap.length();
    List<Integer> paragraphs = paragraphs(gap, statement.index() == 0);
    for (int i = paragraphs.size() - 1; i >= 0; i--) {
      String paragraph = gap.substring(paragraphs.get(i), start);
      boolean isAttached = start == gap.length() && !paragraph.matches("(?s).*\\n\\s*\\n\\s*");
      boolean startsFile = statement.index() == 0 && i == 0;
      boolean isHeading =
          (startsFile || RULER.matcher(paragraph).find()) && !Gaps.mentions(paragraph, name);
      boolean isOwn = isAttached ? !isHeading : paragraph.contains(quote(name));
      if (!isOwn || paragraph.contains("schemadiff flavor:")) {
        break;
      }
      start = paragraphs.get(i);
    }
    return gapStart + start;
  }

  private static String nameNear(Written statement) {
    Written named = statement;
    while (named.name() == null
        && named.next().isPresent()
        && named.index() < statement.index() + 10) {
      named = named.next().orElseThrow();
    }
    return named.name() == null ? "\0" : named.name().name();
  }

  /** Where each run of comments starts that a blank line sets off. A trailing one is none. */
  private static List<Integer> paragraphs(String gap, boolean startsFile) {
    List<Integer> starts = new ArrayList<>();
    int breaks = startsFile ? 2 : 0;
    for (int at = 0; at < gap.length(); ) {
      int end = Gaps.commentEnd(gap, at);
      if (end > at) {
        if (breaks > 1 || (breaks == 1 && starts.isEmpty())) {
          starts.add(at);
        }
        breaks = 0;
      } else if (gap.charAt(at) == '\n') {
        breaks++;
      } else if (gap.charAt(at) > ' ') {
        // This is code that the server skips, such as a version comment.
        starts.clear();
        breaks = 0;
      }
      at = Math.max(at + 1, end);
    }
    return starts;
  }

  /** The end of a statement's delimiter, or of the comment that ends its line. */
  static int endWithComment(Written statement) {
    String text = statement.outline().file().text();
    int end = statement.extent().delimiterEnd();
    int at = end;
    while (at < text.length() && !Gaps.isLineBreak(text.charAt(at))) {
      if (text.charAt(at) > ' ' && Gaps.commentEnd(text, at) == at) {
        return end;
      }
      at = Math.max(at + 1, Gaps.commentEnd(text, at));
    }
    return at;
  }

  /** A range with its line break, and with the blank lines that would otherwise be doubled. */
  private Range withSpace(Range range) {
    int lineStart = Gaps.lineStart(text, range.start());
    boolean endsLine = Gaps.lineEnd(text, range.end()) == range.end();
    if (!endsLine || !isBlank(lineStart, range.start())) {
      return withSpaceOnLine(range, endsLine);
    }
    int end = Gaps.nextLineStart(text, range.end());
    int blankStart = startOfBlankLines(lineStart);
    int blankEnd = end;
    while (blankEnd < text.length() && isBlank(blankEnd, Gaps.lineEnd(text, blankEnd))) {
      blankEnd = Gaps.nextLineStart(text, blankEnd);
    }
    if (blankStart == 0) {
      return new Range(0, blankEnd);
    }
    boolean endsBlock = end == text.length() || text.regionMatches(true, end, "DELIMITER ;", 0, 11);
    return new Range(blankEnd > end || endsBlock ? blankStart : lineStart, end);
  }

  private int startOfBlankLines(int lineStart) {
    int at = lineStart;
    while (at > 0 && text.charAt(at - 1) <= ' ') {
      at--;
    }
    return at == 0 ? 0 : Gaps.nextLineStart(text, at);
  }

  private Range withSpaceOnLine(Range range, boolean endsLine) {
    int start = range.start();
    int end = range.end();
    while (endsLine && text.startsWith(" ", start - 1)) {
      start--;
    }
    while (!endsLine && text.startsWith(" ", end)) {
      end++;
    }
    return new Range(start, end);
  }
}
