package dev.schemadiff.model.internal.query;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Windows;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A query with a placeholder for each expression and name, for JSqlParser to read. JSqlParser
 * groups some operators unlike MySQL and rejects much of what servers print, so it is shown no
 * expression:
 *
 * <pre>
 * SELECT a + 1 FROM t JOIN u USING (id) WHERE b &gt; 0
 * SELECT x0 FROM x1 JOIN x2 USING (x3) WHERE x4
 * </pre>
 */
final class Skeleton {
  private static final Set<String> SELECT_OPTIONS =
      Set.of(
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
          "SQL_CALC_FOUND_ROWS");
  private static final Set<String> STRUCTURE =
      Set.of(
          "(",
          ")",
          ",",
          "FROM",
          "AS",
          "WITH",
          "RECURSIVE",
          "UNION",
          "EXCEPT",
          "INTERSECT",
          "ALL",
          "DISTINCT",
          "JOIN",
          "LEFT",
          "RIGHT",
          "NATURAL",
          "STRAIGHT_JOIN",
          "USING");
  private static final Set<String> NOT_AN_ALIAS = Set.of("WINDOW", "EXCEPT", "INTERSECT", "OFFSET");

  /**
   * An item of a select list: an expression, or a star if that is null.
   *
   * @param written the item's text without its alias
   */
  record Item(
      @Nullable Expr expr, @Nullable String starTable, @Nullable String alias, Span written) {}

  /** The part of a SELECT that holds no tables. */
  record Head(Set<String> options, List<Item> items, Map<Expr, Expr> windows) {}

  /** A table or alias, with the index hints or partitions that follow it. */
  record Name(ObjectName name, List<Expr> hints) {}

  private final Tokens in;
  private final int end;
  private final StringJoiner text = new StringJoiner(" ");
  private final List<Object> parts = new ArrayList<>();
  private final Map<Integer, Head> headAtDepth = new HashMap<>();
  private List<Expr> hints = new ArrayList<>();
  private int depth;

  /** Reads from where {@code in} stands up to the token at {@code end}. */
  Skeleton(Tokens in, int end) {
    this.in = in;
    this.end = end;
    while (in.position() < end) {
      step();
    }
  }

  String text() {
    return text.toString();
  }

  /** What a placeholder stands for. */
  <T> T part(Object placeholder, Class<T> type) {
    String name = placeholder.toString();
    Object part = name.matches("x\\d+") ? parts.get(Integer.parseInt(name.substring(1))) : name;
    if (!type.isInstance(part)) {
      throw new Unreadable("its structure is not one that schemadiff knows");
    }
    return type.cast(part);
  }

  /** Writes a keyword and a new placeholder, {@code x0}, {@code x1} and so on, for {@code part}. */
  private void hold(String keyword, Object part) {
    text.add(keyword + " x" + parts.size());
    parts.add(part);
  }

  /** Reads one clause, or one part of a FROM clause. */
  private void step() {
    if (in.accept("SELECT")) {
      head();
    } else if (in.atAny("ON", "WHERE", "HAVING")) {
      hold(in.next().key(), ExpressionParser.expression(in));
    } else if (in.accept("GROUP", "BY")) {
      hold("GROUP BY", groupBy());
    } else if (in.accept("ORDER", "BY")) {
      hold("ORDER BY", Windows.orderList(in));
    } else if (in.accept("LIMIT")) {
      limit();
    } else if (in.at("WINDOW") && in.peek(2).is("AS")) {
      windows();
    } else {
      tablePart();
    }
  }

  private Expr groupBy() {
    if (in.accept("ROLLUP", "(")) {
      Expr list = Windows.orderList(in);
      in.expect(")");
      return Phrase.of(list, new Keyword("WITH ROLLUP"));
    }
    Expr list = Windows.orderList(in);
    return in.accept("WITH", "ROLLUP") ? Phrase.of(list, new Keyword("WITH ROLLUP")) : list;
  }

  /** Reads a table, an alias, an index hint, or a word that joins tables or queries. */
  private void tablePart() {
    if (in.atAny("USE", "FORCE", "IGNORE", "PARTITION") || in.at("FOR", "SYSTEM_TIME")) {
      hint();
    } else if (in.accept("FROM", "DUAL") || in.acceptAny("INNER", "CROSS", "OUTER")) {
      return;
    } else if (STRUCTURE.contains(in.peek().key())) {
      depth += in.at("(") ? 1 : in.at(")") ? -1 : 0;
      text.add(in.next().key());
    } else if (in.peek().isName() && !in.atAny("LATERAL", "JSON_TABLE")) {
      // A table's hints may follow its alias, or stand between the two.
      hints = new ArrayList<>();
      ObjectName first = ObjectName.of(in.next().value());
      hold(
          "",
          new Name(
              in.accept(".") ? new ObjectName(first.name(), in.next().value()) : first, hints));
    } else {
      throw new Unreadable("it uses " + quote(in.peek().value()));
    }
  }

  private void head() {
    Set<String> options = new TreeSet<>();
    while (SELECT_OPTIONS.contains(in.peek().key())) {
      options.add(in.next().key().replace("DISTINCTROW", "DISTINCT"));
    }
    options.remove("ALL");
    Head head = new Head(options, in.commaList(unused -> item()), new HashMap<>());
    headAtDepth.put(depth, head);
    hold("SELECT", head);
  }

  private Item item() {
    int start = in.position();
    int ahead = 0;
    while (in.peek(ahead).isWordOrName() && in.peek(ahead + 1).is(".")) {
      ahead += 2;
    }
    if (in.peek(ahead).is("*")) {
      String table = ahead == 0 ? null : in.peek(ahead - 2).value();
      in.moveTo(start + ahead + 1);
      return new Item(null, table, null, in.since(start));
    }
    Expr expr = ExpressionParser.expression(in);
    Span written = in.since(start);
    boolean aliased = in.position() < end && (in.accept("AS") || atAlias());
    return new Item(expr, null, aliased ? in.nameOrString() : null, written);
  }

  private boolean atAlias() {
    return in.at(TokenKind.STRING)
        || (in.peek().isName() && !NOT_AN_ALIAS.contains(in.peek().key()));
  }

  private void limit() {
    BigInteger first = in.wholeNumber();
    boolean comma = in.accept(",");
    BigInteger second = comma || in.accept("OFFSET") ? in.wholeNumber() : BigInteger.ZERO;
    text.add("LIMIT " + parts.size());
    parts.add(new Keyword("LIMIT " + (comma ? first + "," + second : second + "," + first)));
  }

  private void windows() {
    in.next();
    do {
      Expr name = Windows.name(in);
      in.expect("AS");
      Head head = headAtDepth.get(depth);
      if (head == null) {
        throw in.expected("SELECT");
      }
      head.windows().put(name, Windows.specification(in));
    } while (in.accept(","));
  }

  private void hint() {
    if (in.accept("FOR", "SYSTEM_TIME", "ALL")) {
      hints.add(new Keyword("FOR SYSTEM_TIME ALL"));
      return;
    }
    if (in.at("FOR")) {
      throw new Unreadable("it uses FOR SYSTEM_TIME");
    }
    int start = in.position();
    while (!in.at("(")) {
      in.next();
    }
    in.skipBalanced();
    hints.add(
        new Keyword(
            in.textSince(start).tokenList().stream()
                .map(token -> token.is("KEY") ? "index" : fold(token.value()))
                .collect(joining(" "))));
  }
}
