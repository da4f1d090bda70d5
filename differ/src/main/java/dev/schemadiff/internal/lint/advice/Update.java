package dev.schemadiff.internal.lint.advice;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an UPDATE of one table assigns, as far as its tokens tell.
 *
 * @param onlyWhereNull the column, in lower case, if the statement ends in {@code WHERE column IS
 *     NULL}
 */
record Update(List<Assigned> columns, @Nullable String onlyWhereNull) {
  /**
   * One assignment.
   *
   * @param name in lower case
   * @param readsItself whether the new value is worked out from the old one
   * @param keepsValue whether it is {@code c = c}, which keeps ON UPDATE from setting the column
   * @param isLiteral whether the value is a number, a string, TRUE or FALSE
   */
  record Assigned(String name, boolean readsItself, boolean keepsValue, boolean isLiteral) {}

  static Update read(Tokens in) {
    while (!in.atStatementEnd() && !in.at("SET")) {
      skip(in);
    }
    List<Assigned> columns = new ArrayList<>();
    while (in.acceptAny("SET", ",")) {
      String name = column(in);
      in.acceptAny("=", ":=");
      int start = in.position();
      while (!in.atStatementEnd() && !in.atAny(",", "WHERE", "ORDER", "LIMIT")) {
        skip(in);
      }
      List<Token> value = in.lexed().tokens().subList(start, in.position());
      boolean readsItself =
          value.stream()
              .anyMatch(token -> token.isWordOrName() && fold(token.value()).equals(name));
      boolean isOneToken = value.size() == 1;
      columns.add(
          new Assigned(
              name, readsItself, readsItself && isOneToken, isOneToken && isLiteral(value.get(0))));
    }
    String tested = in.accept("WHERE") ? column(in) : null;
    return new Update(columns, in.accept("IS", "NULL") && in.atStatementEnd() ? tested : null);
  }

  private static boolean isLiteral(Token token) {
    boolean isTruthValue = token.is("TRUE") || token.is("FALSE");
    return token.kind() == TokenKind.STRING || token.kind() == TokenKind.NUMBER || isTruthValue;
  }

  /** A column's name, without its table's. */
  private static String column(Tokens in) {
    String name = "";
    while (in.peek().isWordOrName()) {
      name = fold(in.next().value());
      if (!in.accept(".")) {
        break;
      }
    }
    return name;
  }

  /** Passes over a token, or over all that is in a pair of brackets. */
  private static void skip(Tokens in) {
    int depth = 0;
    do {
      Token token = in.next();
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    } while (depth > 0 && !in.atStatementEnd());
  }
}
