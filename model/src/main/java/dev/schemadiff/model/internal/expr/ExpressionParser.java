package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.flavor.Capability.JSON_ARROWS;
import static dev.schemadiff.model.internal.flavor.Capability.MEMBER_OF;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.CastType;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.RoutineCall;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a scalar expression, a method for each level of the server's grammar. */
public final class ExpressionParser {

  /** MySQL nests queries no deeper than this (error 1473). */
  private static final int MAX_QUERY_BRACKETS = 63;

  private static final Map<String, Operator> COMPARISONS =
      Map.of(
          "=",
          Operator.EQUAL,
          "<>",
          Operator.NOT_EQUAL,
          "!=",
          Operator.NOT_EQUAL,
          "<=>",
          Operator.NULL_SAFE_EQUAL,
          "<",
          Operator.LESS,
          "<=",
          Operator.LESS_OR_EQUAL,
          ">",
          Operator.GREATER,
          ">=",
          Operator.GREATER_OR_EQUAL);
  private static final Map<String, Operator> ARITHMETIC =
      Stream.of(Operator.values())
          .filter(
              operator ->
                  operator.precedence() >= Operator.BIT_OR.precedence()
                      && operator.precedence() <= Operator.BIT_XOR.precedence())
          .collect(Collectors.toMap(Operator::symbol, operator -> operator));

  private ExpressionParser() {}

  public static Expr expression(Tokens in) {
    int start = in.position();
    return withinDepthLimit(in, start, logical(in, Operator.OR));
  }

  /**
   * An expression in a table's definition, where a column needs no qualifier and no query may
   * stand.
   */
  public static Expression tableExpression(Tokens in, Function<Tokens, Expr> grammar) {
    Located<Expr> read = in.located(grammar);
    if (!read.value().all(Subquery.class).isEmpty()) {
      throw read.at().error("a table's definition cannot hold a subquery");
    }
    return Expression.of(read.value(), in.flavor()).renameColumns(name -> name);
  }

  /** A table expression in brackets. */
  public static Expression bracketed(Tokens in) {
    return in.bracketed(inner -> tableExpression(inner, ExpressionParser::expression));
  }

  private static Expr logical(Tokens in, Operator operator) {
    List<Expr> operands = new ArrayList<>();
    do {
      operands.add(
          operator == Operator.AND
              ? negation(in)
              : logical(in, operator == Operator.OR ? Operator.XOR : Operator.AND));
    } while (acceptLogical(in, operator));
    return operands.size() == 1 ? operands.get(0) : new Operation(operator, List.copyOf(operands));
  }

  private static boolean acceptLogical(Tokens in, Operator operator) {
    return in.accept(operator.symbol())
        || switch (operator) {
          case AND -> in.accept("&&");
          case OR -> in.accept("||");
          default -> false;
        };
  }

  /** NOT, the comparisons, and the tests with IS. */
  private static Expr negation(Tokens in) {
    if (in.at("NOT") && !in.dialect().mode().has("HIGH_NOT_PRECEDENCE")) {
      return prefixed(in, Operator.NOT, ExpressionParser::negation);
    }
    Expr left = predicate(in);
    while (true) {

      Operator comparison = COMPARISONS.get(in.peek().key());
      if (comparison != null) {
        in.next();
        boolean quantified = in.atAny("ANY", "SOME", "ALL") && in.peek(1).is("(");
        left =
            Operation.of(
                comparison,
                left,
                quantified
                    ? Phrase.of(new Keyword(in.next().is("ALL") ? "ALL" : "ANY"), subquery(in))
                    : predicate(in));
      } else if (in.accept("IS")) {
        String not = in.accept("NOT") ? "NOT_" : "";
        left =
            Operation.of(
                Operator.valueOf(
                    "IS_"
                        + not
                        + in.oneOf("NULL", "TRUE", "FALSE", "UNKNOWN").replace("UNKNOWN", "NULL")),
                left);
      } else {
        return left;
      }
    }
  }

  /** IN, BETWEEN, LIKE and the like, which the server's grammar calls predicates. */
  private static Expr predicate(Tokens in) {
    Expr left = arithmetic(in);
    int start = in.position();
    boolean not = in.accept("NOT");
    if (in.at("IN", "(")) {
      in.next();
      return Operation.of(
          not ? Operator.NOT_IN : Operator.IN, left, atSubquery(in) ? subquery(in) : row(in));
    } else if (in.accept("BETWEEN")) {
      Expr low = arithmetic(in);
      in.expect("AND");
      in.enterOperand();
      Expr high = predicate(in);
      in.leaveOperand();
      return Operation.of(not ? Operator.NOT_BETWEEN : Operator.BETWEEN, left, low, high);
    } else if (in.accept("LIKE")) {
      Operator like = not ? Operator.NOT_LIKE : Operator.LIKE;
      Expr pattern = arithmetic(in);
      return in.accept("ESCAPE")
          ? Operation.of(like, left, pattern, unary(in))
          : Operation.of(like, left, pattern);
    } else if (in.acceptAny("REGEXP", "RLIKE")) {
      return Operation.of(not ? Operator.NOT_REGEXP : Operator.REGEXP, left, arithmetic(in));
    }
    in.moveTo(start);
    if (in.accept("SOUNDS", "LIKE")) {
      return Operation.of(Operator.SOUNDS_LIKE, left, arithmetic(in));
    }
    if (in.accept(MEMBER_OF, "MEMBER", "OF")) {
      return Operation.of(Operator.MEMBER_OF, left, row(in));
    }
    return left;
  }

  /** An expression without comparisons or logic. */
  public static Expr arithmetic(Tokens in) {
    int start = in.position();
    return withinDepthLimit(in, start, arithmetic(in, Operator.BIT_OR.precedence()));
  }

  private static Expr arithmetic(Tokens in, int lowest) {
    Expr left = unary(in);
    while (in.dialect().mode().has("PIPES_AS_CONCAT") && in.accept("||")) {
      left = Call.of("concat", left, unary(in));
    }
    while (true) {

      Operator operator = in.at("MOD") ? Operator.MODULO : ARITHMETIC.get(in.peek().key());
      if (operator == null || operator.precedence() < lowest) {
        return left;
      }
      in.next();
      left = Operation.of(operator, left, arithmetic(in, operator.precedence() + 1));
    }
  }

  /**
   * A chain such as {@code a + b + c} is read by a loop, but each operator makes the tree a level
   * deeper. So the tree is measured once it is whole, unless it has too few tokens to be too deep.
   */
  private static Expr withinDepthLimit(Tokens in, int start, Expr expr) {
    boolean mayBeTooDeep =
        !in.isInOperand() && in.position() - start > Tokens.MAX_EXPRESSION_DEPTH / 4;
    if (mayBeTooDeep && ExprTrees.depth(expr) > Tokens.MAX_EXPRESSION_DEPTH) {
      throw Tokens.tooDeep(in.since(start), Tokens.MAX_EXPRESSION_DEPTH);
    }
    return expr;
  }

  /** A term with its prefix operators and COLLATE. */
  public static Expr unary(Tokens in) {
    if (in.atAny("!", "NOT")) {
      return prefixed(in, Operator.NOT, ExpressionParser::unary);
    }
    if (in.atAny("-", "~")) {
      return prefixed(in, in.at("-") ? Operator.NEGATE : Operator.INVERT, ExpressionParser::unary);
    }
    int start = in.position();
    in.enterOperand();
    Expr value;
    if (in.accept("+")) {
      value = unary(in);
    } else if (in.accept("BINARY")) {
      value = Functions.cast(unary(in), new CastType("BINARY", null, false));
    } else {
      value = term(in);
    }
    while (in.accept("COLLATE")) {

      value = Operation.of(Operator.COLLATE, value, collation(in));
    }
    in.leaveOperand();
    return withinDepthLimit(in, start, value);
  }

  private static Expr collation(Tokens in) {
    Located<String> name = in.located(Tokens::nameOrString);
    Collation collation =
        Collation.require(name.value(), CharacterSet.UTF8MB4, in.flavor(), name.at());
    return new Keyword(
        collation.equals(Collation.BINARY) ? "`binary`" : collation.sql(in.flavor()));
  }

  private static Expr prefixed(Tokens in, Operator operator, Function<Tokens, Expr> operand) {
    in.next();
    in.enterOperand();
    Expr value = operand.apply(in);
    in.leaveOperand();
    return Operation.of(operator, value);
  }

  /** A literal, column, call or bracket. */
  public static Expr term(Tokens in) {
    Literal literal = LiteralParser.literal(in);
    if (literal != null) {
      return literal;
    }
    if (in.at("(") || in.at("ROW", "(")) {
      if (!in.accept("ROW") && atSubquery(in)) {
        return subquery(in);
      }
      Operation row = row(in);
      return row.operands().size() == 1 ? row.operands().get(0) : row;
    }
    if (in.accept("EXISTS")) {
      return Phrase.of(new Keyword("EXISTS"), subquery(in));
    }
    if (in.atAny("@", "@@")) {
      return variableOrAssignment(in);
    }
    Expr special = Functions.special(in);
    return special != null ? special : columnOrRoutineCall(in);
  }

  private static Expr variableOrAssignment(Tokens in) {
    Variable variable = variable(in);
    if (!in.accept(":=")) {
      return variable;
    }
    in.enterOperand();
    Expr value = expression(in);
    in.leaveOperand();
    return Phrase.of(variable, new Keyword(":="), value);
  }

  private static Expr columnOrRoutineCall(Tokens in) {
    if (!in.peek().isName() && !in.peek(1).is(".")) {
      throw in.expected("an expression");
    }
    List<String> names = new ArrayList<>();
    do {
      if (!in.peek().isWordOrName()) {
        throw in.expected("a name");
      }
      names.add(in.next().value());
    } while (in.accept("."));
    String last = names.remove(names.size() - 1);
    if (in.at("(")) {
      return new RoutineCall(
          new ObjectName(names.isEmpty() ? null : names.get(0), last),
          in.bracketedListOrNone(ExpressionParser::expression));
    }
    Expr column = new ColumnRef(List.copyOf(names), last);
    if (in.accept(JSON_ARROWS, "->")) {
      return Call.of("json_extract", column, innerTerm(in));
    }
    return in.accept(JSON_ARROWS, "->>")
        ? Call.of("json_unquote", Call.of("json_extract", column, innerTerm(in)))
        : column;
  }

  /** A term within another, such as the path after {@code ->}. */
  static Expr innerTerm(Tokens in) {
    in.enterOperand();
    Expr term = term(in);
    in.leaveOperand();
    return term;
  }

  /** A variable, without its scope unless that is global. */
  public static Variable variable(Tokens in) {
    boolean system = in.next().is("@@");
    StringBuilder name =
        new StringBuilder(in.at(TokenKind.NUMBER) ? in.next().value() : in.nameOrString());
    while (in.accept(".")) {
      name.append('.').append(in.nameOrString());
    }
    String folded = fold(name.toString());
    return new Variable(system, system ? folded.replaceFirst("^(session|local)\\.", "") : folded);
  }

  private static Operation row(Tokens in) {
    return new Operation(Operator.ROW, in.bracketedList(ExpressionParser::expression));
  }

  /** Whether the bracket ahead holds a query, and not an expression that starts with one. */
  private static boolean atSubquery(Tokens in) {
    if (!in.at("(")) {
      return false;
    }
    if (startsQuery(in, 1)) {
      return true;
    }
    int depth = 1;
    while (depth <= MAX_QUERY_BRACKETS && in.peek(depth).is("(")) {
      depth++;
    }
    if (!startsQuery(in, depth)) {
      return false;
    }
    int start = in.position();
    in.next();
    in.skipBalanced();
    boolean query = in.atAny("UNION", "EXCEPT", "INTERSECT", "ORDER", "LIMIT");
    in.moveTo(start);
    return query;
  }

  /** {@code VALUES(a)} is a function. */
  private static boolean startsQuery(Tokens in, int ahead) {
    return switch (in.peek(ahead).key()) {
      case "SELECT", "WITH", "TABLE" -> true;
      case "VALUES" -> !in.peek(ahead + 1).is("(") || !in.peek(ahead + 2).isName();
      default -> false;
    };
  }

  private static Subquery subquery(Tokens in) {
    int start = in.position();
    if (!in.at("(")) {
      throw in.expected("a query in brackets");
    }
    in.skipBalanced();
    return new Subquery(start + 1, in.position() - 1);
  }

  public static ObjectName objectName(Tokens in) {
    String first = in.name();
    return in.accept(".") ? new ObjectName(first, in.name()) : ObjectName.of(first);
  }
}
