package dev.schemadiff.model.internal.lex;

import static dev.schemadiff.model.internal.flavor.Capability.JAVASCRIPT_ROUTINES;
import static dev.schemadiff.model.internal.flavor.Capability.SIX_DIGIT_VERSION_COMMENTS;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a batch into tokens, as the flavor does in the given mode. */
public final class Lexer {
  private static final List<String> LONG_SYMBOLS =
      List.of("<=>", "->>", "<<", ">>", "<=", ">=", "<>", "!=", "&&", "||", ":=", "->", "@@");
  static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$\\w*\\$");
  private static final int ASCII = 0x80;
  private static final boolean[] WORD_PARTS = wordParts();
  private static final char NO_BREAK_SPACE = 0xa0;
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private final Batch batch;
  private final String text;

  /** The same as an array, which is faster to read one by one. */
  private final char[] chars;

  private final Flavor flavor;
  private final SqlMode mode;
  private final List<Token> tokens;
  private final List<RenameHint> hints = new ArrayList<>();
  private final List<Span> markedComments = new ArrayList<>(0);
  private char @Nullable [] executed;
  private int at;
  private int openVersionComment = -1;

  private Lexer(Batch batch, int from, Flavor flavor, SqlMode mode) {
    this.batch = batch;
    this.text = batch.text();
    this.chars = text.toCharArray();
    this.tokens = new ArrayList<>(Math.min(chars.length / 4, 1000));
    this.at = from;
    this.flavor = flavor;
    this.mode = mode;
  }

  public static Lexed lex(Batch batch, int from, Flavor flavor, SqlMode mode) {
    return new Lexer(batch, from, flavor, mode).run();
  }

  private Lexed run() {
    while (at < chars.length) {
      char c = chars[at];
      if (isSpace(c)) {
        at++;
      } else if (startsQuotedName(c)) {
        quoted(TokenKind.QUOTED_NAME, false);
      } else if (c == '\'' || c == '"') {
        quoted(TokenKind.STRING, mode.hasBackslashEscapes());
      } else if (startsNumber(c)) {
        numberOrWord();
      } else if (isWordPart(c)) {
        if (c != '$' || !dollarQuoted()) {
          word();
        }
      } else if (isPunctuation(c)) {
        punctuation(c);
      } else if (!comment(c)) {
        symbol();
      }
    }
    if (openVersionComment >= 0) {
      throw error(openVersionComment, "this comment is never closed");
    }
    int end = tokens.isEmpty() ? at : tokens.get(tokens.size() - 1).end();
    tokens.add(new Token(TokenKind.END, "", TokenKind.END.key, end, end));
    return new Lexed(
        batch, executed == null ? text : new String(executed), tokens, hints, markedComments);
  }

  /** The commonest symbols, which start no longer one. */
  private static boolean isPunctuation(char c) {
    return c == ',' || c == '(' || c == ')';
  }

  private void punctuation(char c) {
    String symbol =
        switch (c) {
          case ',' -> ",";
          case '(' -> "(";
          default -> ")";
        };
    tokens.add(new Token(TokenKind.SYMBOL, symbol, symbol, at, at + 1));
    at++;
  }

  private boolean startsQuotedName(char c) {
    return c == '`' || (c == '"' && mode.hasAnsiQuotes());
  }

  /** {@code .5} is a number, but {@code t.5th} is a column. */
  private boolean startsNumber(char c) {
    return c == '.' ? isDigit(peek(1)) && !followsName() : isDigit(c);
  }

  /** Two dashes start a comment only before a space: {@code 1--1} is 2. */
  private boolean startsLineComment(char c) {
    return c == '-' ? peek(1) == '-' && isSpace(peek(2)) : c == '#';
  }

  /** Passes over a comment, or a mark of a version comment, and returns whether there was one. */
  private boolean comment(char c) {
    int start = at;
    if (startsLineComment(c)) {
      while (at < text.length() && peek(0) != '\n' && peek(0) != '\r') {
        at++;
      }
    } else if (c == '*' && peek(1) == '/' && openVersionComment >= 0) {
      at += 2;
      openVersionComment = -1;
      blank(start);
    } else if (c != '/' || peek(1) != '*') {
      return false;
    } else if (peek(2) == '!' || (peek(2) == 'M' && peek(3) == '!')) {
      versionComment();
      return true;
    } else {
      skipPastCommentEnd(start, start + 2);
    }
    noteHint(start);
    return true;
  }

  private void noteHint(int commentStart) {
    for (int i = commentStart; i < at; i++) {
      if (chars[i] == '@' || chars[i] == '=') {
        Span comment = new Span(batch, commentStart, at);
        RenameHint.in(comment).ifPresent(hints::add);
        markedComments.add(comment);
        return;
      }
    }
  }

  /** The SQL in {@code /*!80016 ...} is read as usual if the flavor runs it, and else skipped. */
  private void versionComment() {
    int start = at;
    boolean mariaDbOnly = peek(2) == 'M';
    at += mariaDbOnly ? 4 : 3;
    int digits = 0;
    while (digits < 6 && isDigit(peek(digits))) {
      digits++;
    }
    // MySQL takes a sixth digit as part of the version only if a space follows it. So
    // /*!506043*/ is the SQL "3" for version 50604.
    if (digits == 6 && !isSpace(peek(digits)) && !flavor.has(SIX_DIGIT_VERSION_COMMENTS)) {
      digits--;
    }
    int version = 0;
    if (digits >= 5) {
      version = Integer.parseInt(text, at, at + digits, 10);
      at += digits;
    }
    if (flavor.runsComment(mariaDbOnly, version)) {
      openVersionComment = start;
    } else {
      // A skipped version comment may hold plain comments, one deep.
      int inner = text.indexOf("/*", at);
      while (inner >= 0 && inner < text.indexOf("*/", at)) {
        skipPastCommentEnd(start, inner + 2);
        inner = text.indexOf("/*", at);
      }
      skipPastCommentEnd(start, at);
    }
    blank(start);
  }

  private void skipPastCommentEnd(int start, int from) {
    int end = text.indexOf("*/", from);
    if (end < 0) {
      throw error(start, "this comment is never closed");
    }
    at = end + 2;
  }

  /** Puts spaces in {@link Lexed#executed} from {@code start} to the current place. */
  private void blank(int start) {
    if (executed == null) {
      executed = text.toCharArray();
    }
    Arrays.fill(executed, start, at, ' ');
  }

  private void quoted(TokenKind kind, boolean escapes) {
    int start = at;
    char mark = text.charAt(at++);
    int end = text.indexOf(mark, at);
    if (end >= 0 && peek(end + 1 - at) != mark) {
      String plain = text.substring(at, end);
      if (!escapes || plain.indexOf('\\') < 0) {
        at = end + 1;
        add(kind, plain, start);
        return;
      }
    }
    StringBuilder value = new StringBuilder();
    while (true) {
      if (at >= text.length()) {
        throw error(start, "this quote is never closed");
      }
      char c = text.charAt(at++);
      if (c == mark) {
        if (peek(0) != mark) {
          break;
        }
        at++;
      }
      if (c == '\\' && escapes) {
        value.append(unescape(peek(0)));
        at++;
      } else {
        value.append(c);
      }
    }
    add(kind, value.toString(), start);
  }

  /** The code of a routine in JavaScript may stand between {@code $$} or {@code $tag$}. */
  private boolean dollarQuoted() {
    if (tokens.isEmpty() || !tokens.get(tokens.size() - 1).is("AS")) {
      return false;
    }
    Matcher tag = DOLLAR_QUOTE.matcher(text).region(at, text.length());
    if (!tag.lookingAt() || !flavor.has(JAVASCRIPT_ROUTINES)) {
      return false;
    }
    int start = at;
    int end = text.indexOf(tag.group(), tag.end());
    if (end < 0) {
      throw error(start, "this quote is never closed");
    }
    at = end + tag.group().length();
    add(TokenKind.STRING, text.substring(tag.end(), end), start);
    return true;
  }

  static String unescape(char c) {
    return switch (c) {
      case '0' -> "\0";
      case 'b' -> "\b";
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> "\t";
      case 'Z' -> "\032";
      case '%', '_' -> "\\" + c;
      default -> String.valueOf(c);
    };
  }

  /** A name may start with digits, as {@code 1st} does. */
  private void numberOrWord() {
    int start = at;
    if (followsDot()) {
      word();
      return;
    }
    skipDigits();
    boolean whole = peek(0) != '.';
    if (!whole) {
      at++;
      skipDigits();
    }
    if (atExponent()) {
      whole = false;
      at += 2;
      skipDigits();
    }
    if (whole && isWordPart(peek(0))) {
      at = start;
      word();
    } else {
      add(TokenKind.NUMBER, text.substring(start, at), start);
    }
  }

  private boolean followsDot() {
    return !tokens.isEmpty() && text.charAt(at - 1) == '.' && tokens.get(tokens.size() - 1).is(".");
  }

  /** As in {@code 1e5} and {@code 1E-5}. */
  private boolean atExponent() {
    if (peek(0) != 'e' && peek(0) != 'E') {
      return false;
    }
    boolean signed = peek(1) == '-' || peek(1) == '+';
    return isDigit(peek(signed ? 2 : 1));
  }

  private void word() {
    int start = at;
    int end = at;
    boolean isUpperCase = true;
    for (; end < chars.length && isWordPart(chars[end]); end++) {
      isUpperCase &= chars[end] < 'a';
    }
    at = end;
    String word = text.substring(start, at);
    if (word.length() > 1 && chars[start] != '0') {
      tokens.add(new Token(TokenKind.WORD, word, isUpperCase ? word : upperCase(start), start, at));
    } else {
      wordOrDigits(word, start);
    }
  }

  private String upperCase(int start) {
    char[] upper = new char[at - start];
    for (int i = 0; i < upper.length; i++) {
      char c = chars[start + i];
      if (c >= ASCII) {
        return text.substring(start, at).toUpperCase(Locale.ROOT);
      }
      upper[i] = c >= 'a' ? (char) (c - 'a' + 'A') : c;
    }
    return new String(upper);
  }

  /** {@code x'1f'}, {@code 0x1f}, {@code b'01'} and {@code 0b01} start like words. */
  private void wordOrDigits(String word, int start) {
    if (word.length() == 1 && peek(0) == '\'' && "xXbB".contains(word)) {
      quotedDigits(start, word.equalsIgnoreCase("x"));
    } else if (word.startsWith("0x") && word.matches("0x\\p{XDigit}+")) {
      add(TokenKind.HEX, word.substring(2), start);
    } else if (word.startsWith("0b") && word.matches("0b[01]+")) {
      add(TokenKind.BITS, word.substring(2), start);
    } else {
      tokens.add(new Token(TokenKind.WORD, word, upperCase(start), start, at));
    }
  }

  private void quotedDigits(int start, boolean hex) {
    int end = text.indexOf('\'', at + 1);
    String digits = end < 0 ? "?" : text.substring(at + 1, end);
    if (!digits.matches(hex ? "\\p{XDigit}*" : "[01]*") || (hex && digits.length() % 2 != 0)) {
      throw error(
          start,
          hex
              ? "a hexadecimal literal holds pairs of the digits 0 to F"
              : "a bit literal holds only 0 and 1");
    }
    at = end + 1;
    add(hex ? TokenKind.HEX : TokenKind.BITS, digits, start);
  }

  private void symbol() {
    int start = at;
    String symbol = String.valueOf(peek(0));
    for (String candidate : LONG_SYMBOLS) {
      if (text.startsWith(candidate, at)) {
        symbol = candidate;
        break;
      }
    }
    at += symbol.length();
    tokens.add(new Token(TokenKind.SYMBOL, symbol, symbol, start, at));
  }

  private void add(TokenKind kind, String value, int start) {
    tokens.add(new Token(kind, value, kind.key, start, at));
  }

  private boolean followsName() {
    return !tokens.isEmpty()
        && tokens.get(tokens.size() - 1).end() == at
        && tokens.get(tokens.size() - 1).isName();
  }

  private void skipDigits() {
    while (isDigit(peek(0))) {
      at++;
    }
  }

  private char peek(int ahead) {
    return at + ahead < chars.length ? chars[at + ahead] : ' ';
  }

  private Refusal error(int start, String message) {
    return new Span(batch, start, start + 1).error(Code.SYNTAX, message);
  }

  private static boolean isSpace(char c) {
    return c <= ' '
        ? c == ' ' || (c >= '\t' && c <= '\r')
        : c == NO_BREAK_SPACE || c == BYTE_ORDER_MARK;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(char c) {
    return c < ASCII ? WORD_PARTS[c] : !isSpace(c);
  }

  private static boolean[] wordParts() {
    boolean[] parts = new boolean[ASCII];
    for (char c = 0; c < ASCII; c++) {
      parts[c] = Character.isLetterOrDigit(c) || c == '_' || c == '$';
    }
    return parts;
  }
}
