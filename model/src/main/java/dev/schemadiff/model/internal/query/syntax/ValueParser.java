package dev.schemadiff.model.internal.query.syntax;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.query.syntax.Tree.Query;
import dev.schemadiff.model.internal.query.syntax.Tree.RoutineUse;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads one expression with {@link ExpressionParser}. It then finds where each name in it stands,
 * reads its subqueries, and refuses what that parser takes from any flavor.
 */
final class ValueParser {
  private final Parsing parsing;
  private final Tokens in;

  /** The positions of the words and names in the expression, by {@link #keyAt}. */
  private final Map<String, Deque<Integer>> places = new HashMap<>();

  ValueParser(Parsing parsing) {
    this.parsing = parsing;
    this.in = parsing.in;
  }

  Value value() {
    return read(ExpressionParser::expression);
  }

  /** A value in a stored program that is no part of a query, and so can read no column. */
  Value outsideQuery() {
    Value value = valueOrDefault();
    for (Name name : value.columns()) {
      boolean isUndeclared =
          name.qualifier().isEmpty() && !parsing.variables.contains(fold(name.name()));
      if (isUndeclared && in.flavor().has(Capability.RESOLVES_VARIABLES_AT_CREATION)) {
        parsing.mistakes.add(
            QueryMistake.unparsable(
                    name.at(),
                    1327,
                    "uses " + quote(name.name()) + ", which is no declared variable")
                .suggesting(name.name(), parsing.variables));
      }
    }
    return value;
  }

  /** A value to store, which may be DEFAULT, and on MariaDB also IGNORE. */
  Value valueOrDefault() {
    return in.atAny("DEFAULT", "IGNORE") && !in.peek(1).is("(")
        ? read(tokens -> new Expr.Keyword(tokens.next().key()))
        : value();
  }

  Value read(Function<Tokens, Expr> grammar) {
    int start = in.position();
    Expr tree = grammar.apply(in);
    int end = in.position();
    Span at = in.since(start);
    Map<Expr, Query> subqueries = new LinkedHashMap<>();
    in.moveTo(start);
    for (Expr.Subquery subquery : inOrder(tree.all(Expr.Subquery.class))) {
      notePlacesUpTo(subquery.from());
      subqueries.put(subquery, new QueryParser(parsing).query());
      if (in.position() != subquery.to()) {
        throw in.expected("`)`");
      }
    }
    notePlacesUpTo(end);
    List<Name> columns = new ArrayList<>();
    for (Expr node : tree.all(Expr.class)) {
      if (node instanceof Expr.ColumnRef column) {
        column(column, at).ifPresent(columns::add);
      } else if (node instanceof Expr.Call call) {
        // The tree has CONVERT(a, CHAR) as a cast.
        take(call.name() + "(")
            .or(() -> call.name().equals("cast") ? take("convert(") : Optional.empty())
            .ifPresent(place -> new CallChecks(parsing, place).check(call));
      } else if (node instanceof Expr.RoutineCall call) {
        routineCall(call, at);
      }
    }
    return new Value(at, tree, columns, subqueries);
  }

  private static List<Expr.Subquery> inOrder(List<Expr.Subquery> subqueries) {
    return subqueries.stream().sorted(Comparator.comparingInt(Expr.Subquery::from)).toList();
  }

  private void notePlacesUpTo(int end) {
    for (; in.position() < end; in.next()) {
      boolean isVariable = in.peek(-1).is("@") || in.peek(-1).is("@@");
      if (in.peek().isWordOrName() && !in.peek(1).is(".") && !isVariable) {
        places.computeIfAbsent(keyAt(), unused -> new ArrayDeque<>()).add(in.position());
      }
      if (parsing.isView && in.atAny("@", "@@")) {
        parsing.mistakes.add(
            QueryMistake.unparsable(
                    new Span(in.lexed().batch(), in.peek().start(), in.peek(1).end()),
                    1351,
                    "uses a variable, which a view cannot do")
                .advising("a view can call a stored function that reads the variable"));
      }
      if (in.at(")", "OVER")) {
        parsing.require(Capability.WINDOW_FUNCTIONS, in.span(in.peek(1)), null);
      }
    }
  }

  /** The name ahead in lower case, with its qualifier, and with the bracket of a call. */
  private String keyAt() {
    String qualifier = in.peek(-1).is(".") ? in.peek(-2).value() + "." : "";
    return fold(qualifier + in.peek().value()) + (in.peek(1).is("(") ? "(" : "");
  }

  /** The next place of a name. A call that the parser has made of other syntax has none. */
  private Optional<Integer> take(String key) {
    return Optional.ofNullable(places.get(key)).map(Deque::poll);
  }

  private Token token(int position) {
    return in.lexed().tokens().get(position);
  }

  private Optional<Name> column(Expr.ColumnRef column, Span whole) {
    List<String> qualifier = column.qualifier();
    String key =
        fold(
            (qualifier.isEmpty() ? "" : qualifier.get(qualifier.size() - 1) + ".") + column.name());
    Optional<Integer> place = take(key);
    if (place.isEmpty()) {
      return Optional.of(new Name(qualifier, column.name(), whole));
    }
    Token last = token(place.get());
    Span at =
        new Span(whole.batch(), token(place.get() - 2 * qualifier.size()).start(), last.end());
    if (!qualifier.isEmpty() || !parsing.isReserved(last)) {
      return Optional.of(new Name(qualifier, column.name(), at));
    }
    // ROWS may be both a keyword and a quoted column here. CURRENT_ROLE is a function.
    boolean isOnlyUse = requireNonNull(places.get(key)).isEmpty();
    if (isOnlyUse && !last.is("CURRENT_ROLE")) {
      parsing.mistakes.add(
          QueryMistake.syntax(at, quote(last.value()) + " is a reserved word in " + in.flavor())
              .advising("put the name in backticks"));
    }
    return Optional.empty();
  }

  private void routineCall(Expr.RoutineCall call, Span whole) {
    ObjectName name = call.name();
    String key = fold((name.database() == null ? "" : name.database() + ".") + name.name()) + "(";
    Span at = take(key).map(place -> in.span(token(place))).orElse(whole);
    if (name.database() != null || !BuiltInFunctions.has(in.flavor(), name.name())) {
      parsing.routines.add(new RoutineUse(at, name, false, call.arguments().size()));
    }
  }
}
