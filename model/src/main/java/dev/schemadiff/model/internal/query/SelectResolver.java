package dev.schemadiff.model.internal.query;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Meaning;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import net.sf.jsqlparser.statement.select.PlainSelect;

/**
 * Resolves one SELECT. Aliases and positions in its later clauses are replaced by what they stand
 * for.
 */
final class SelectResolver {
  private static final int MAX_NAME_LENGTH = 64;

  private final Resolver resolver;
  private final Skeleton skeleton;
  private final PlainSelect select;
  private final Skeleton.Head head;
  private final FromResolver.From from;
  private final ExpressionResolver expressions;
  private final List<Resolved.Output> outputs = new ArrayList<>();

  SelectResolver(Resolver resolver, Skeleton skeleton, PlainSelect select, Frame outer) {
    this.resolver = resolver;
    this.skeleton = skeleton;
    this.select = select;
    head = skeleton.part(select.getSelectItems().get(0), Skeleton.Head.class);
    from =
        new FromResolver(resolver, skeleton, outer)
            .resolve(select.getFromItem(), select.getJoins());
    expressions = new ExpressionResolver(resolver, outer.inside(from.scope()), head.windows());
  }

  /** Under EXISTS the server writes 1 for the columns, and MariaDB adds LIMIT 1. */
  Resolved resolve(boolean exists) {
    head.items().forEach(this::addOutputs);
    List<Expr> items = outputs.stream().map(Resolved.Output::meaning).toList();
    boolean aggregates = items.stream().anyMatch(ExpressionResolver::aggregates);
    List<Expr> parts =
        new ArrayList<>(
            List.of(
                new Keyword(String.join(" ", head.options())),
                new Operation(Operator.LIST, exists && !aggregates ? List.of() : items),
                from.meaning()));
    if (select.getWhere() != null) {
      parts.add(Call.of("where", expressions.filter(skeleton.part(select.getWhere(), Expr.class))));
    }
    Expr groups =
        select.getGroupBy() == null
            ? null
            : sortList(
                skeleton.part(select.getGroupBy().getGroupByExpressionList(), Expr.class), false);
    if (groups != null) {
      parts.add(Call.of("group by", groups));
    }
    if (select.getHaving() != null) {
      List<ColumnRef> grouped = groups == null ? List.of() : groups.all(ColumnRef.class);
      Expr having =
          expressions.resolve(
              skeleton.part(select.getHaving(), Expr.class),
              outputs,
              column -> grouped.contains(column.meaning()));
      parts.add(Call.of("having", Meaning.condition(having)));
    }
    Resolver.order(skeleton, select)
        .ifPresent(order -> parts.add(Call.of("order by", sortList(order, true))));
    Resolver.limit(skeleton, select)
        .filter(limit -> !(exists && limit.equals(new Keyword("LIMIT 0,1"))))
        .ifPresent(parts::add);
    boolean groupsRows = aggregates || groups != null || select.getHaving() != null;
    boolean mergeable = !groupsRows && passesRowsOn(items) && !from.members().isEmpty();
    return new Resolved(List.copyOf(outputs), new Call("select", parts), mergeable);
  }

  /** Whether the query has no LIMIT, DISTINCT or window function. */
  private boolean passesRowsOn(List<Expr> items) {
    return select.getLimit() == null
        && !head.options().contains("DISTINCT")
        && items.stream().noneMatch(item -> item.all(Keyword.class).contains(new Keyword("OVER")));
  }

  private void addOutputs(Skeleton.Item item) {
    Expr expr = item.expr();
    if (expr == null) {
      addStar(item);
      return;
    }
    Resolved.Output output = expressions.output(expr);
    outputs.add(
        output.named(item.alias() != null ? item.alias() : generatedName(expr, item.written())));
  }

  private void addStar(Skeleton.Item star) {
    String table = star.starTable();
    List<Resolved.Output> columns =
        table == null
            ? from.scope().columns()
            : from.scope()
                .tables()
                .get(resolver.bindings.names().ignoreCase() ? fold(table) : table);
    if (columns == null) {
      throw new Unreadable("it has no table " + quote(String.valueOf(table)));
    }
    StringJoiner text = new StringJoiner(", ");
    for (Resolved.Output column : columns) {
      if (column.field().visible()) {
        outputs.add(column);
        text.add(
            quote(((ColumnRef) column.meaning()).qualifier().get(1)) + "." + quote(column.name()));
      }
    }
    resolver.spelledOut.add(
        new QueryText.Edit(star.written().start(), star.written().end(), text.toString()));
  }

  /** As in {@code ORDER BY 2}. */
  private boolean isPosition(Literal number) {
    return number.kind() == LiteralKind.NUMBER
        && number.value().matches("[1-9]\\d{0,3}")
        && Integer.parseInt(number.value()) <= outputs.size();
  }

  /** An item without an alias is named by its text. */
  private String generatedName(Expr expr, Span written) {
    if (expr instanceof ColumnRef column) {
      return column.name();
    }
    String name = written.batch().text().substring(written.start(), written.end());
    if (expr instanceof Literal literal
        && (literal.kind() == LiteralKind.STRING || literal.equals(Literal.NULL))) {
      name = literal.value().stripLeading();
    }
    return name.isEmpty() || name.endsWith(" ") || name.length() > MAX_NAME_LENGTH
        ? "Name_exp_" + (outputs.size() + 1)
        : name;
  }

  /** Resolves GROUP BY or ORDER BY. In ORDER BY, a bare name is an output before it is a column. */
  private Expr sortList(Expr item, boolean outputsFirst) {
    if (item instanceof Operation list && list.operator() == Operator.LIST) {
      return list.withChildren(
          list.operands().stream().map(operand -> sortList(operand, outputsFirst)).toList());
    }
    if (item instanceof Phrase phrase
        && phrase.parts().size() == 2
        && phrase.parts().get(1) instanceof Keyword suffix) {
      return Phrase.of(sortList(phrase.parts().get(0), outputsFirst), suffix);
    }
    if (item instanceof Literal number && isPosition(number)) {
      return outputs.get(Integer.parseInt(number.value()) - 1).meaning();
    }
    return expressions.resolve(
        item, outputs, column -> !(outputsFirst && item instanceof ColumnRef));
  }
}
