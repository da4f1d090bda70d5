package dev.schemadiff.internal.pull.outline;

import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.text.Gaps;
import dev.schemadiff.internal.pull.text.Splices;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The edits of one round to one file. New text gets the line endings of the text around it. */
public final class FileEdits {
  private static final Pattern BARE_LINE_FEED = Pattern.compile("(?<!\r)\n");

  private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t\\r]*\\n|\\r\\r");

  /** Lines that are to follow a statement, after the line breaks in {@code above}. */
  private record Insertion(@Nullable Written after, String above, String lines) {}

  private final List<Insertion> insertions = new ArrayList<>();
  private final FileOutline outline;
  private final String text;
  private final Splices splices;
  private final Removals removals;
  private final Set<Written> terminated = new HashSet<>();
  private final boolean hasBlankLines;
  private boolean hasNewText;

  public FileEdits(FileOutline outline) {
    this.outline = outline;
    text = outline.file().text();
    splices = new Splices(text);
    removals = new Removals(outline);
    boolean hasOneLongStatement =
        outline.statements().size() == 1 && Gaps.hasLineBreak(outline.statements().get(0).text());
    boolean isStarted = text.isBlank() || text.contains("schemadiff flavor:");
    hasBlankLines = isStarted || hasOneLongStatement || BLANK_LINE.matcher(text).find();
  }

  /** Replaces a statement, but for its delimiter. */
  public void replace(Written statement, String sql) {
    replace(statement.extent().start(), statement.extent().end(), sql);
  }

  public void replace(int start, int end, String replacement) {
    splices.replace(start, end, withLineEndings(replacement, start, end));
    hasNewText = true;
  }

  /** Removes a statement, with the comments that are about it. */
  public void remove(Written statement) {
    removals.add(statement);
  }

  /** Adds whole lines after a statement, or with null at the end of a file that has none. */
  public void insertAfter(@Nullable Written statement, String lines) {
    insert(statement, lines, hasBlankLines && (hasNewText || !text.isBlank()) ? "\n" : "");
  }

  /** Adds one more statement of the same sort, with a blank line only if the other has one. */
  public void insertAlike(Written statement, String lines) {
    insert(statement, lines, Gaps.lineBreaks(statement.gapBefore()).size() > 1 ? "\n" : "");
  }

  private void insert(@Nullable Written statement, String lines, String above) {
    insertions.add(new Insertion(statement, above, lines));
    hasNewText = true;
  }

  /** The statement itself, or if that is being removed the last one before it that stays. */
  private Written survivor(Written statement) {
    Written found = statement;
    while (removals.has(found) && found.previous().isPresent()) {
      found = found.previous().orElseThrow();
    }
    return found;
  }

  private void make(Insertion insertion) {
    Written statement = insertion.after() == null ? null : survivor(insertion.after());
    String above = insertion.above();
    String lines = insertion.lines();
    int end = statement == null ? text.length() : Removals.endWithComment(statement);
    if (statement != null && needsDelimiter(statement)) {
      splices.insert(statement.extent().end(), statement.session().delimiter());
    }

    if (end == text.length() && statement == null) {
      replace(end, end, (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + above + lines);
    } else if (Gaps.lineEnd(text, end) > end || end == text.length()) {
      replace(end, end, "\n" + above + lines.stripTrailing());
    } else {
      int next = Gaps.nextLineStart(text, end);
      replace(next, next, above + lines);
    }
  }

  /** Adds whole lines before the file's first statement, and before the comments about that. */
  public void insertAtStart(String lines) {
    if (outline.statements().isEmpty()) {
      insertAfter(null, lines);
    } else {
      int start = Removals.startWithComments(outline.statements().get(0));
      replace(start, start, lines + (hasBlankLines ? "\n" : ""));
    }
  }

  /** The last statement of a file may have none. It is given one only once. */
  private boolean needsDelimiter(Written statement) {
    return !removals.has(statement) && lacksDelimiter(statement) && terminated.add(statement);
  }

  private static boolean lacksDelimiter(Written statement) {
    boolean isCommand =
        statement.is(Role.DELIMITER) || statement.statement() instanceof UseDatabase;
    return !isCommand && statement.extent().delimiterEnd() == statement.extent().end();
  }

  /** A statement with the comments about it, as whole lines. */
  public static String withComments(Written statement) {
    String text = statement.outline().file().text();
    return text.substring(Removals.startWithComments(statement), Removals.endWithComment(statement))
        + (lacksDelimiter(statement) ? statement.session().delimiter() : "")
        + "\n";
  }

  private String withLineEndings(String replacement, int start, int end) {
    int near = Gaps.lineEnd(text, start);
    if (near == text.length()) {
      near = Gaps.lineEnd(text, 0);
    }
    boolean isMixed =
        BARE_LINE_FEED.matcher(text).region(start, end).useTransparentBounds(true).find();
    if (isMixed || !text.startsWith("\r", near)) {
      return replacement;
    }
    return BARE_LINE_FEED
        .matcher(replacement)
        .replaceAll(text.startsWith("\r\n", near) ? "\r\n" : "\r");
  }

  /** Whether statements have been removed, and nothing is left that would have an effect. */
  public boolean leavesNothing() {
    Predicate<Written> isIdle =
        one -> one.is(Role.SET) || one.is(Role.DELIMITER) || one.statement() instanceof UseDatabase;
    return !hasNewText
        && !text.contains("schemadiff flavor:")
        && outline.statements().stream().allMatch(isIdle.or(removals::has));
  }

  /** The new text. No edit may follow. */
  public String finish() {
    removals.addIdleDelimiters();
    insertions.forEach(this::make);
    removals.ranges().forEach(range -> splices.replace(range.start(), range.end(), ""));
    String result = splices.apply();
    boolean startedWithText = !text.isEmpty() && !Gaps.isLineBreak(text.charAt(0));
    return startedWithText ? result.replaceFirst("^[\\r\\n]+", "") : result;
  }
}
