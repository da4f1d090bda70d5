package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import java.util.Set;

/**
 * Finds the words that only the target reserves, where they are names without quotes. MySQL 8.0
 * refuses the first of these, and takes the others:
 *
 * <pre>SELECT rank FROM t; SELECT t.rank FROM t; SELECT `rank` FROM t;</pre>
 */
final class UnquotedReservedWords {
  /** The pairs of tokens in which the present server has such a word as a keyword. */
  private static final Set<String> KEYWORD_PAIRS =
      Set.of(
          "ALTER DATABASE",
          "ALTER FUNCTION",
          "ALTER SCHEMA",
          "CREATE DATABASE",
          "CREATE FUNCTION",
          "CREATE SCHEMA",
          "DROP DATABASE",
          "DROP FUNCTION",
          "DROP SCHEMA",
          "SHOW FUNCTION",
          "ON FUNCTION",
          "WITH CUBE",
          "ROW (",
          "EACH ROW",
          "CURRENT ROW",
          "ROW ONLY",
          "ROW FETCH",
          "ROW TYPE",
          "ROW START",
          "ROW END",
          "TYPE OF",
          "AS OF",
          "SYSTEM VERSIONING",
          "ON EMPTY",
          "GET DIAGNOSTICS",
          "GET CURRENT",
          "GENERATED ALWAYS",
          ") STORED",
          ") VIRTUAL",
          "GRANT OPTION",
          "CHECK OPTION",
          "<NUMBER> ROWS",
          "<NUMBER> ROW",
          "VECTOR (",
          "STATS_AUTO_RECALC =",
          "STATS_PERSISTENT =",
          "STATS_SAMPLE_PAGES =",
          "<STRING> RETURNING",
          "JSON_TABLE (");

  private UnquotedReservedWords() {}

  static void find(ScannedSql sql) {
    for (int i = 0; i < sql.size(); i++) {
      if (sql.isBareWord(i)
          && NewlyReservedNames.isNewlyReserved(sql.key(i), sql.move)
          && !isKeyword(sql, i)) {
        String word = sql.token(i).value();
        sql.add(
                i,
                i,
                word,
                "has the name "
                    + quote(word)
                    + " without quotes, and "
                    + sql.move.to
                    + " reserves that word")
            .rewrittenInViewsIf(true)
            .fixedBy(sql.replace(i, i, quote(word)));
      }
    }
  }

  private static boolean isKeyword(ScannedSql sql, int place) {
    String word = sql.key(place);
    if (KEYWORD_PAIRS.contains(sql.key(place - 1) + " " + word)
        || KEYWORD_PAIRS.contains(word + " " + sql.key(place + 1))) {
      return true;
    }
    return switch (word) {
      case "OFFSET" -> sql.has(place - 2, "LIMIT");
      case "WINDOW" -> sql.has(place + 2, "AS (");
      default -> LostFunctions.isCall(sql, place) && BuiltInFunctions.has(sql.move.from, word);
    };
  }
}
