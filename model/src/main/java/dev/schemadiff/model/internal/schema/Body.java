package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.ReservedWords;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The body or the parameter list of a stored program. Two are equal if they have the same tokens,
 * whatever their layout and comments.
 *
 * @param words the tokens, in upper case wherever letter case does not count
 * @param lead what stands before it on its first line, so that errors can quote that line
 */
public record Body(Provenance<SqlText> source, List<String> words, Provenance<Batch> lead) {
  private static final Set<String> BEFORE_TABLE = Set.of("FROM", "JOIN", "UPDATE", "TABLE");

  public static Body of(SqlText text) {
    List<Token> tokens = text.tokenList();
    List<String> words = new ArrayList<>(tokens.size());
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.isName() && namesTable(tokens, i)) {
        words.add(token.value());
      } else if (token.isWordOrName()) {
        String word = token.value().toUpperCase(Locale.ROOT);
        words.add(token.isName() && ReservedWords.contains(word) ? quote(word) : word);
      } else {
        words.add(token.kind() == TokenKind.SYMBOL ? token.value() : token.key() + token.value());
      }
    }
    return new Body(
        new Provenance<>(text), List.copyOf(words), new Provenance<>(Span.NONE.batch()));
  }

  public Body following(Batch startOfLine) {
    return new Body(source, words, new Provenance<>(startOfLine));
  }

  public Location start() {
    return new Location(lead.value().file(), lead.value().line());
  }

  /** Its tokens, at the lines and columns that they have in their file. */
  public Tokens tokens() {
    return text().tokensAfter(lead.value());
  }

  /** Letter case counts in a table's name, and nowhere else outside strings. */
  private static boolean namesTable(List<Token> tokens, int at) {
    String before = at < 1 ? "" : tokens.get(at - 1).key();
    String earlier = at < 2 ? "" : tokens.get(at - 2).key();
    // What follows ON DUPLICATE KEY UPDATE is a column, and what follows SELECT ... INTO a
    // variable.
    boolean followsKeyword = BEFORE_TABLE.contains(before) && !earlier.equals("KEY");
    boolean followsInsert =
        before.equals("INTO") && Set.of("INSERT", "REPLACE", "IGNORE").contains(earlier);
    return followsKeyword || followsInsert;
  }

  public SqlText text() {
    return source.value();
  }
}
