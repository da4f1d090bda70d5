package dev.schemadiff.internal.pull.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the text between tokens and statements, which has only space and comments. */
public final class Gaps {
  private static final Pattern LINE_BREAK = Pattern.compile("\\r\\n?|\\n");

  private Gaps() {}

  public static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  public static boolean hasLineBreak(String text) {
    return LINE_BREAK.matcher(text).find();
  }

  public static int lineStart(String text, int offset) {
    int start = offset;
    while (start > 0 && !isLineBreak(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  /** The offset of the line break that ends a line, or the end of the text. */
  public static int lineEnd(String text, int offset) {
    int end = offset;
    while (end < text.length() && !isLineBreak(text.charAt(end))) {
      end++;
    }
    return end;
  }

  public static int nextLineStart(String text, int offset) {
    int end = lineEnd(text, offset);
    return Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
  }

  /** The end of the comment that starts at an offset, or that offset if none does. */
  public static int commentEnd(String text, int offset) {
    if (text.startsWith("#", offset) || text.startsWith("--", offset)) {
      return lineEnd(text, offset);
    }
    boolean isVersioned = text.startsWith("/*!", offset) || text.startsWith("/*M!", offset);
    int end = text.startsWith("/*", offset) && !isVersioned ? text.indexOf("*/", offset + 2) : -1;
    return end < 0 ? offset : end + 2;
  }

  /** The offset of the next character that is no space and in no comment. */
  public static int skip(String text, int offset) {
    int at = offset;
    while (at < text.length() && (isSpace(text.charAt(at)) || commentEnd(text, at) > at)) {
      at = Math.max(at + 1, commentEnd(text, at));
    }
    return at;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || c == 0xa0 || c == 0xfeff;
  }

  /** The offsets of the line breaks that are in no block comment. */
  public static List<Integer> lineBreaks(String gap) {
    List<Integer> breaks = new ArrayList<>();
    for (int at = 0; at < gap.length(); ) {
      if (isLineBreak(gap.charAt(at))) {
        breaks.add(at);
        at = nextLineStart(gap, at);
      } else {
        at = Math.max(at + 1, commentEnd(gap, at));
      }
    }
    return breaks;
  }

  /** The comments, with their marks. Version comments are code, and do not count. */
  public static List<String> comments(String gap) {
    List<String> comments = new ArrayList<>();
    for (int at = 0; at < gap.length(); ) {
      int end = commentEnd(gap, at);
      if (end > at) {
        comments.add(gap.substring(at, end));
      }
      at = Math.max(at + 1, end);
    }
    return comments;
  }

  /** Whether a comment has a name as a word of its own. */
  public static boolean mentions(String comment, String name) {
    return Pattern.compile("(?i)(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])")
        .matcher(comment)
        .find();
  }
}
