package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Routine;
import java.util.Collections;
import java.util.List;

/**
 * The server adds a routine's own database to the names in its USING and RETURNS TYPE OF clauses:
 * {@code TYPE OF t.c} comes back as {@code TYPE OF shop.t.c}. This removes it again, so that the
 * routine equals its source and can be created in a database of any name.
 */
final class RoutineQualifiers {
  private RoutineQualifiers() {}

  static Routine removeFrom(Routine routine, String database) {
    Body result = routine.resultText();
    if (result != null) {
      // Without a database, TYPE OF t.c has one dot, and ROW TYPE OF t has none.
      boolean qualified =
          Collections.frequency(result.words(), ".")
              > (result.words().get(0).equals("ROW") ? 0 : 1);
      return qualified
          ? routine.with(copy -> copy.resultText = without(result, database))
          : routine;
    }
    return routine.isInSql()
        ? routine
        : routine.with(copy -> copy.body = without(routine.body(), database));
  }

  private static Body without(Body body, String database) {
    StringBuilder text = new StringBuilder(body.text().text());
    List<Token> tokens = body.text().tokenList();
    for (int i = tokens.size() - 3; i > 0; i--) {
      boolean startsName = tokens.get(i).isWordOrName() && !tokens.get(i - 1).is(".");
      if (startsName && tokens.get(i).value().equals(database) && tokens.get(i + 1).is(".")) {
        text.delete(tokens.get(i).start(), tokens.get(i + 2).start());
      }
    }
    return Body.of(new SqlText(text.toString(), body.text().dialect()));
  }
}
