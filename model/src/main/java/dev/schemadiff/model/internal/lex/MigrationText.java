package dev.schemadiff.model.internal.lex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The bytes of a migration, and where its comments, strings and statements end. A comment that the
 * lexer would not know is rewritten in place as it is passed, so offsets and lines stay true.
 */
final class MigrationText {
  private static final Pattern VERSION_COMMENT = Pattern.compile("/\\*(M?)!(\\d{5,6})?");
  private static final Pattern VERSION_COMMENT_FOR_FLYWAY = Pattern.compile("/\\*!\\d{5}");
  private static final Pattern DOLLAR_QUOTE =
      Pattern.compile("(?i)(?<=\\bAS\\s{1,80})" + Lexer.DOLLAR_QUOTE.pattern());
  private static final String NO_BREAK_SPACE = "\302\240";
  private static final int NEVER = Integer.MAX_VALUE;

  private final byte[] bytes;

  /** A character for each byte, as the script was before any rewriting. */
  private final String text;

  private boolean oneWholeStatement;

  MigrationText(byte[] bytes) {
    this.bytes = bytes;
    this.text = new String(bytes, ISO_8859_1);
  }

  boolean endsAt(int at) {
    return at >= bytes.length;
  }

  boolean has(String latin1, int at) {
    return text.startsWith(latin1, at);
  }

  byte[] bytes(int from, int to) {
    return Arrays.copyOfRange(bytes, from, to);
  }

  Matcher matcher(Pattern pattern, int from, int to) {
    return pattern
        .matcher(text)
        .useTransparentBounds(true)
        .region(Math.min(from, bytes.length), Math.min(to, bytes.length));
  }

  /** The word that starts here, in upper case; empty if none does. */
  String wordAt(int from) {
    int to = from;
    while (!endsAt(to) && isWordPart(bytes[to])) {
      to++;
    }
    return text.substring(from, to).toUpperCase(Locale.ROOT);
  }

  private static boolean isWordPart(byte b) {
    return b > 0 && (Character.isLetterOrDigit(b) || b == '_');
  }

  int afterSpace(int from) {
    int at = from;
    while (!endsAt(at) && (text.charAt(at) <= ' ' || has(NO_BREAK_SPACE, at))) {
      at += has(NO_BREAK_SPACE, at) ? 2 : 1;
    }
    return Math.min(at, bytes.length);
  }

  /**
   * Where a statement starts, after its comments. Flyway's comments nest, and the only version
   * comments that it knows are MySQL's with a number.
   */
  int afterComments(int from, String delimiter, boolean byFlyway) {
    int at = afterSpace(from);
    while (true) {
      if (has("--", at) || (has("#", at) && !has(delimiter, at))) {
        at = afterLineComment(at);
      } else if (!has("/*", at)
          || startsWith(byFlyway ? VERSION_COMMENT_FOR_FLYWAY : VERSION_COMMENT, at)) {
        return at;
      } else if (byFlyway) {
        at = afterNestedComment(at);
      } else if (after("*/", at + 2) == NEVER) {
        return at;
      } else {
        at = after("*/", at + 2);
      }
      at = afterSpace(at);
    }
  }

  /**
   * The first of the comments that Flyway has passed over that may hide SQL which the server would
   * run, or {@code to} if there is none. That is a version comment that Flyway does not know, or a
   * comment that never ends as Flyway reads it.
   */
  int codeTakenForComment(int from, int to) {
    int at = afterSpace(from);
    while (at < to) {
      if (!has("/*", at)) {
        at = afterLineComment(at);
      } else if (startsWith(VERSION_COMMENT, at) || isNeverClosed(at)) {
        return at;
      } else {
        at = afterNestedComment(at);
      }
      at = afterSpace(at);
    }
    return to;
  }

  boolean isNeverClosed(int comment) {
    return afterNestedComment(comment) == NEVER;
  }

  /** Where the statement that goes on at {@code from} ends: at a delimiter, or with the script. */
  int delimiterAfter(int from, String delimiter, Dialect dialect) {
    boolean semicolon = delimiter.equals(";");
    char first = delimiter.charAt(0);
    boolean inVersionComment = false;
    int brackets = 0;
    oneWholeStatement = true;
    int at = from;
    while (at < bytes.length) {
      char c = text.charAt(at);
      int next = at + 1;
      if (c == '/' && has("/*", at)) {
        boolean runs = startsCode(at, dialect);
        inVersionComment |= runs;
        next = runs ? at + 2 : after("*/", at + 2);
      } else if (c == '*' && inVersionComment && has("*/", at)) {
        inVersionComment = false;
        next = at + 2;
      } else if (c == first && isDelimiterAt(at, delimiter)) {
        // No statement has a semicolon in brackets, so there the bracket is the mistake.
        if (!inVersionComment && (semicolon || brackets <= 0)) {
          return at;
        }
      } else {
        brackets += bracketChange(c);
        oneWholeStatement &= c != ';';
        next = afterPart(at, c, dialect);
      }
      at = next;
    }
    oneWholeStatement &= at != NEVER;
    return bytes.length;
  }

  /**
   * A quote or a comment of two dashes wins over a delimiter that starts with the same character.
   */
  private boolean isDelimiterAt(int at, String delimiter) {
    return has(delimiter, at) && !Quotes.isMark(text.charAt(at)) && !startsDashComment(at);
  }

  private static int bracketChange(char c) {
    return c == '(' ? 1 : c == ')' ? -1 : 0;
  }

  /** Passes the string, line comment or single character that starts with {@code c}. */
  private int afterPart(int at, char c, Dialect dialect) {
    return switch (c) {
      case '\'', '"', '`' -> afterQuoted(at, dialect);
      case '-' -> startsDashComment(at) ? afterLineComment(at) : at + 1;
      case '#' -> afterLineComment(at);
      case '$' -> afterDollarQuoted(at);
      default -> at + 1;
    };
  }

  /**
   * Whether what {@link #delimiterAfter} last passed has no semicolon, and no quote or comment left
   * open.
   */
  boolean isOneWholeStatement() {
    return oneWholeStatement;
  }

  /** Whether this is a version comment whose content the flavor runs. */
  private boolean startsCode(int comment, Dialect dialect) {
    Matcher mark = matcher(VERSION_COMMENT, comment, NEVER);
    return mark.lookingAt()
        && dialect
            .flavor()
            .runsComment(
                !mark.group(1).isEmpty(),
                mark.group(2) == null ? 0 : Integer.parseInt(mark.group(2)));
  }

  /**
   * Inside a statement, two dashes with no space after them are two minus signs, as in {@code
   * 1--1}. But before a word at the start of a line they are a comment, such as Liquibase's {@code
   * --comment}.
   */
  private boolean startsDashComment(int at) {
    if (!has("--", at)) {
      return false;
    }
    if (endsAt(at + 2) || afterSpace(at + 2) > at + 2) {
      return true;
    }
    int before = at - 1;
    while (has(" ", before) || has("\t", before)) {
      before--;
    }
    boolean operand = has("(", at + 2) || Character.isDigit(text.charAt(at + 2));
    return has("\n", before) && !operand;
  }

  private int afterLineComment(int from) {
    if (has("--", from) && afterSpace(from + 2) == from + 2) {
      bytes[from] = '#';
    }
    int at = from;
    while (!endsAt(at) && bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    return at;
  }

  /** The marks of the inner comments are blanked, as the lexer would stop at the first end. */
  private int afterNestedComment(int from) {
    int depth = 1;
    for (int at = from + 2; !endsAt(at); at++) {
      int change = has("/*", at) ? 1 : has("*/", at) ? -1 : 0;
      depth += change;
      if (depth == 0) {
        return at + 2;
      }
      if (change != 0) {
        bytes[at++] = ' ';
        bytes[at] = ' ';
      }
    }
    return NEVER;
  }

  private int afterQuoted(int from, Dialect dialect) {
    byte mark = bytes[from];
    boolean escapes = Quotes.hasEscapes(mark, dialect.mode());
    for (int at = from + 1; at < bytes.length; at++) {
      if (bytes[at] == mark) {
        return at + 1;
      }
      if (bytes[at] == '\\' && escapes) {
        at++;
      }
    }
    return NEVER;
  }

  /** Passes a routine's code between {@code $$}, or else the one dollar sign. */
  private int afterDollarQuoted(int at) {
    Matcher tag = matcher(DOLLAR_QUOTE, at, NEVER);
    return tag.lookingAt() ? after(tag.group(), tag.end()) : at + 1;
  }

  private int after(String mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? NEVER : found + mark.length();
  }

  private boolean startsWith(Pattern pattern, int at) {
    return matcher(pattern, at, NEVER).lookingAt();
  }
}
