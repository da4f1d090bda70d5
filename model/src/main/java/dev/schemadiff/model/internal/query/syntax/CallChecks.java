package dev.schemadiff.model.internal.query.syntax;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Functions;
import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.syntax.Tree.RoutineUse;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks one call of a function whose name is a word without quotes. */
final class CallChecks {
  /**
   * Unless sql_mode has IGNORE_SPACE, which some clients turn on, these are built-in functions only
   * if the bracket follows at once. {@code COUNT (*)} is then a syntax error.
   */
  private static final Set<String> SPACE_SENSITIVE =
      Set.of(
          "cast",
          "count",
          "curdate",
          "date_add",
          "date_sub",
          "extract",
          "group_concat",
          "max",
          "min",
          "now",
          "sum");

  private static final Set<String> NEED_WINDOW =
      Set.of("dense_rank", "first_value", "lag", "lead", "ntile", "rank", "row_number");

  private static final Pattern MYSQL_CAST_TYPES =
      Pattern.compile(
          "BINARY|N?CHAR|CHARACTER|NATIONAL|(UN)?SIGNED|DATE|TIME|DATETIME|(SQL_TSI_)?YEAR|DEC|DECIMAL|REAL|FLOAT[48]|VECTOR"
              + "|(MULTI)?(POINT|LINESTRING|POLYGON)|GEOM(ETRY)?COLLECTION");

  /** Types of columns, here or in other databases, that no server casts to. */
  private static final Map<String, String> NO_CAST_TYPES = noCastTypes();

  private final Parsing parsing;
  private final Tokens in;
  private final Span at;

  /** {@code place} is the position of the function's name. */
  CallChecks(Parsing parsing, int place) {
    this.parsing = parsing;
    this.in = new Tokens(parsing.in.lexed(), parsing.in.dialect());
    in.moveTo(place);
    this.at = in.span(in.peek());
  }

  private static Map<String, String> noCastTypes() {
    Map<String, String> types = new HashMap<>();
    Map.of(
            "SIGNED", "BIGINT SMALLINT TINYINT MEDIUMINT BOOL BOOLEAN BIT INT2 INT8",
            "CHAR", "TEXT TINYTEXT MEDIUMTEXT LONGTEXT STRING NVARCHAR VARCHAR2",
            "BINARY", "BLOB LONGBLOB VARBINARY BYTEA",
            "DECIMAL", "NUMERIC NUMBER MONEY",
            "DATETIME", "TIMESTAMP TIMESTAMPTZ DATETIME2")
        .forEach(
            (instead, names) ->
                Stream.of(names.split(" ", -1)).forEach(name -> types.put(name, instead)));
    return types;
  }

  void check(Expr.Call call) {
    String name = fold(in.peek().value());
    if (SPACE_SENSITIVE.contains(name)
        && in.peek(1).start() > in.peek().end()
        && !in.dialect().mode().has("IGNORE_SPACE")) {
      parsing.mistakes.add(
          QueryMistake.invalid(
                  at,
                  1630,
                  "has a space after "
                      + in.peek().key()
                      + ", which makes it the name of a stored function")
              .certainIf(false)
              .advising("put the bracket straight after the name"));
    } else if (name.equals("cast") || name.equals("convert")) {
      castType(name.equals("cast") ? "AS" : ",");
    } else if (!BuiltInFunctions.has(in.flavor(), name)) {
      notBuiltIn(call);
    } else if (NEED_WINDOW.contains(name)) {
      window();
    } else if (!in.peek(2).is("DISTINCT")) {
      arguments(call);
    }
  }

  private void notBuiltIn(Expr.Call call) {
    // These are syntax rather than functions.
    if (!parsing.isReserved(in.peek()) && !in.at("AGAINST")) {
      parsing.routines.add(
          new RoutineUse(at, ObjectName.of(in.peek().value()), false, call.arguments().size()));
    }
  }

  private void window() {
    String function = in.next().key();
    in.skipBalanced();
    if (!in.atAny("OVER", "RESPECT")) {
      parsing.mistakes.add(QueryMistake.syntax(at, function + " needs an OVER clause"));
    }
  }

  private void arguments(Expr.Call call) {
    String function = in.peek().key();
    Optional<String> expected =
        ArgumentCounts.expectedInsteadOf(call.name(), call.arguments().size());
    if (expected.isPresent()) {
      parsing.mistakes.add(
          QueryMistake.unparsable(
                  at,
                  ArgumentCounts.errorNumber(call.name()),
                  "calls "
                      + function
                      + " with "
                      + ArgumentCounts.words(call.arguments().size())
                      + ", and it takes "
                      + expected.get())
              .advising(OtherDialects.forArguments(function)));
    } else if (in.atAny("DATE_ADD", "DATE_SUB") && !Functions.isInterval(call.arguments().get(1))) {
      parsing.mistakes.add(
          QueryMistake.syntax(at, "the second argument of " + function + " must be an interval")
              .advising("write it as in " + function + "(d, INTERVAL 1 DAY)"));
    }
  }

  private void castType(String before) {
    in.moveTo(in.position() + 2);
    while (!in.atAny(before, ")") || in.peek(-1).is(".") || in.peek(-1).is("@")) {
      in.skipBalanced();
    }
    if (!in.accept(before)) {
      return;
    }
    Span type = in.span(in.peek());
    String word = in.next().key();
    switch (word) {
      case "INT", "INTEGER" ->
          parsing.require(Capability.CAST_AS_INT_OR_VARCHAR, type, "cast to SIGNED");
      case "VARCHAR" -> varchar(type);
      case "DOUBLE", "FLOAT" -> parsing.require(Capability.CAST_AS_FLOAT, type, "cast to DECIMAL");
      case "UUID" -> parsing.require(Capability.UUID_TYPE, type, "cast to CHAR");
      case "JSON" -> parsing.require(Capability.NATIVE_JSON, type, null);
      default -> {
        // MariaDB can also cast to the types that its plugins add.
        boolean isUnknown =
            in.flavor().vendor() == Vendor.MYSQL && !MYSQL_CAST_TYPES.matcher(word).matches();
        String instead = NO_CAST_TYPES.get(word);
        if (instead != null || isUnknown) {
          parsing.mistakes.add(
              QueryMistake.syntax(type, "there is no cast to " + word)
                  .advising(instead == null ? null : "cast to " + instead));
        }
      }
    }
  }

  private void varchar(Span type) {
    if (in.at("(") || !in.flavor().has(Capability.CAST_AS_INT_OR_VARCHAR)) {
      parsing.require(Capability.CAST_AS_INT_OR_VARCHAR, type, "cast to CHAR");
    } else {
      parsing.mistakes.add(
          QueryMistake.syntax(type, "VARCHAR needs a length").advising("cast to CHAR"));
    }
  }
}
