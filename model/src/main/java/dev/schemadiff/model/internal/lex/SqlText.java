package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;

/** SQL that is kept as written, such as a query or a stored program's body. */
public record SqlText(String text, Dialect dialect) {
  public Tokens tokens() {
    return tokensAt(Span.NONE.location());
  }

  /** The tokens, with errors reported as if the text stood at {@code start}. */
  public Tokens tokensAt(Location start) {
    return new Tokens(
        Lexer.lex(
            new Batch(start.file(), start.line(), 1, text), 0, dialect.flavor(), dialect.mode()),
        dialect);
  }

  /** The tokens, at the lines and columns that they have after {@code lead} in their file. */
  public Tokens tokensAfter(Batch lead) {
    Batch whole = new Batch(lead.file(), lead.line(), lead.column(), lead.text() + text);
    return new Tokens(
        Lexer.lex(whole, lead.text().length(), dialect.flavor(), dialect.mode()), dialect);
  }

  /** The tokens, without the one that marks the end. */
  public List<Token> tokenList() {
    List<Token> all = tokens().lexed().tokens();
    return all.subList(0, all.size() - 1);
  }
}
