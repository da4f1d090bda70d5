package dev.schemadiff.model.internal.query.syntax;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Windows;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.syntax.Tree.CommonTable;
import dev.schemadiff.model.internal.query.syntax.Tree.From;
import dev.schemadiff.model.internal.query.syntax.Tree.Item;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.query.syntax.Tree.Query;
import dev.schemadiff.model.internal.query.syntax.Tree.Row;
import dev.schemadiff.model.internal.query.syntax.Tree.Rows;
import dev.schemadiff.model.internal.query.syntax.Tree.Select;
import dev.schemadiff.model.internal.query.syntax.Tree.Term;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a query: its WITH, its terms, and the clauses at its end. */
final class QueryParser {
  private static final String[] SET_OPERATORS = {"UNION", "EXCEPT", "INTERSECT"};
  private static final String[] SELECT_OPTIONS = {
    "ALL",
    "DISTINCT",
    "DISTINCTROW",
    "HIGH_PRIORITY",
    "STRAIGHT_JOIN",
    "SQL_SMALL_RESULT",
    "SQL_BIG_RESULT",
    "SQL_BUFFER_RESULT",
    "SQL_CACHE",
    "SQL_NO_CACHE",
    "SQL_CALC_FOUND_ROWS"
  };

  private final Parsing parsing;
  private final Tokens in;

  QueryParser(Parsing parsing) {
    this.parsing = parsing;
    this.in = parsing.in;
  }

  /** Whether a query is ahead, in any number of brackets. */
  static boolean atQuery(Tokens in) {
    int ahead = 0;
    while (in.peek(ahead).is("(")) {
      ahead++;
    }
    return Set.of("SELECT", "WITH", "TABLE", "VALUES").contains(in.peek(ahead).key());
  }

  /** MySQL 5.7 takes EXCEPT for an alias, unless a query follows. */
  static boolean atSetOperator(Tokens in) {
    return in.at("UNION")
        || (in.atAny(SET_OPERATORS)
            && Set.of("SELECT", "(", "ALL", "DISTINCT", "TABLE", "VALUES")
                .contains(in.peek(1).key()));
  }

  Query query() {
    return query(with());
  }

  /** The query that follows its WITH clause. */
  Query query(List<CommonTable> with) {
    in.descend();
    Span at = in.span(in.peek());
    List<Term> terms = new ArrayList<>(List.of(term()));
    while (atSetOperator(in)) {
      if (!in.accept("UNION")) {
        parsing.require(Capability.EXCEPT_AND_INTERSECT, in.span(in.next()), null);
      }
      in.acceptAny("ALL", "DISTINCT", "DISTINCTROW");
      terms.add(term());
    }
    List<Value> orderBy = orderBy();
    boolean hasLimit = limit();
    intoAndLocks();
    in.ascend();
    return new Query(at, with, terms, orderBy, hasLimit);
  }

  List<CommonTable> with() {
    if (!parsing.accept(Capability.COMMON_TABLE_EXPRESSIONS, "WITH")) {
      return List.of();
    }
    boolean isRecursive = in.accept("RECURSIVE");
    Set<String> names = new HashSet<>();
    return in.commaList(
        unused -> {
          Span at = in.span(in.peek());
          String name = parsing.name();
          if (!names.add(name)) {
            parsing.mistakes.add(
                QueryMistake.unparsable(
                    at, 1066, "has two common table expressions named " + quote(name)));
          }
          List<String> columns = parsing.namesInBrackets();
          in.expect("AS");
          return new CommonTable(
              new Name(List.of(), name, at), isRecursive, columns, in.bracketed(inner -> query()));
        });
  }

  private Term term() {
    Span at = in.span(in.peek());
    if (in.at("(")) {
      return in.bracketed(inner -> query());
    }
    if (parsing.accept(Capability.TABLE_AND_VALUES_ROW, "TABLE")) {
      Item star = new Item(at, null, new Name(List.of(), "*", at), null);
      return new Select(
          at, false, List.of(star), From.of(parsing.table()), null, List.of(), null, List.of());
    }
    if (in.accept("VALUES")) {
      parsing.require(
          in.at("ROW") ? Capability.TABLE_AND_VALUES_ROW : Capability.VALUES_WITHOUT_ROW, at, null);
      return rows(at);
    }
    if (!in.accept("SELECT")) {
      throw in.expected("a query");
    }
    return select(at);
  }

  /** The rows after VALUES. */
  Rows rows(Span at) {
    return new Rows(
        at,
        in.commaList(
            unused -> {
              int start = in.position();
              in.accept("ROW");
              List<Value> values =
                  in.bracketedListOrNone(inner -> new ValueParser(parsing).valueOrDefault());
              return new Row(in.since(start), values);
            }));
  }

  private Select select(Span at) {
    boolean isDistinct = false;
    while (in.atAny(SELECT_OPTIONS)) {
      isDistinct |= in.next().key().startsWith("DISTINCT");
    }
    List<Item> items = items();
    into();
    From from =
        in.accept("FROM") && !in.accept("DUAL") ? new FromParser(parsing).from() : From.NOTHING;
    Value where = in.accept("WHERE") ? value() : null;
    List<Value> groupBy = in.accept("GROUP") ? groupBy() : List.of();
    Value having = in.accept("HAVING") ? value() : null;
    List<Value> windows =
        parsing.accept(Capability.WINDOW_FUNCTIONS, "WINDOW")
            ? in.commaList(unused -> window())
            : List.of();
    intoAndLocks();
    return new Select(at, isDistinct, items, from, where, groupBy, having, windows);
  }

  /** A select list. Only its first item can be a star without a table. */
  List<Item> items() {
    List<Item> items = in.commaList(unused -> item());
    for (Item item : items.subList(1, items.size())) {
      if (item.star() != null && item.star().qualifier().isEmpty()) {
        parsing.mistakes.add(
            QueryMistake.syntax(item.at(), "a `*` without a table must be first in the select list")
                .advising("name its table, as in t.*"));
      }
    }
    return items;
  }

  private Item item() {
    int start = in.position();
    if (in.accept("*")) {
      return new Item(in.since(start), null, new Name(List.of(), "*", in.since(start)), null);
    }
    int ahead = 0;
    while (in.peek(ahead).isWordOrName() && in.peek(ahead + 1).is(".")) {
      ahead += 2;
    }
    Name star = in.peek(ahead).is("*") ? parsing.qualifiedName() : null;
    Value value = star == null ? value() : null;
    String alias = alias();
    if (star != null && alias != null) {

      parsing.mistakes.add(QueryMistake.syntax(in.span(in.peek(-1)), "a `*` cannot have an alias"));
    }
    return new Item(in.since(start), value, star, alias);
  }

  private @Nullable String alias() {
    boolean announced = in.accept("AS");
    if (in.at(TokenKind.STRING)) {
      return in.string();
    }
    return announced || FromParser.atAlias(parsing) ? parsing.name() : null;
  }

  private List<Value> groupBy() {
    in.expect("BY");
    if (in.at("ROLLUP", "(") || in.at("CUBE", "(")) {
      in.next();
      return in.bracketedList(unused -> value());
    }
    List<Value> groups =
        in.commaList(
            unused -> {
              Value group = value();
              if (in.atAny("ASC", "DESC")) {
                parsing.require(
                    Capability.GROUP_BY_DIRECTION, in.span(in.next()), "sort with ORDER BY");
              }
              return group;
            });
    in.accept("WITH", "ROLLUP");
    return groups;
  }

  private Value window() {
    parsing.name();
    in.expect("AS");
    return new ValueParser(parsing).read(Windows::specification);
  }

  List<Value> orderBy() {
    if (!in.accept("ORDER")) {
      return List.of();
    }
    in.expect("BY");
    return in.commaList(
        unused -> {
          Value order = value();
          in.acceptAny("ASC", "DESC");
          return order;
        });
  }

  /** Reads LIMIT or its standard form, and returns whether there was one. */
  boolean limit() {
    int start = in.position();
    if (in.accept("LIMIT")) {
      count();
      if (in.acceptAny(",", "OFFSET")) {
        count();
      }
      return true;
    }
    if (in.accept("OFFSET")) {
      count();
      in.oneOf("ROW", "ROWS");
    }
    if (in.accept("FETCH", "FIRST") || in.accept("FETCH", "NEXT")) {
      fetchCount();
    }
    if (in.position() > start) {
      parsing.require(Capability.OFFSET_AND_FETCH, in.since(start), "use LIMIT");
    }
    return in.position() > start;
  }

  private void fetchCount() {
    if (!in.atAny("ROW", "ROWS")) {
      count();
    }
    in.oneOf("ROW", "ROWS");
    if (!in.accept("WITH", "TIES")) {
      in.expect("ONLY");
    }
  }

  /** LIMIT takes no expression and no user variable, but does take a variable of a program. */
  private void count() {
    if (parsing.isView || !parsing.atName()) {
      in.wholeNumber();
    } else {
      parsing.qualifiedName();
    }
  }

  private void intoAndLocks() {
    int start;
    do {
      start = in.position();
      into();
      lock();
    } while (in.position() > start);
  }

  private void into() {
    if (!in.at("INTO")) {
      return;
    }
    Span at = in.span(in.next());
    if (parsing.isView) {
      parsing.mistakes.add(QueryMistake.unparsable(at, 1350, "has INTO, which a view cannot have"));
    }
    if (in.at("OUTFILE") || (in.at("DUMPFILE") && in.peek(1).kind() == TokenKind.STRING)) {
      // The file's options are only words and literals.
      while (!in.atStatementEnd() && !in.atAny("FROM", ")")) {
        in.next();
      }
      return;
    }
    do {
      if (in.at("@")) {
        ExpressionParser.variable(in);
      } else if (in.at(TokenKind.STRING)) {
        in.next();
      } else {
        parsing.qualifiedName();
      }
    } while (in.accept(","));
  }

  private void lock() {
    boolean locks =
        in.accept("FOR", "UPDATE")
            || parsing.accept(Capability.FOR_SHARE, "FOR", "SHARE")
            || in.accept("LOCK", "IN", "SHARE", "MODE");
    if (locks && in.accept("OF")) {
      in.commaList(unused -> parsing.qualifiedName());
    }
    if (locks && in.accept("WAIT")) {
      in.next();
    } else if (locks && !in.accept("NOWAIT")) {
      in.accept("SKIP", "LOCKED");
    }
  }

  private Value value() {
    return new ValueParser(parsing).value();
  }
}
