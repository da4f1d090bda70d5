package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * A run of SQL tokens, in which a pair of brackets with all that it holds counts as one "(". A
 * position beyond either end holds nothing, and is no error.
 */
record Phrase(List<Item> items) {
  /** What lies deeper is left out, so that no input can exhaust the stack. */
  private static final int MAX_DEPTH = 200;

  private static final Phrase EMPTY = new Phrase(List.of());
  private static final Item NOTHING = new Item(new Token(TokenKind.END, "", "", 0, 0), EMPTY);

  /** A token, with what is inside it if it opens a bracket. */
  record Item(Token token, Phrase inside) {}

  static Phrase of(SqlText text) {
    return read(text.tokenList().iterator(), 0);
  }

  private static Phrase read(Iterator<Token> tokens, int depth) {
    List<Item> items = new ArrayList<>();
    int open = 0;
    while (tokens.hasNext()) {
      Token token = tokens.next();
      if (token.is(")") && depth > 0 && open == 0) {
        break;
      }
      if (depth == MAX_DEPTH) {
        open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      } else {
        items.add(new Item(token, token.is("(") ? read(tokens, depth + 1) : EMPTY));
      }
    }
    return new Phrase(items);
  }

  int size() {
    return items.size();
  }

  private Item item(int at) {
    return at >= 0 && at < size() ? items.get(at) : NOTHING;
  }

  /** A keyword or symbol. A word after a dot or an @ is neither. */
  String keyword(int at) {
    Token before = item(at - 1).token();
    Token token = item(at).token();
    return token.isWordOrName() && (before.is(".") || before.is("@")) ? "" : token.key();
  }

  boolean is(int at, String... keywords) {
    return List.of(keywords).contains(keyword(at));
  }

  boolean has(int at, TokenKind kind) {
    return item(at).token().kind() == kind;
  }

  boolean isName(int at) {
    return item(at).token().isName();
  }

  /** Whether a name, a literal or a bracket stands here. */
  boolean isValue(int at) {
    boolean literal =
        !has(at, TokenKind.WORD) && !has(at, TokenKind.SYMBOL) && !has(at, TokenKind.END);
    boolean name = isName(at) || is(at - 1, ".", "@");
    return literal || name || is(at, "(");
  }

  String value(int at) {
    return item(at).token().value();
  }

  /** The name here, in lower case. */
  String name(int at) {
    return fold(value(at));
  }

  /** How many tokens the name here has with its dots: 3 for {@code t.a}, and 0 for no name. */
  int nameLength(int at) {
    int length = isName(at) ? 1 : 0;
    while (length > 0 && is(at + length, ".")) {
      length += 2;
    }
    return length;
  }

  Phrase inside(int at) {
    return item(at).inside();
  }

  /** Whether this starts with a query, in brackets or not. */
  boolean isQuery() {
    return is(0, "SELECT", "WITH") || (is(0, "(") && inside(0).isQuery());
  }

  /** The first position from {@code start} on that has one of the keywords, or else the size. */
  int find(int start, Set<String> keywords) {
    int at = Math.min(start, size());
    while (at < size() && !keywords.contains(keyword(at))) {
      at++;
    }
    return at;
  }

  Phrase from(int start) {
    return new Phrase(items.subList(Math.min(start, size()), size()));
  }

  Phrase until(int end) {
    return new Phrase(items.subList(0, Math.max(0, Math.min(end, size()))));
  }

  List<Phrase> split(String separator) {
    return split(Set.of(separator));
  }

  List<Phrase> split(Set<String> separators) {
    List<Phrase> parts = new ArrayList<>();
    for (int start = 0; start < size(); ) {
      int end = find(start, separators);
      parts.add(until(end).from(start));
      start = end + 1;
    }
    return parts;
  }
}
