package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.UNPREFIXED_CONTAINS_IS_EXACT;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds calls of the built-in functions that the target lacks. */
final class LostFunctions {
  /** After these reserved words, a name and a bracket are a table or the like, and not a call. */
  private static final Set<String> BEFORE_OTHER_NAMES =
      Set.of(
          "INTO",
          "INSERT",
          "REPLACE",
          "IGNORE",
          "TABLE",
          "EXISTS",
          "REFERENCES",
          "CALL",
          "KEY",
          "INDEX",
          "UNIQUE",
          "WITH",
          "RECURSIVE",
          "AS",
          "JOIN");

  /** These are still keywords to MySQL 8, so a call of one is a syntax error. */
  private static final Set<String> KEYWORDS = Set.of("contains", "password", "srid");

  /** Without a prefix, these compare bounding rectangles. */
  private static final Set<String> OF_RECTANGLES = Set.of("disjoint", "intersects", "overlaps");

  /** So do these in MySQL, but not in MariaDB. */
  private static final Set<String> OF_RECTANGLES_IN_MYSQL = Set.of("contains", "equals", "within");

  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "glength",
          "st_length",
          "mbrequal",
          "mbrequals",
          "nvl",
          "ifnull",
          "lengthb",
          "octet_length");

  private static final Map<String, String> ADVICE =
      Map.of(
          "password",
              "for a string that is not empty, CONCAT('*', UPPER(SHA1(UNHEX(SHA1(s))))) gives the"
                  + " same value",
          "encrypt", "use SHA2() for new values; nothing on the target gives the old ones",
          "encode", "use AES_ENCRYPT(), and convert the stored values before the move",
          "decode", "use AES_DECRYPT(), and convert the stored values before the move",
          "des_encrypt", "use AES_ENCRYPT(), and convert the stored values before the move",
          "des_decrypt", "use AES_DECRYPT(), and convert the stored values before the move",
          "regexp_like",
              "the server stores the operator REGEXP as this function, so write that in the dump",
          "any_value", "use MIN(), or the column itself");

  private LostFunctions() {}

  static void find(ScannedSql sql) {
    for (int i = 0; i < sql.size(); i++) {
      if (isCall(sql, i) && isLost(sql.key(i), sql.move) && !isReplaced(sql, i)) {
        add(sql, i);
      }
    }
  }

  private static void add(ScannedSql sql, int place) {
    String name = fold(sql.key(place));
    Incompatibility call =
        sql.add(
            place,
            place,
            name,
            "calls " + sql.key(place) + "(), which " + sql.move.to + " does not have");
    if (!KEYWORDS.contains(name)) {
      call.withErrorNumber(1305).refusedIf(sql.isView());
    }
    Optional<String> other = otherName(name, sql.move);
    if (other.isPresent()) {
      String upperCase = other.get().toUpperCase(Locale.ROOT);
      call.advising("both servers have it as " + upperCase + "()")
          .rewrittenInViewsIf(storedName(name, sql.move).isPresent())
          .fixedBy(sql.replace(place, place, upperCase));
    } else {
      int last = sql.after(place + 1) - 1;
      call.advising(ADVICE.get(name))
          .triedWith(sql.replace(place, last, sql.has(last + 1, "OVER") ? "COUNT(*)" : "RAND()"));
    }
  }

  static boolean isCall(ScannedSql sql, int place) {
    if (!sql.isBareWord(place) || !sql.has(place + 1, "(")) {
      return false;
    }
    Token before = sql.token(place - 1);
    if (before.isName()) {
      return before.is("DO") || before.is("UNTIL");
    }
    return !before.is(")") && !BEFORE_OTHER_NAMES.contains(before.key());
  }

  private static boolean isLost(String name, Move move) {
    return BuiltInFunctions.has(move.from, name)
        && !BuiltInFunctions.has(move.to, name)
        && BuiltInFunctions.areAllKnown(move.to);
  }

  /** Whether the schema has a stored function that takes the built-in one's place on the target. */
  private static boolean isReplaced(ScannedSql sql, int place) {
    String name = fold(sql.key(place));
    return !KEYWORDS.contains(name)
        && sql.move
            .inspection
            .schema()
            .find(ObjectKind.FUNCTION, new ObjectName(sql.program.name().database(), name))
            .isPresent();
  }

  /** The name under which both servers have a function that the target lacks. */
  private static Optional<String> otherName(String name, Move move) {
    boolean isOfRectangles =
        OF_RECTANGLES.contains(name)
            || (OF_RECTANGLES_IN_MYSQL.contains(name)
                && !move.from.has(UNPREFIXED_CONTAINS_IS_EXACT));
    return Optional.of(OTHER_NAMES.getOrDefault(name, (isOfRectangles ? "mbr" : "st_") + name))
        .filter(
            other ->
                isLost(name, move)
                    && BuiltInFunctions.has(move.from, other)
                    && BuiltInFunctions.has(move.to, other));
  }

  /** That other name, if the present server writes it into a view or a table by itself. */
  static Optional<String> storedName(String name, Move move) {
    boolean isKept = name.equals("srid") && move.from.has(UNPREFIXED_CONTAINS_IS_EXACT);
    return isKept ? Optional.empty() : otherName(name, move);
  }
}
