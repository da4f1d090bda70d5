package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.internal.flavor.ReservedWords;

/**
 * A word, literal or symbol.
 *
 * @param value the text without quotes and escapes; for HEX and BITS, the digits
 * @param key what the grammar matches: a word in upper case, or a symbol; else the kind's name in
 *     brackets
 */
public record Token(TokenKind kind, String value, String key, int start, int end) {
  public boolean is(String wordOrSymbol) {
    // Most words that are tried do not match, and a string keeps its hash code.
    return key.hashCode() == wordOrSymbol.hashCode() && key.equals(wordOrSymbol);
  }

  /** Whether this can name an object, a column or an alias. */
  public boolean isName() {
    return kind == TokenKind.QUOTED_NAME
        || (kind == TokenKind.WORD && !ReservedWords.contains(key));
  }

  /** Whether this is a name or a reserved word. */
  public boolean isWordOrName() {
    return kind == TokenKind.QUOTED_NAME || kind == TokenKind.WORD;
  }
}
