package dev.schemadiff.model.internal.lex;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A parser's place in a batch. Methods that take several words match them in a row. */
public final class Tokens {
  private static final int MAX_NAME_LENGTH = 64;
  private static final int MAX_DEPTH = 200;

  /**
   * How deep an expression may be. MySQL shows {@code a + b + c} as {@code ((a + b) + c)}, so a
   * long sum is a deep one. With their stock thread_stack, MySQL 8.4 takes a sum of 900 terms and
   * refuses one of 2,700 (error 1436).
   */
  public static final int MAX_EXPRESSION_DEPTH = 3000;

  private final Lexed lexed;

  /** An array, as the parsers ask for the next token many times before they take it. */
  private final Token[] tokens;

  private final Dialect dialect;
  private int position;
  private int depth;
  private int expressionDepth;
  private int countedTo;
  private int linesCounted;

  public Tokens(Lexed lexed, Dialect dialect) {
    this.lexed = lexed;
    this.tokens = lexed.tokens().toArray(new Token[0]);
    this.dialect = dialect;
  }

  public Lexed lexed() {
    return lexed;
  }

  public Dialect dialect() {
    return dialect;
  }

  public Flavor flavor() {
    return dialect.flavor();
  }

  public int position() {
    return position;
  }

  public void moveTo(int position) {
    this.position = position;
  }

  public Token peek() {
    return tokens[position];
  }

  public Token peek(int ahead) {
    return tokens[Math.max(0, Math.min(position + ahead, tokens.length - 1))];
  }

  public Token next() {
    Token token = peek();
    if (token.kind() == TokenKind.END) {
      throw expected("more");
    }
    position++;
    return token;
  }

  public boolean atEnd() {
    return peek().kind() == TokenKind.END;
  }

  public boolean atStatementEnd() {
    return atEnd() || at(";");
  }

  public boolean at(TokenKind kind) {
    return peek().kind() == kind;
  }

  public boolean at(String word) {
    return tokens[position].is(word);
  }

  public boolean at(String first, String second) {
    return at(first) && peek(1).is(second);
  }

  public boolean at(String... words) {
    for (int i = 0; i < words.length; i++) {
      if (!peek(i).is(words[i])) {
        return false;
      }
    }
    return true;
  }

  public boolean atAny(String... choices) {
    Token next = peek();
    for (String choice : choices) {
      if (next.is(choice)) {
        return true;
      }
    }
    return false;
  }

  public boolean accept(String word) {
    boolean found = at(word);
    position += found ? 1 : 0;
    return found;
  }

  public boolean accept(String first, String second) {
    boolean found = at(first, second);
    position += found ? 2 : 0;
    return found;
  }

  public boolean accept(String... words) {
    boolean found = at(words);
    position += found ? words.length : 0;
    return found;
  }

  /** Accepts words that only a flavor with the capability takes. */
  public boolean accept(Capability capability, String... words) {
    int start = position;
    boolean found = accept(words);
    if (found) {
      flavor().require(capability, since(start));
    }
    return found;
  }

  public boolean acceptAny(String... choices) {
    boolean found = atAny(choices);
    position += found ? 1 : 0;
    return found;
  }

  public void expect(String... words) {
    for (String word : words) {
      if (!accept(word)) {
        throw expected(quote(word));
      }
    }
  }

  /** Takes one of the choices, and returns it. */
  public String oneOf(String... choices) {
    if (!atAny(choices)) {
      throw span(peek())
          .unknown(
              Code.SYNTAX,
              "expected " + String.join(" or ", choices) + ", found " + describe(peek()),
              peek().value(),
              List.of(choices));
    }
    return next().key();
  }

  public <E extends Enum<E>> E oneOf(Class<E> type) {
    return Enum.valueOf(
        type, oneOf(Arrays.stream(type.getEnumConstants()).map(Enum::name).toArray(String[]::new)));
  }

  public String name() {
    Token token = peek();
    if (!token.isName() && !atPartOfQualifiedName()) {
      throw token.kind() == TokenKind.WORD
          ? span(token)
              .errorWithCure(
                  Code.SYNTAX,
                  Message.of("expected a name, found the reserved word " + quote(token.value())),
                  cureForReservedWord(token.value()))
          : expected("a name");
    }
    if (token.value().isEmpty()
        || token.value().endsWith(" ")
        || token.value().length() > MAX_NAME_LENGTH) {
      throw error("a name must have 1 to 64 characters, and must not end in a space");
    }
    return next().value();
  }

  public static String cureForReservedWord(String word) {
    return "as a name, " + word + " needs backticks: " + quote(word);
  }

  /** Beside a dot, a reserved word is a name without quotes, as in {@code shop.order}. */
  private boolean atPartOfQualifiedName() {
    return peek().isWordOrName() && (peek(-1).is(".") || peek(1).is("."));
  }

  /** A word, name or string, as the value of an option may be written. */
  public String nameOrString() {
    if (!peek().isWordOrName() && !at(TokenKind.STRING)) {
      throw expected("a name");
    }
    return next().value();
  }

  public String string() {
    if (!at(TokenKind.STRING)) {
      throw expected("a string");
    }
    return next().value();
  }

  public BigInteger wholeNumber() {
    if (!at(TokenKind.NUMBER) || !isAllDigits(peek().value())) {
      throw expected("a whole number");
    }
    return new BigInteger(next().value());
  }

  private static boolean isAllDigits(String number) {
    for (int i = 0; i < number.length(); i++) {
      if (!Character.isDigit(number.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** A length or count. One too great for an int is cut to the greatest. */
  public int count() {
    BigInteger number = wholeNumber();
    return number.bitLength() < Integer.SIZE ? number.intValue() : Integer.MAX_VALUE;
  }

  public <T> List<T> commaList(Function<Tokens, T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.apply(this));
    } while (accept(","));
    return List.copyOf(items);
  }

  public <T> T bracketed(Function<Tokens, T> content) {
    expect("(");
    T value = content.apply(this);
    expect(")");
    return value;
  }

  public <T> List<T> bracketedList(Function<Tokens, T> item) {
    return bracketed(inner -> inner.commaList(item));
  }

  public <T> List<T> bracketedListOrNone(Function<Tokens, T> item) {
    return accept("(", ")") ? List.of() : bracketedList(item);
  }

  public <T> Located<T> located(Function<Tokens, T> item) {
    int start = position;
    T value = item.apply(this);
    return new Located<>(since(start), value);
  }

  /** Passes over one token, or a bracket with all that it holds. */
  public void skipBalanced() {
    Token first = peek();
    int open = 0;
    do {
      if (open > 0 && atStatementEnd()) {
        throw span(first).error(Code.SYNTAX, "this bracket is never closed");
      }
      open += at("(") ? 1 : at(")") ? -1 : 0;
      next();
    } while (open > 0);
  }

  public void skipStatement() {
    while (!atStatementEnd()) {
      position++;
    }
  }

  /** Counts one more level of statements or queries, so that no input can exhaust the stack. */
  public void descend() {
    if (++depth > MAX_DEPTH) {
      throw tooDeep(span(peek()), MAX_DEPTH);
    }
  }

  public void ascend() {
    depth--;
  }

  /** Counts one more level within an expression. */
  public void enterOperand() {
    if (++expressionDepth > MAX_EXPRESSION_DEPTH) {
      throw tooDeep(span(peek()), MAX_EXPRESSION_DEPTH);
    }
  }

  public void leaveOperand() {
    expressionDepth--;
  }

  public boolean isInOperand() {
    return expressionDepth > 0;
  }

  public static Refusal tooDeep(Span at, int limit) {
    return at.error(
        Code.LIMIT_EXCEEDED, "this is nested deeper than the limit of " + limit + " levels");
  }

  public Span span(Token token) {
    return new Span(lexed.batch(), token.start(), token.end());
  }

  /** The text from the token at {@code start} to the last one taken. */
  public Span since(int start) {
    return new Span(
        lexed.batch(), tokens[start].start(), tokens[Math.max(start, position - 1)].end());
  }

  /** The tokens from {@code start} to the last one taken, as written. */
  public SqlText textSince(int start) {
    Span span = since(start);
    return new SqlText(
        start == position ? "" : lexed.executed().substring(span.start(), span.end()), dialect);
  }

  /** The line of the next token. */
  public Location location() {
    if (peek().start() < countedTo) {
      return span(peek()).location();
    }
    linesCounted += lexed.batch().linesEnding(countedTo, peek().start());
    countedTo = peek().start();
    return new Location(lexed.batch().file(), lexed.batch().line() + linesCounted);
  }

  /** The text between the start of its line and the next token. */
  public Batch lineSoFar() {
    Batch batch = lexed.batch();
    int end = peek().start();
    int start = batch.lineStart(end);
    return new Batch(
        batch.file(),
        location().line(),
        start == 0 ? batch.column() : 1,
        batch.text().substring(start, end));
  }

  /** The origin of a definition that starts at the next token. */
  public Origin origin() {
    return new Origin(location(), null);
  }

  /** A syntax error at the next token. */
  public Refusal error(Object... message) {
    return span(peek()).error(Code.SYNTAX, message);
  }

  public Refusal expected(String what) {
    boolean doubleQuoted =
        at(TokenKind.STRING) && lexed.batch().text().charAt(peek().start()) == '"';
    return error(
        "expected " + what + ", found " + describe(peek()),
        doubleQuoted
            ? Message.of(
                "; if double quotes enclose names in this file, pass ",
                SettingName.SQL_MODE.with("ANSI_QUOTES"))
            : "");
  }

  private static String describe(Token token) {
    return switch (token.kind()) {
      case END -> "the end of the statement";
      case STRING -> "a string";
      default -> quote(token.value());
    };
  }
}
