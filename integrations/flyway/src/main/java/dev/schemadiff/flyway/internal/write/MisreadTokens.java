package dev.schemadiff.flyway.internal.write;

import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The tokens of a statement that make some version of Flyway from 9 to 13 miss its end. Flyway
 * knows no grammar: it counts BEGIN and CASE against END, and before version 12.2 it does so even
 * in backticks. A count that falls short does no harm, as we give each program a delimiter of its
 * own.
 */
final class MisreadTokens {
  private static final Set<String> NOT_BLOCKS = Set.of("IF", "LOOP", "REPEAT", "WHILE");

  /** What Flyway does not take as the start of a word, as in {@code $begin} or {@code 2case}. */
  private static final Pattern BEFORE_WORD = Pattern.compile("^[^\\p{L}_]+");

  private final SqlText sql;
  private final List<Token> tokens;

  private MisreadTokens(SqlText sql) {
    this.sql = sql;
    this.tokens = sql.tokenList();
  }

  static Set<Token> in(SqlText sql, boolean program) {
    return new MisreadTokens(sql).find(program);
  }

  private Set<Token> find(boolean program) {
    boolean beginIsAName = program && beginIsAName();
    Set<Token> misread = new HashSet<>();
    int brackets = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      brackets += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      if (isMisread(i, brackets == 0, beginIsAName)) {
        misread.add(token);
      }
    }
    return misread;
  }

  private boolean isMisread(int i, boolean outsideBrackets, boolean beginIsAName) {
    Token token = tokens.get(i);
    String word = word(i);
    return switch (word) {
      case "DELIMITER" -> token.kind() == TokenKind.WORD;
      case "BEGIN" -> beginIsAName;
      case "CASE" -> outsideBrackets && caseIsAName(i);
      // On MariaDB, NOT ATOMIC counts as one more BEGIN.
      case "ATOMIC" -> outsideBrackets && is(i - 1, "NOT");
      // END `loop` ends a block with that label, but is taken for END LOOP.
      case "IF", "LOOP", "REPEAT", "WHILE" -> !token.is(word) && is(i - 1, "END");
      default -> startsComment(i) || endsElsewhere(token);
    };
  }

  /** As in {@code `case`}, {@code @case} or {@code t.case}. */
  private boolean caseIsAName(int i) {
    return !is(i, "CASE") || is(i - 1, "@") || is(i - 1, ".");
  }

  /** Whether there are more words BEGIN than blocks, as with {@code SET @begin = 1}. */
  private boolean beginIsAName() {
    return IntStream.range(0, tokens.size()).filter(i -> word(i).equals("BEGIN")).count()
        > IntStream.range(0, tokens.size()).filter(this::endsBlock).count();
  }

  private boolean endsBlock(int i) {
    if (!is(i, "END") || !(is(i - 1, ";") || is(i - 1, "BEGIN"))) {
      return false;
    }
    String next = i + 1 < tokens.size() ? tokens.get(i + 1).key() : "";
    return !NOT_BLOCKS.contains(next) && !Set.of("CASE", "FOR", ":").contains(next);
  }

  /** To Flyway, {@code 1--1} is a number and a comment. */
  private boolean startsComment(int i) {
    return sql.text().startsWith("--", tokens.get(i).start());
  }

  /** Flyway takes a backslash as an escape in every sql_mode. */
  private boolean endsElsewhere(Token token) {
    SqlMode mode = sql.dialect().mode();
    char mark = sql.text().charAt(token.start());
    boolean plainBackslashes =
        token.kind() == TokenKind.STRING ? !mode.hasBackslashEscapes() : mark == '"';
    return plainBackslashes && token.value().contains("\\");
  }

  /** The word that Flyway sees in a token. It sees none in {@code t.begin}. */
  private String word(int i) {
    Token token = tokens.get(i);
    if (isQualified(i) || !token.isWordOrName() || sql.text().startsWith("\"", token.start())) {
      return "";
    }
    return token.kind() == TokenKind.WORD
        ? BEFORE_WORD.matcher(token.key()).replaceFirst("")
        : token.value().toUpperCase(Locale.ROOT);
  }

  private boolean isQualified(int i) {
    if (i < 2 || !is(i - 1, ".")) {
      return false;
    }
    Token qualifier = tokens.get(i - 2);
    return qualifier.isWordOrName() && qualifier.end() + 1 == tokens.get(i).start();
  }

  private boolean is(int i, String key) {
    return i >= 0 && tokens.get(i).is(key);
  }
}
