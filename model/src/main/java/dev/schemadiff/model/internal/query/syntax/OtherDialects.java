package dev.schemadiff.model.internal.query.syntax;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.lex.Tokens;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What to write in the place of syntax and functions that come from other databases. */
public final class OtherDialects {
  private static final String LIMIT = "use LIMIT at the end of the query";

  /** Advice by the words, with spaces between them, at or just before which the parser fails. */
  private static final Map<String, String> SYNTAX =
      Map.ofEntries(
          Map.entry(
              "FULL OUTER",
              "there is no FULL OUTER JOIN; take the UNION of a LEFT JOIN and a RIGHT JOIN"),
          Map.entry(
              "FULL JOIN", "there is no FULL JOIN; take the UNION of a LEFT JOIN and a RIGHT JOIN"),
          Map.entry("SELECT TOP", "there is no TOP; " + LIMIT),
          Map.entry("DISTINCT TOP", "there is no TOP; " + LIMIT),
          Map.entry("ILIKE", "there is no ILIKE; LIKE ignores letter case under most collations"),
          Map.entry("SIMILAR TO", "there is no SIMILAR TO; use REGEXP"),
          Map.entry(": :", "there is no :: operator; use CAST(value AS type)"),
          Map.entry("NULLS FIRST", "there is no NULLS FIRST; sort by `value IS NOT NULL` first"),
          Map.entry("NULLS LAST", "there is no NULLS LAST; sort by `value IS NULL` first"),
          Map.entry("DISTINCT ON", "there is no DISTINCT ON; use GROUP BY or ROW_NUMBER()"),
          Map.entry(
              "DISTINCT FROM",
              "there is no IS DISTINCT FROM; <=> tests for equality with NULL as a value"),
          Map.entry("FILTER (", "there is no FILTER; put a CASE inside the aggregate function"),
          Map.entry("ON CONFLICT", "there is no ON CONFLICT; use ON DUPLICATE KEY UPDATE"),
          Map.entry("CROSS APPLY", "there is no APPLY; MySQL has JOIN LATERAL"),
          Map.entry("OUTER APPLY", "there is no APPLY; MySQL has LEFT JOIN LATERAL"),
          Map.entry("MINUS SELECT", "there is no MINUS; use EXCEPT or NOT EXISTS"),
          Map.entry("CONNECT BY", "there is no CONNECT BY; use WITH RECURSIVE"),
          Map.entry("[", "quote a name with backticks, not with square brackets"),
          Map.entry("= =", "test for equality with a single ="));

  private static final Map<String, String> FUNCTIONS =
      Map.ofEntries(
          Map.entry("top", "LIMIT"),
          Map.entry("try_cast", "CAST()"),
          Map.entry("nvl2", "IF()"),
          Map.entry("datename", "DATE_FORMAT()"),
          Map.entry("to_timestamp", "STR_TO_DATE() or FROM_UNIXTIME()"),
          Map.entry("getdate", "NOW()"),
          Map.entry("getutcdate", "UTC_TIMESTAMP()"),
          Map.entry("dateadd", "DATE_ADD()"),
          Map.entry("datepart", "EXTRACT()"),
          Map.entry("date_part", "EXTRACT()"),
          Map.entry("date_trunc", "DATE() or DATE_FORMAT()"),
          Map.entry("strftime", "DATE_FORMAT()"),
          Map.entry("to_char", "DATE_FORMAT()"),
          Map.entry("to_date", "STR_TO_DATE()"),
          Map.entry("len", "CHAR_LENGTH()"),
          Map.entry("charindex", "LOCATE()"),
          Map.entry("split_part", "SUBSTRING_INDEX()"),
          Map.entry("nvl", "IFNULL()"),
          Map.entry("iif", "IF()"),
          Map.entry("newid", "UUID()"),
          Map.entry("gen_random_uuid", "UUID()"),
          Map.entry("random", "RAND()"),
          Map.entry("string_agg", "GROUP_CONCAT()"),
          Map.entry("listagg", "GROUP_CONCAT()"),
          Map.entry("array_agg", "JSON_ARRAYAGG()"));

  private OtherDialects() {}

  /** Advice for a parser that has failed here, if the text is from another dialect. */
  static Optional<String> at(Tokens in) {
    for (int offset = 0; offset >= -2; offset--) {
      String word = in.peek(offset).key();
      String advice = SYNTAX.getOrDefault(word + " " + in.peek(offset + 1).key(), SYNTAX.get(word));
      if (advice != null) {
        return Optional.of(advice);
      }
    }
    return in.at("NOT", "ILIKE") ? Optional.ofNullable(SYNTAX.get("ILIKE")) : Optional.empty();
  }

  /** Advice for a call with the arguments that the function has elsewhere. */
  static @Nullable String forArguments(String function) {
    return switch (function) {
      case "ISNULL" -> "to replace NULL by another value, use IFNULL()";
      case "DATEDIFF" -> "for another unit than days, use TIMESTAMPDIFF()";
      default -> null;
    };
  }

  /** What does the work of another database's function, such as NOW() for GETDATE(). */
  public static Optional<String> replacementFor(String function) {
    return Optional.ofNullable(FUNCTIONS.get(fold(function)));
  }
}
