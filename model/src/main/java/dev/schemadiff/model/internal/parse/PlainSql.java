package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;

/**
 * Writes tokens again on one line, without their comments, and with strings and quoted names as the
 * stock sql_mode reads them. All else stays as it was written.
 */
public final class PlainSql {
  private PlainSql() {}

  /**
   * {@code tokens} are a part of those of {@code source}, and keep their places if they are
   * replaced.
   */
  public static String of(List<Token> tokens, SqlText source) {
    StringBuilder text = new StringBuilder();
    int end = tokens.isEmpty() ? 0 : tokens.get(0).start();
    for (Token token : tokens) {
      text.append(token.start() > end ? " " : "")
          .append(
              switch (token.kind()) {
                case STRING -> Quoting.string(token.value());
                case QUOTED_NAME -> quote(token.value());
                default -> source.text().substring(token.start(), token.end());
              });
      end = token.end();
    }
    return text.toString();
  }
}
