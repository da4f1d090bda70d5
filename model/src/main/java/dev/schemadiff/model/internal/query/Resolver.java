package dev.schemadiff.model.internal.query;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.ImplicitConversions;
import dev.schemadiff.model.internal.expr.Meaning;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import net.sf.jsqlparser.parser.CCJSqlParserUtil;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.statement.select.ParenthesedSelect;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.Select;
import net.sf.jsqlparser.statement.select.SetOperationList;
import net.sf.jsqlparser.statement.select.WithItem;

/** Resolves the outer structure of a query: its CTEs, unions, brackets, ORDER BY and LIMIT. */
final class Resolver {
  private static final int MAX_DEPTH = 63;

  /**
   * A resolved query.
   *
   * @param mixed the character set of each column that meets one of another
   * @param spelledOut the edits that replace each star by its columns
   */
  record Result(
      Resolved query,
      Set<ObjectName> reads,
      Map<ColumnRef, Optional<CharacterSet>> mixed,
      List<QueryText.Edit> spelledOut) {}

  final Query.Bindings bindings;
  final Flavor flavor;
  final Set<ObjectName> reads = new LinkedHashSet<>();
  final List<QueryText.Edit> spelledOut = new ArrayList<>();
  final Map<Expr, CharacterSet> charsets = new HashMap<>();
  private final Tokens in;
  private int depth;

  /** How deep the expression being resolved is, together with those that hold its query. */
  int expressionDepth;

  private Resolver(SqlText text, Query.Bindings bindings) {
    this.in = text.tokens();
    this.flavor = in.flavor();
    this.bindings = bindings;
  }

  static Result resolve(SqlText text, List<String> columns, Query.Bindings bindings) {
    Resolver resolver = new Resolver(text, bindings);
    try {
      Resolved query =
          resolver.subquery(
              new Subquery(0, resolver.in.lexed().tokens().size() - 1), Frame.TOP, false);
      Function<ColumnRef, Optional<CharacterSet>> charsets =
          column -> Optional.ofNullable(resolver.charsets.get(column));
      Map<ColumnRef, Optional<CharacterSet>> mixed = new HashMap<>();
      ImplicitConversions.mixed(query.meaning(), charsets, resolver.in.flavor())
          .forEach(column -> mixed.put(column, charsets.apply(column)));
      return new Result(query.named(columns), resolver.reads, mixed, resolver.spelledOut);
    } catch (Refusal e) {
      throw new Unreadable("it has an expression that schemadiff cannot parse");
    }
  }

  /** Resolves a query in an expression; {@code exists} if only whether it has rows counts. */
  Resolved subquery(Subquery range, Frame frame, boolean exists) {
    in.moveTo(range.from());
    Skeleton skeleton = new Skeleton(in, range.to());
    Select select = parse(skeleton.text());
    if (exists && select instanceof PlainSelect plain && plain.getWithItemsList() == null) {
      return new SelectResolver(this, skeleton, plain, frame).resolve(true);
    }
    return query(skeleton, select, frame);
  }

  private static Select parse(String skeleton) {
    try {
      if (!skeleton.isBlank()
          && CCJSqlParserUtil.getNestingDepth(skeleton) <= MAX_DEPTH
          && CCJSqlParserUtil.newParser(skeleton).withAllowComplexParsing(false).Statement()
              instanceof Select select) {
        return select;
      }
    } catch (ParseException e) {
      throw new Unreadable("JSqlParser cannot read it");
    }
    throw new Unreadable("it is not a SELECT, or is nested too deeply");
  }

  Resolved query(Skeleton skeleton, Select select, Frame outer) {
    if (++depth > MAX_DEPTH) {
      throw new Unreadable("it is nested too deeply");
    }
    Frame frame = outer;
    List<Expr> parts = new ArrayList<>();
    for (WithItem<?> cte : requireNonNullElse(select.getWithItemsList(), List.<WithItem<?>>of())) {
      String name = skeleton.part(cte.getAliasName(), Skeleton.Name.class).name().name();
      List<String> columns =
          cte.getWithItemList() == null ? List.of() : names(skeleton, cte.getWithItemList());
      Select body = cte.getSelect().getSelect();
      boolean recursive = select.getWithItemsList().get(0).isRecursive();
      // A recursive CTE takes its columns from its first branch.
      Frame own =
          recursive && body instanceof SetOperationList union
              ? frame.withCte(
                  name, query(skeleton, union.getSelects().get(0), frame).named(columns))
              : frame;
      Resolved resolved = query(skeleton, body, own).named(columns);
      frame = frame.withCte(name, resolved);
      parts.add(Call.of("with", new Keyword(name), resolved.namedMeaning()));
    }
    Resolved body = body(skeleton, select, frame);
    depth--;
    if (parts.isEmpty()) {
      return body;
    }
    parts.add(body.meaning());
    return new Resolved(body.outputs(), new Phrase(parts), body.mergeable());
  }

  static List<String> names(Skeleton skeleton, List<?> placeholders) {
    return placeholders.stream()
        .map(placeholder -> skeleton.part(placeholder, Skeleton.Name.class).name().name())
        .toList();
  }

  private Resolved body(Skeleton skeleton, Select select, Frame frame) {
    if (select instanceof PlainSelect plain) {
      return new SelectResolver(this, skeleton, plain, frame).resolve(false);
    }
    if (select instanceof ParenthesedSelect bracket) {
      return sorted(skeleton, select, query(skeleton, bracket.getSelect(), frame));
    }
    if (!(select instanceof SetOperationList union)) {
      throw new Unreadable("it is not a SELECT");
    }
    List<Select> branches = union.getSelects();
    // ORDER BY and LIMIT after the last branch are the union's, wherever JSqlParser has put them.
    Select last = branches.get(branches.size() - 1);
    if (last.getOrderByElements() != null) {
      union.setOrderByElements(last.getOrderByElements());
      last.setOrderByElements(null);
    }
    if (last.getLimit() != null) {
      union.setLimit(last.getLimit());
      last.setLimit(null);
    }
    Resolved first = query(skeleton, branches.get(0), frame);
    // Brackets round the first branches change nothing, unless an INTERSECT, which binds tighter,
    // follows.
    boolean flat =
        first.meaning() instanceof Phrase inner
            && inner.parts().get(1) instanceof Keyword
            && union.getOperations().stream()
                .noneMatch(operation -> operation.toString().startsWith("INTERSECT"));
    List<Expr> parts =
        new ArrayList<>(flat ? first.meaning().children() : List.of(first.meaning()));
    for (int i = 1; i < branches.size(); i++) {
      parts.add(new Keyword(union.getOperation(i - 1).toString().replace(" DISTINCT", "").strip()));
      parts.add(query(skeleton, branches.get(i), frame).meaning());
    }
    List<Resolved.Output> outputs =
        first.outputs().stream()
            .map(output -> new Resolved.Output(output.field(), new Keyword("UNION"), null))
            .toList();
    return sorted(skeleton, select, new Resolved(outputs, new Phrase(parts), false));
  }

  /** Adds an ORDER BY and LIMIT that can name only the query's outputs. */
  private Resolved sorted(Skeleton skeleton, Select select, Resolved query) {
    List<Expr> parts = new ArrayList<>(List.of(query.meaning()));
    List<String> names = query.names().stream().map(Names::fold).toList();
    order(skeleton, select)
        .ifPresent(
            order ->
                parts.add(
                    Meaning.of(order, flavor)
                        .rewrite(
                            node -> {
                              if (node instanceof Subquery
                                  || (node instanceof ColumnRef column
                                      && !names.contains(column.name()))) {
                                throw new Unreadable("its ORDER BY names more than its columns");
                              }
                              return node instanceof ColumnRef column
                                  ? Literal.number(names.indexOf(column.name()) + 1)
                                  : node;
                            })));
    limit(skeleton, select).ifPresent(parts::add);
    return parts.size() == 1
        ? query
        : new Resolved(query.outputs(), new Call("sorted", parts), false);
  }

  static Optional<Expr> order(Skeleton skeleton, Select select) {
    return Optional.ofNullable(select.getOrderByElements())
        .map(elements -> skeleton.part(elements.get(0), Expr.class));
  }

  static Optional<Expr> limit(Skeleton skeleton, Select select) {
    return Optional.ofNullable(select.getLimit())
        .map(limit -> skeleton.part("x" + limit.getRowCount(), Expr.class));
  }
}
