package dev.schemadiff.internal.pull.text;

import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A piece of SQL with its tokens, each of which knows its place in the text.
 *
 * @param tokens without the one that marks the end
 */
public record Snippet(String text, List<Token> tokens, Dialect dialect) {
  private static final Pattern OPENING_MARK = Pattern.compile("/\\*M?!\\d*\\s*$");
  private static final Pattern CLOSING_MARK = Pattern.compile("\\s*\\*/");
  private static final Pattern SKIPPED_COMMENT = Pattern.compile("(?s)\\s*/\\*M?!\\d+[^*]*\\*/");
  private static final int LONGEST_MARK = 40;

  public static Snippet of(String text, Dialect dialect) {
    return new Snippet(text, new SqlText(text, dialect).tokenList(), dialect);
  }

  /** Another text in the same dialect. */
  public Snippet with(String other) {
    return of(other, dialect);
  }

  public int size() {
    return tokens.size();
  }

  public Token token(int index) {
    return tokens.get(index);
  }

  /** The keyword or symbol at an index, which may lie outside the text. */
  public String key(int index) {
    return index < 0 || index >= size() ? "" : token(index).key();
  }

  /** The index after a token, or after the whole bracket that it opens. */
  public int after(int index) {
    int next = index;
    int open = 0;
    do {
      open += key(next).equals("(") ? 1 : key(next).equals(")") ? -1 : 0;
      next++;
    } while (open > 0 && next < size());
    return next;
  }

  /** The first token from an index on that has this key and is in no bracket, or else the size. */
  public int find(int from, String key) {
    int index = from;
    while (index < size() && !key(index).equals(key)) {
      index = after(index);
    }
    return Math.min(index, size());
  }

  /** Where a token starts, with the mark of a version comment that opens just before it. */
  public int startOf(int index) {
    return withOpeningMark(text, token(index).start());
  }

  /** Where a token ends, with the version comments that close or are skipped just after it. */
  public int endOf(int index) {
    int limit = index + 1 < size() ? token(index + 1).start() : text.length();
    return withClosingMarks(text, token(index).end(), limit);
  }

  /** The text of the tokens from one index up to another. */
  public String slice(int from, int to) {
    return from >= to ? "" : text.substring(startOf(from), endOf(to - 1));
  }

  /** The space and comments before a token, or after the last. */
  public String gapBefore(int index) {
    return text.substring(gapStart(index), index < size() ? token(index).start() : text.length());
  }

  public int gapStart(int index) {
    return index == 0 ? 0 : token(index - 1).end();
  }

  /** Moves the offset of a token back over the {@code /*!50100} before it, if there is one. */
  public static int withOpeningMark(String text, int start) {
    Matcher mark = OPENING_MARK.matcher(text).region(Math.max(0, start - LONGEST_MARK), start);
    return mark.find() ? mark.start() : start;
  }

  /** Moves the end of a token over the rest of its version comment. No token lies before limit. */
  public static int withClosingMarks(String text, int end, int limit) {
    Matcher closing = CLOSING_MARK.matcher(text).region(end, limit);
    int at = closing.lookingAt() ? closing.end() : end;
    Matcher skipped = SKIPPED_COMMENT.matcher(text);
    while (skipped.region(at, limit).lookingAt()) {
      at = skipped.end();
    }
    return at;
  }
}
