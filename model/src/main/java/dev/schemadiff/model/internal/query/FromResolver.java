package dev.schemadiff.model.internal.query;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.jsqlparser.expression.Alias;
import net.sf.jsqlparser.statement.select.FromItem;
import net.sf.jsqlparser.statement.select.Join;
import net.sf.jsqlparser.statement.select.ParenthesedFromItem;
import net.sf.jsqlparser.statement.select.ParenthesedSelect;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a FROM clause. The server turns RIGHT joins round and writes USING and NATURAL as ON,
 * and so does this.
 */
final class FromResolver {
  /**
   * Tables joined to each other. Inner joins are flat, as their grouping has no effect.
   *
   * @param members each a table or an outer join
   */
  record From(Scope scope, List<Expr> members, List<Expr> conditions) {
    static final From NOTHING = new From(Scope.EMPTY, List.of(), List.of());

    Expr meaning() {
      return Call.of(
          "from", new Operation(Operator.LIST, members), new Operation(Operator.LIST, conditions));
    }
  }

  /** No server joins more (error 1116). */
  private static final int MAX_TABLES = 61;

  private final Resolver resolver;
  private final Skeleton skeleton;
  private final Frame frame;

  FromResolver(Resolver resolver, Skeleton skeleton, Frame frame) {
    this.resolver = resolver;
    this.skeleton = skeleton;
    this.frame = frame;
  }

  From resolve(@Nullable FromItem first, @Nullable List<Join> joins) {
    if (first == null) {
      return From.NOTHING;
    }
    if (joins != null && joins.size() >= MAX_TABLES) {
      throw new Unreadable("it joins more than " + MAX_TABLES + " tables");
    }
    // A comma binds less tightly than JOIN.
    From beforeComma = From.NOTHING;
    From current = item(first);
    for (Join join : requireNonNullElse(joins, List.<Join>of())) {
      if (join.isSimple()) {
        beforeComma = inner(beforeComma, current, List.of(), List.of());
        current = item(join.getFromItem());
      } else {
        current = join(current, item(join.getFromItem()), join);
      }
    }
    return inner(beforeComma, current, List.of(), List.of());
  }

  private From join(From written, From added, Join join) {
    From left = join.isRight() ? added : written;
    From right = join.isRight() ? written : added;
    List<String> shared =
        join.isNatural()
            ? left.scope().columns().stream()
                .filter(column -> column.field().visible())
                .map(Resolved.Output::name)
                .filter(
                    name ->
                        right
                            .scope()
                            .find(new ColumnRef(List.of(), name))
                            .filter(column -> column.field().visible())
                            .isPresent())
                .toList()
            : Resolver.names(skeleton, requireNonNullElse(join.getUsingColumns(), List.of()));
    List<Expr> conditions = new ArrayList<>();
    for (Resolved.Output column : left.scope().columns()) {
      if (Names.contains(shared, column.name())) {
        conditions.add(
            Operation.of(
                Operator.EQUAL, column.meaning(), right.scope().require(column.name()).meaning()));
      }
    }
    if (conditions.size() != shared.size() || join.getOnExpressions().size() > 1) {
      throw new Unreadable("one of its joins cannot be resolved");
    }
    Scope visible = written.scope().join(added.scope(), List.of());
    for (Object on : join.getOnExpressions()) {
      conditions.addAll(
          new ExpressionResolver(resolver, frame.inside(visible), Map.of())
              .filter(skeleton.part(on, Expr.class))
              .children());
    }
    conditions.replaceAll(FromResolver::orderOperands);
    conditions.remove(Literal.number(1));
    conditions.sort(Comparator.comparing(Object::toString));
    if (join.isStraight()) {
      conditions.add(new Keyword("STRAIGHT_JOIN"));
    }
    if (!join.isLeft() && !join.isRight()) {
      return inner(left, right, shared, conditions);
    }
    Scope scope =
        join.isRight() && shared.isEmpty() && !join.isNatural()
            ? written.scope().optional().join(added.scope(), shared)
            : left.scope().join(right.scope().optional(), shared);
    return new From(
        scope,
        List.of(
            Call.of(
                "left join",
                left.meaning(),
                right.meaning(),
                new Operation(Operator.LIST, conditions))),
        List.of());
  }

  /** Servers differ in which side, and which column, of USING they write first. */
  private static Expr orderOperands(Expr condition) {
    if (condition instanceof Operation equal
        && equal.operator() == Operator.EQUAL
        && equal.operands().stream().allMatch(ColumnRef.class::isInstance)) {
      return equal.withChildren(
          equal.operands().stream().sorted(Comparator.comparing(ExprPrinter::print)).toList());
    }
    return condition;
  }

  private static From inner(From left, From right, List<String> shared, List<Expr> conditions) {
    return new From(
        left.scope().join(right.scope(), shared),
        Stream.concat(left.members().stream(), right.members().stream()).toList(),
        Stream.of(left.conditions(), right.conditions(), conditions)
            .flatMap(List::stream)
            .toList());
  }

  private From item(FromItem item) {
    Alias alias = item.getAlias();
    Skeleton.Name aliasName =
        alias == null ? null : skeleton.part(alias.getName(), Skeleton.Name.class);
    if (item instanceof ParenthesedFromItem bracket && alias == null) {
      return resolve(bracket.getFromItem(), bracket.getJoins());
    }
    if (item instanceof ParenthesedSelect derived && alias != null && aliasName != null) {
      List<String> columns =
          alias.getAliasColumns() == null
              ? List.of()
              : Resolver.names(
                  skeleton, alias.getAliasColumns().stream().map(column -> column.name).toList());
      Resolved query = resolver.query(skeleton, derived, frame).named(columns);
      return member(aliasName.name().name(), query.outputs(), query.namedMeaning());
    }
    if (!(item instanceof net.sf.jsqlparser.schema.Table table)) {
      throw new Unreadable("it reads from something other than a table or a query");
    }
    Skeleton.Name written = skeleton.part(table.getName(), Skeleton.Name.class);
    ObjectName key = resolver.bindings.keyOf(written.name());
    String as = aliasName == null ? written.name().name() : aliasName.name().name();
    Resolved cte =
        written.name().database() == null ? frame.ctes().get(written.name().name()) : null;
    if (cte != null) {
      return member(as, cte.outputs(), Call.of("cte", new Keyword(written.name().name())));
    }
    List<Relation.Field> fields =
        Optional.ofNullable(resolver.bindings.relations().get(key))
            .flatMap(Relation::fields)
            .orElseThrow(
                () -> new Unreadable("the columns of " + written.name() + " are not known"));
    resolver.reads.add(key);
    List<Expr> parts = new ArrayList<>(List.of(new Keyword(key.toString())));
    parts.addAll(written.hints());
    parts.addAll(aliasName == null ? List.of() : aliasName.hints());
    return member(
        as,
        fields.stream()
            .map(
                field ->
                    new Resolved.Output(
                        field, Literal.NULL, new Resolved.StoredColumn(key, field.name(), false)))
            .toList(),
        new Phrase(parts));
  }

  private From member(String written, List<Resolved.Output> outputs, Expr source) {
    String alias = resolver.bindings.names().ignoreCase() ? fold(written) : written;
    List<Resolved.Output> columns = new ArrayList<>();
    for (Resolved.Output output : outputs) {
      // The depth tells this table from one of the same name in a query outside.
      Expr reference =
          new ColumnRef(
              List.of(Integer.toString(frame.scopes().size()), alias), fold(output.name()));
      resolver.charsets.compute(reference, (unused, earlier) -> output.field().charset());
      columns.add(new Resolved.Output(output.field(), reference, output.origin()));
    }
    return new From(
        new Scope(columns, Map.of(alias, columns)),
        List.of(Call.of("table", new Keyword(alias), source)),
        List.of());
  }
}
