package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.flavor.Capability.MULTI_VALUED_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.SEQUENCES;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.CastType;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.SequenceRef;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Located;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads calls and the constructs that have a grammar of their own. */
public final class Functions {
  private static final Set<String> WITHOUT_BRACKETS =
      Set.of(
          "CURRENT_TIMESTAMP",
          "CURRENT_DATE",
          "CURRENT_TIME",
          "CURRENT_USER",
          "LOCALTIME",
          "LOCALTIMESTAMP",
          "UTC_DATE",
          "UTC_TIME",
          "UTC_TIMESTAMP");
  private static final Set<String> RESERVED_NAMES =
      Set.of(
          "CHAR",
          "CONVERT",
          "DEFAULT",
          "IF",
          "INSERT",
          "INTERVAL",
          "LEFT",
          "MATCH",
          "MOD",
          "REPEAT",
          "REPLACE",
          "RIGHT",
          "VALUES");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:SQL_TSI_)?(MICROSECOND|SECOND|MINUTE|HOUR|DAY|WEEK|MONTH|QUARTER|YEAR|YEAR_MONTH|(?:DAY|HOUR|MINUTE|SECOND)_(?:HOUR|MINUTE|SECOND|MICROSECOND))");

  private Functions() {}

  /** The call or construct ahead, if there is one. */
  static @Nullable Expr special(Tokens in) {
    Token word = in.peek();
    if (word.kind() != TokenKind.WORD) {
      return null;
    }
    if (in.accept("CASE")) {
      return caseExpression(in);
    }
    if (in.at("INTERVAL") && !atIntervalFunction(in)) {
      in.next();
      return interval(ExpressionParser.expression(in), unit(in));
    }
    if (in.accept(SEQUENCES, "NEXT", "VALUE", "FOR")
        || in.accept(SEQUENCES, "PREVIOUS", "VALUE", "FOR")) {
      return Call.of(
          word.is("NEXT") ? "nextval" : "lastval",
          new SequenceRef(ExpressionParser.objectName(in)));
    }
    if (in.accept("MATCH")) {
      return match(in);
    }
    boolean bare = WITHOUT_BRACKETS.contains(word.key());
    if (!in.peek(1).is("(")) {
      return bare ? Call.of(fold(in.next().value())) : null;
    }
    if (!word.isName() && !bare && !RESERVED_NAMES.contains(word.key())) {
      return null;
    }
    in.next();
    return Windows.over(in, in.bracketed(inner -> call(inner, fold(word.value()))));
  }

  private static Expr call(Tokens in, String name) {
    if (in.at(")")) {
      return Call.of(name);
    }
    switch (name) {
      case "cast" -> {
        Expr value = ExpressionParser.expression(in);
        if (in.accept("AT", "TIME", "ZONE")) {
          in.accept("INTERVAL");
          value = Phrase.of(value, new Keyword("AT TIME ZONE"), ExpressionParser.innerTerm(in));
        }
        in.expect("AS");
        return cast(value, castType(in));
      }
      case "convert" -> {
        Expr value = ExpressionParser.expression(in);
        return in.accept(",") ? cast(value, castType(in)) : Call.of(name, using(in, value));
      }
      case "extract" -> {
        Keyword unit = unit(in);
        in.expect("FROM");
        return Call.of(name, Phrase.of(unit, new Keyword("FROM"), ExpressionParser.expression(in)));
      }
      case "position" -> {
        Expr part = ExpressionParser.arithmetic(in);
        in.expect("IN");
        return Call.of("locate", part, ExpressionParser.expression(in));
      }
      case "trim" -> {
        return trim(in);
      }
      default -> {
        return new Call(name, arguments(in, name));
      }
    }
  }

  private static List<Expr> arguments(Tokens in, String name) {
    List<Expr> arguments = new ArrayList<>();
    boolean distinct = in.accept("DISTINCT");
    in.accept("ALL");
    arguments.add(firstArgument(in, name));
    while (in.accept(",") || (name.startsWith("substr") && in.acceptAny("FROM", "FOR"))) {
      Expr argument = ExpressionParser.expression(in);
      arguments.add(
          name.equals("column_create") || name.equals("column_add")
              ? withDynamicType(in, argument)
              : argument);
    }
    if (distinct) {
      arguments.set(0, Phrase.of(new Keyword("DISTINCT"), arguments.get(0)));
    }
    arguments.add(withClauses(in, name, arguments.remove(arguments.size() - 1)));
    return List.copyOf(arguments);
  }

  /**
   * The last argument with the clauses that follow it, as in {@code GROUP_CONCAT(a ORDER BY b)}.
   */
  private static Expr withClauses(Tokens in, String name, Expr argument) {
    Expr last = argument;
    if (in.at("USING")) {
      last = using(in, last);
    }
    if (in.accept("ORDER", "BY")) {
      last = Phrase.of(last, new Keyword("ORDER BY"), Windows.orderList(in));
    }
    if (in.accept("SEPARATOR")) {
      last = Phrase.of(last, new Keyword("SEPARATOR"), ExpressionParser.innerTerm(in));
    }
    if (in.accept("RETURNING")) {
      last = Phrase.of(last, new Keyword("RETURNING"), castType(in));
    }
    if (in.accept("AS")) {
      last = Phrase.of(last, new Keyword("AS"), castType(in));
    }
    // There may be one clause for ON EMPTY and one for ON ERROR.
    for (int i = 0;
        i < 2 && name.equals("json_value") && in.atAny("NULL", "ERROR", "DEFAULT");
        i++) {
      Expr action =
          in.accept("DEFAULT")
              ? Phrase.of(new Keyword("DEFAULT"), ExpressionParser.unary(in))
              : new Keyword(in.next().key());
      in.expect("ON");
      last = Phrase.of(last, action, new Keyword("ON " + in.oneOf("EMPTY", "ERROR")));
    }
    return last;
  }

  /** A value of a dynamic column may have a type. MariaDB shows it with the session's collation. */
  private static Expr withDynamicType(Tokens in, Expr value) {
    if (!in.accept("AS")) {
      return value;
    }
    Expr typed = Phrase.of(value, new Keyword("AS"), castType(in));
    if (in.accept("COLLATE")) {
      in.nameOrString();
    }
    return typed;
  }

  private static Expr firstArgument(Tokens in, String name) {
    return switch (name) {
      case "timestampadd", "timestampdiff" -> unit(in);
      case "get_format" ->
          new Keyword(
              in.oneOf("DATE", "TIME", "DATETIME", "TIMESTAMP").replace("TIMESTAMP", "DATETIME"));
      // Without sequences, these are the names of stored functions.
      case "nextval", "lastval", "setval" ->
          in.flavor().has(SEQUENCES)
              ? new SequenceRef(ExpressionParser.objectName(in))
              : ExpressionParser.expression(in);
      default ->
          name.equals("count") && in.accept("*")
              ? new Keyword("*")
              : ExpressionParser.expression(in);
    };
  }

  private static Expr using(Tokens in, Expr value) {
    in.expect("USING");
    return Phrase.of(value, new Keyword("USING"), new Keyword(charset(in).id()));
  }

  private static Expr trim(Tokens in) {
    String side = in.atAny("BOTH", "LEADING", "TRAILING") ? in.next().key() : "BOTH";
    Expr first = in.at("FROM") ? null : ExpressionParser.expression(in);
    if (first != null && !in.at("FROM")) {
      return Call.of("trim", first);
    }
    in.expect("FROM");
    Expr text = ExpressionParser.expression(in);
    if (first == null) {
      return Call.of(
          side.equals("BOTH") ? "trim" : side.equals("LEADING") ? "ltrim" : "rtrim", text);
    }
    return Call.of("trim", Phrase.of(new Keyword(side), first, new Keyword("FROM"), text));
  }

  private static Expr caseExpression(Tokens in) {
    List<Expr> parts = new ArrayList<>(List.of(new Keyword("CASE")));
    if (!in.at("WHEN")) {
      parts.add(ExpressionParser.expression(in));
    }
    do {
      for (String word : List.of("WHEN", "THEN")) {
        parts.add(new Keyword(in.oneOf(word)));
        parts.add(ExpressionParser.expression(in));
      }
    } while (in.at("WHEN"));
    if (in.accept("ELSE")) {
      parts.add(new Keyword("ELSE"));
      parts.add(ExpressionParser.expression(in));
    }
    parts.add(new Keyword(in.oneOf("END")));
    return new Phrase(List.copyOf(parts));
  }

  private static Expr match(Tokens in) {
    List<Expr> columns =
        in.at("(")
            ? in.bracketedList(ExpressionParser::innerTerm)
            : in.commaList(ExpressionParser::innerTerm);
    in.expect("AGAINST", "(");
    Expr search = ExpressionParser.arithmetic(in);
    in.accept("IN", "NATURAL", "LANGUAGE", "MODE");
    if (in.accept("IN", "BOOLEAN", "MODE")) {
      search = Phrase.of(search, new Keyword("IN BOOLEAN MODE"));
    }
    if (in.accept("WITH", "QUERY", "EXPANSION")) {
      search = Phrase.of(search, new Keyword("WITH QUERY EXPANSION"));
    }
    in.expect(")");
    return Phrase.of(new Call("match", columns), Call.of("against", search));
  }

  /** {@code INTERVAL(n, a, b)} is a function; {@code INTERVAL (n) DAY} is not. */
  private static boolean atIntervalFunction(Tokens in) {
    if (!in.peek(1).is("(")) {
      return false;
    }
    int depth = 0;
    for (int ahead = 1; in.peek(ahead).kind() != TokenKind.END; ahead++) {
      depth += in.peek(ahead).is("(") ? 1 : in.peek(ahead).is(")") ? -1 : 0;
      if (depth == 0 || (depth == 1 && in.peek(ahead).is(","))) {
        return depth == 1;
      }
    }
    return false;
  }

  public static Keyword unit(Tokens in) {
    Matcher unit = UNIT.matcher(in.peek().key());
    if (!unit.matches()) {
      throw in.expected("a unit of time");
    }
    in.next();
    return new Keyword(unit.group(1));
  }

  static Expr interval(Expr amount, Expr unit) {
    return Phrase.of(new Keyword("INTERVAL"), amount, unit);
  }

  public static boolean isInterval(Expr expr) {
    return expr instanceof Phrase phrase && phrase.parts().get(0).equals(new Keyword("INTERVAL"));
  }

  static Expr cast(Expr value, CastType type) {
    return Call.of("cast", Phrase.of(value, new Keyword("AS"), type));
  }

  private static CastType castType(Tokens in) {
    boolean national = in.accept("NATIONAL") || in.at("NCHAR");
    if (!in.at(TokenKind.WORD)) {
      throw in.expected("a type");
    }
    String type = castTypeName(in);
    List<Integer> size = in.at("(") ? in.bracketedList(Tokens::count) : List.of();
    CharacterSet charset = castCharset(in, national);
    boolean array = in.accept(MULTI_VALUED_INDEXES, "ARRAY");
    // The server stores CAST(a AS CHAR) with the connection's character set. The plan may run on a
    // connection with another, so it must name the one that the source had.
    if (charset == null && type.equals("CHAR") && !array) {
      charset = in.dialect().connectionCharset();
    }
    return new CastType(withSize(type, size), charset, array);
  }

  /** Reads the name of a type, and gives the one that the server stores for it. */
  private static String castTypeName(Tokens in) {
    String name = in.next().key();
    in.acceptAny("INT", "INTEGER", "PRECISION");
    return switch (name) {
      case "NCHAR", "CHARACTER", "VARCHAR" -> "CHAR";
      case "INT", "INTEGER" -> "SIGNED";
      case "DEC" -> "DECIMAL";
      case "REAL" -> in.dialect().mode().has("REAL_AS_FLOAT") ? "FLOAT" : "DOUBLE";
      default -> name;
    };
  }

  /**
   * As the server stores it: DECIMAL is DECIMAL(10,0), FLOAT(25) is DOUBLE, and TIME(0) is TIME.
   */
  private static String withSize(String type, List<Integer> size) {
    if (type.equals("DECIMAL") && size.size() < 2) {
      return "DECIMAL(" + (size.isEmpty() ? 10 : size.get(0)) + ",0)";
    }
    if (type.equals("FLOAT") && size.size() == 1) {
      return size.get(0) > 24 ? "DOUBLE" : "FLOAT";
    }
    if (size.isEmpty() || (type.endsWith("TIME") && size.equals(List.of(0)))) {
      return type;
    }
    return type + size.stream().map(String::valueOf).collect(joining(",", "(", ")"));
  }

  private static @Nullable CharacterSet castCharset(Tokens in, boolean national) {
    if (in.accept("CHARSET") || in.accept("CHARACTER", "SET") || in.accept("CHAR", "SET")) {
      return charset(in);
    }
    if (in.accept("ASCII")) {
      return CharacterSet.LATIN1;
    }
    if (in.accept("UNICODE")) {
      return CharacterSet.UCS2;
    }
    if (in.accept("BYTE")) {
      return CharacterSet.BINARY;
    }
    return national ? CharacterSet.UTF8MB3 : null;
  }

  private static CharacterSet charset(Tokens in) {
    Located<String> name = in.located(Tokens::nameOrString);
    return CharacterSet.require(name.value(), name.at());
  }
}
