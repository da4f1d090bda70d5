package dev.schemadiff.model.internal.query.syntax;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.syntax.Tree.Derived;
import dev.schemadiff.model.internal.query.syntax.Tree.From;
import dev.schemadiff.model.internal.query.syntax.Tree.Join;
import dev.schemadiff.model.internal.query.syntax.Tree.JsonTable;
import dev.schemadiff.model.internal.query.syntax.Tree.Query;
import dev.schemadiff.model.internal.query.syntax.Tree.Source;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the tables and joins of a FROM clause, an UPDATE or a DELETE. */
final class FromParser {
  /** No server nests queries deeper than this. */
  private static final int MAX_BRACKETS = 63;

  private final Parsing parsing;
  private final Tokens in;
  private final Set<String> aliases = new HashSet<>();

  FromParser(Parsing parsing) {
    this.parsing = parsing;
    this.in = parsing.in;
  }

  /**
   * Whether an alias without AS is ahead, rather than a clause that starts with an unreserved word.
   */
  static boolean atAlias(Parsing parsing) {
    Tokens in = parsing.in;
    boolean atWindow = in.at("WINDOW") && in.peek(2).is("AS");
    boolean atOffset = in.at("OFFSET") && in.peek(1).kind() == TokenKind.NUMBER;
    boolean atClause = atWindow || atOffset || QueryParser.atSetOperator(in);
    return parsing.atName() && !atClause;
  }

  From from() {
    in.descend();
    List<Join> joins = new ArrayList<>();
    boolean isNested = false;
    do {
      isNested |= joinedTables(joins);
    } while (in.accept(","));
    in.ascend();
    return new From(joins, isNested);
  }

  /**
   * Reads the joins up to the next comma, and returns whether they nest. A condition belongs to the
   * last join that has none yet: {@code a LEFT JOIN b JOIN c ON b.x = c.x ON a.x = b.x}.
   */
  private boolean joinedTables(List<Join> joins) {
    joins.add(new Join(Tree.JoinKind.COMMA, source(), List.of(), List.of()));
    Deque<Tree.JoinKind> waiting = new ArrayDeque<>();
    boolean isNested = false;
    for (Tree.JoinKind kind = joinKind(); kind != null; kind = joinKind()) {
      Join join = new Join(kind, source(), new ArrayList<>(), new ArrayList<>());
      boolean followsOpenJoin = !waiting.isEmpty();
      if (kind != Tree.JoinKind.NATURAL) {
        waiting.push(kind);
      }
      int conditions = 0;
      while (!waiting.isEmpty() && condition(join)) {
        waiting.pop();
        conditions++;
      }
      boolean mergesColumns = kind == Tree.JoinKind.NATURAL || !join.using().isEmpty();
      isNested |= followsOpenJoin && (mergesColumns || conditions > 1);
      joins.add(join);
    }
    if (waiting.contains(Tree.JoinKind.OUTER)) {
      throw in.expected("the ON or USING of an outer join");
    }
    return isNested;
  }

  private Tree.@Nullable JoinKind joinKind() {
    if (in.accept("STRAIGHT_JOIN")) {
      return Tree.JoinKind.INNER;
    }
    if (!in.atAny("NATURAL", "LEFT", "RIGHT", "INNER", "CROSS", "JOIN")) {
      return null;
    }
    boolean isNatural = in.accept("NATURAL");
    boolean isOuter = in.acceptAny("LEFT", "RIGHT");
    if (isOuter) {
      in.accept("OUTER");
    } else {
      in.acceptAny("INNER", "CROSS");
    }
    in.expect("JOIN");
    return isNatural ? Tree.JoinKind.NATURAL : isOuter ? Tree.JoinKind.OUTER : Tree.JoinKind.INNER;
  }

  /** Adds the ON or USING that is ahead to the join, and returns whether there was one. */
  private boolean condition(Join join) {
    if (in.accept("USING")) {
      return join.using().addAll(in.bracketedList(unused -> parsing.qualifiedName()));
    }
    return !in.at("ON", "DUPLICATE", "KEY")
        && in.accept("ON")
        && join.on().add(new ValueParser(parsing).value());
  }

  private Source source() {
    if (in.at("LATERAL", "(")) {
      parsing.accept(Capability.LATERAL, "LATERAL");
      return derived(true);
    }
    if (in.at("(")) {
      return atDerived() ? derived(false) : in.bracketed(unused -> from());
    }
    return in.at("JSON_TABLE", "(") ? jsonTable() : table();
  }

  /** Tells {@code ((SELECT 1) UNION SELECT 2)} from the join {@code ((SELECT 1) a, b)}. */
  private boolean atDerived() {
    int start = in.position();
    boolean isQuery = QueryParser.atQuery(in);
    for (int depth = 1; isQuery && depth <= MAX_BRACKETS && in.peek(depth).is("("); depth++) {
      in.moveTo(start + depth);
      in.skipBalanced();
      isQuery = in.atAny(")", "ORDER", "LIMIT", "OFFSET", "FETCH") || QueryParser.atSetOperator(in);
      in.moveTo(start);
    }
    return isQuery;
  }

  private Derived derived(boolean isLateral) {
    Span at = in.span(in.peek());
    Query query = in.bracketed(unused -> new QueryParser(parsing).query());
    systemTime();
    String alias = requiredAlias(at, "a derived table");
    int start = in.position();
    List<String> columns = parsing.namesInBrackets();
    if (!columns.isEmpty()) {
      parsing.require(Capability.DERIVED_COLUMN_LISTS, start);
    }
    return new Derived(query, alias, columns, isLateral);
  }

  private JsonTable jsonTable() {
    Span at = in.span(in.peek());
    parsing.accept(Capability.JSON_TABLE, "JSON_TABLE");
    in.expect("(");
    Value document = new ValueParser(parsing).value();
    List<String> columns = new ArrayList<>();
    jsonColumns(columns);
    in.expect(")");
    return new JsonTable(document, requiredAlias(at, "a JSON_TABLE"), columns);
  }

  /** Adds the names in the next COLUMNS clause. Their types and paths are passed over. */
  private void jsonColumns(List<String> columns) {
    in.descend();
    skipUntil("COLUMNS");
    in.expect("COLUMNS", "(");
    do {
      if (in.at("NESTED", "PATH") || (in.at("NESTED") && in.peek(1).kind() == TokenKind.STRING)) {
        jsonColumns(columns);
      } else {
        columns.add(parsing.name());
        skipUntil(",");
      }
    } while (in.accept(","));
    in.expect(")");
    in.ascend();
  }

  private void skipUntil(String word) {
    while (!in.atStatementEnd() && !in.atAny(word, ")")) {
      in.skipBalanced();
    }
  }

  /** A table with its partitions, alias and index hints. */
  TableRef table() {
    TableRef table = parsing.table();
    partitions();
    systemTime();
    String alias = alias();
    if (alias == null) {
      claim(table.name().name(), table.name().toString(), table.at());
    } else {
      claim(alias, new ObjectName(table.name().database(), alias).toString(), in.span(in.peek(-1)));
    }
    // A DELETE has its partitions after the alias.
    partitions();
    while (in.acceptAny("USE", "FORCE", "IGNORE")) {
      indexHint();
    }
    return new TableRef(table.at(), table.name(), alias);
  }

  private void partitions() {
    if (in.accept("PARTITION")) {
      in.bracketedList(unused -> parsing.name());
    }
  }

  private void indexHint() {
    in.oneOf("INDEX", "KEY");
    if (in.accept("FOR") && !in.oneOf("JOIN", "ORDER", "GROUP").equals("JOIN")) {
      in.expect("BY");
    }
    in.bracketedListOrNone(Tokens::nameOrString);
  }

  private void systemTime() {
    if (!parsing.accept(Capability.SYSTEM_VERSIONING, "FOR", "SYSTEM_TIME") || in.accept("ALL")) {
      return;
    }
    if (!in.accept("AS", "OF")) {
      boolean isBetween = in.oneOf("BETWEEN", "FROM").equals("BETWEEN");
      pointInHistory();
      in.expect(isBetween ? "AND" : "TO");
    }
    pointInHistory();
  }

  private void pointInHistory() {
    in.acceptAny("TIMESTAMP", "TRANSACTION");
    ExpressionParser.arithmetic(in);
  }

  /** Older servers also take {@code FROM t = x}. */
  private @Nullable String alias() {
    return in.acceptAny("AS", "=") || atAlias(parsing) ? parsing.name() : null;
  }

  private String requiredAlias(Span at, String what) {
    String alias = alias();
    if (alias == null) {
      parsing.mistakes.add(
          QueryMistake.unparsable(at, 1248, "has " + what + " without an alias")
              .advising("name it after its closing bracket, as in (...) AS d"));
      return "";
    }
    claim(alias, "derived " + alias, in.span(in.peek(-1)));
    return alias;
  }

  /**
   * Tables of different databases may go by one name, so {@code key} has the database too. CREATE
   * VIEW overlooks a clash with the first table of a query.
   */
  private void claim(String alias, String key, Span at) {
    if (!aliases.add(key)) {
      parsing.mistakes.add(
          QueryMistake.unparsable(at, 1066, "reads two tables under the name " + quote(alias))
              .advising("give each its own alias")
              .certainIf(!parsing.isView));
    }
  }
}
