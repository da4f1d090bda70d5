package dev.schemadiff.model.internal.query.syntax;

import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The syntax that some server has and that the parsers here lack. Where they fail at such a place,
 * that says nothing about the statement, which is then not checked.
 */
final class RareSyntax {
  /**
   * Each starts a clause or a construct, such as {@code {d '2020-01-01'}} or {@code GROUPING SETS}.
   */
  private static final List<List<String>> PHRASES =
      Stream.of(
              "{",
              "\\ N",
              "RESPECT NULLS",
              "FROM LAST",
              "EXCLUDE",
              "GROUPS BETWEEN",
              "ROWS EXAMINED",
              "PROCEDURE ANALYSE",
              "WITH CUBE",
              "GROUPING SETS",
              "QUALIFY",
              "TABLESAMPLE",
              "CYCLE",
              "FOR PORTION",
              "DELETE HISTORY",
              "IS JSON",
              "IS NOT JSON",
              "MEMBER (",
              "AS INTERVAL",
              "DISTINCTROW",
              "CHARACTER (",
              "INTO URL",
              "SET PASSWORD")
          .map(phrase -> List.of(phrase.split(" ", -1)))
          .toList();

  private static final List<String> WITHIN_GROUP = List.of("WITHIN", "GROUP");

  /** The functions whose arguments have more syntax than is read here. */
  private static final Set<String> FUNCTIONS =
      Set.of(
          "WEIGHT_STRING",
          "MID",
          "COLUMN_GET",
          "COLUMN_CREATE",
          "COLUMN_ADD",
          "JSON_VALUE",
          "JSON_ARRAYAGG",
          "TRIM_ORACLE");

  /** How many tokens the start of a phrase may be from where the parser fails. */
  private static final int REACH = 3;

  private RareSyntax() {}

  /** Whether the parser has failed at such a place. */
  static boolean isAt(Tokens in) {
    for (int offset = -REACH; offset <= 1; offset++) {
      for (List<String> phrase : PHRASES) {
        if (startsAt(in, offset, phrase)) {
          return true;
        }
      }
    }
    // In MySQL, a user variable may have an empty name.
    boolean hasOddName = in.peek(-1).is("@") || atLeadingDot(in);
    boolean atOrderedSet =
        IntStream.rangeClosed(-REACH, 0).anyMatch(offset -> startsAt(in, offset, WITHIN_GROUP));
    boolean isOfMariaDb =
        in.flavor().vendor() == Vendor.MARIADB && (atOrderedSet || chainsPredicates(in));
    return hasOddName || isOfMariaDb || isInRareCall(in);
  }

  private static boolean atLeadingDot(Tokens in) {
    boolean followsName = in.peek(-1).isName() || in.peek(-1).is(".");
    return in.at(".") && !followsName && in.flavor().has(Capability.NAMES_MAY_START_WITH_DOT);
  }

  private static boolean startsAt(Tokens in, int offset, List<String> phrase) {
    return IntStream.range(0, phrase.size()).allMatch(i -> in.peek(offset + i).is(phrase.get(i)));
  }

  /** MariaDB takes {@code a LIKE b LIKE c} and {@code a IS NULL IN (0)}. */
  private static boolean chainsPredicates(Tokens in) {
    int ahead = in.at("NOT") ? 1 : 0;
    boolean atPredicate =
        Set.of("LIKE", "BETWEEN", "REGEXP", "RLIKE").contains(in.peek(ahead).key())
            || (in.peek(ahead).is("IN") && in.peek(ahead + 1).is("("));
    Token last = in.peek(-1);
    boolean followsValue =
        last.kind() == TokenKind.WORD
            ? last.isName() || last.is("NULL")
            : last.kind() != TokenKind.SYMBOL || last.is(")");
    return followsValue && atPredicate;
  }

  private static boolean isInRareCall(Tokens in) {
    Token function = enclosingFunction(in);
    return switch (function.key()) {
      case "GROUP_CONCAT" -> in.at("LIMIT") && in.flavor().vendor() == Vendor.MARIADB;
      case "CAST", "CONVERT" ->
          in.atAny("BINARY", "COLLATE", "ASCII", "UNICODE", "CHARACTER", "CHARSET", ".");
      // A loadable function takes named arguments, as in f(a AS 'x').
      default ->
          FUNCTIONS.contains(function.key())
              || (in.peek(-1).is("AS") && isUnknownFunction(function, in));
    };
  }

  private static boolean isUnknownFunction(Token word, Tokens in) {
    return word.isName() && !BuiltInFunctions.has(in.flavor(), word.value());
  }

  /** The token before the innermost bracket that is open, or else the first one. */
  private static Token enclosingFunction(Tokens in) {
    int closed = 0;
    int back = 1;
    for (; back < in.position() && (closed > 0 || !in.peek(-back).is("(")); back++) {
      closed += in.peek(-back).is(")") ? 1 : in.peek(-back).is("(") ? -1 : 0;
    }
    return in.peek(-back - 1);
  }
}
