package dev.schemadiff.model.internal.query.names;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.Tree;
import dev.schemadiff.model.internal.query.syntax.Tree.CommonTable;
import dev.schemadiff.model.internal.query.syntax.Tree.Evaluation;
import dev.schemadiff.model.internal.query.syntax.Tree.From;
import dev.schemadiff.model.internal.query.syntax.Tree.Insert;
import dev.schemadiff.model.internal.query.syntax.Tree.Item;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.query.syntax.Tree.Query;
import dev.schemadiff.model.internal.query.syntax.Tree.Rows;
import dev.schemadiff.model.internal.query.syntax.Tree.Select;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.query.syntax.Tree.Term;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Span;
import dev.schemadiff.model.internal.text.TableNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a statement as the server does before it runs it. It reports the columns that are
 * unknown or ambiguous, and the lists whose lengths do not fit.
 *
 * <p>A table whose columns are not known may have any column, so nothing is said of a name that
 * could be in one.
 */
public final class NameResolver {
  /** The tables and views that exist. */
  @FunctionalInterface
  public interface StoredTables {
    Columns columnsOf(TableRef table);
  }

  /**
   * A column's name, and where it is looked for: among the tables of its query, then of outer ones.
   */
  public record ColumnUse(String name, List<Columns> places) {}

  /** Where in a statement an expression or a query stands. */
  record Place(NameScope scope, @Nullable CommonTables commonTables) {
    static final Place TOP = new Place(NameScope.EMPTY, null);

    Place in(NameScope other) {
      return new Place(other, commonTables);
    }

    Place inside(Tables tables) {
      return in(scope.inside(tables));
    }

    Place seeing(Columns outputs) {
      return in(scope.seeing(outputs));
    }

    Place with(List<CommonTable> more) {
      return new Place(scope, CommonTables.extend(commonTables, more, scope));
    }
  }

  /** No table has more. Stars over stars could otherwise double the columns at each level. */
  private static final int MAX_COLUMNS = 4096;

  final Flavor flavor;
  private final TableNames names;
  private final StoredTables tables;
  private final Set<String> variables;
  private final List<QueryMistake> mistakes = new ArrayList<>();

  private final List<ColumnUse> uses = new ArrayList<>();

  /** How many queries are being resolved, one inside the other. */
  private int depth;

  /**
   * @param variables the names, in lower case, that are no columns: a program's variables, and a
   *     trigger's NEW and OLD
   */
  public NameResolver(Flavor flavor, TableNames names, StoredTables tables, Set<String> variables) {
    this.flavor = flavor;
    this.names = names;
    this.tables = tables;
    this.variables = variables;
  }

  /** The mistakes in the query of a view, whose list of columns is empty if it has none. */
  public List<QueryMistake> view(Query query, List<String> columns) {
    DeepStack.run(() -> named(query(query, Place.TOP), columns, query.at(), ""));
    return mistakes;
  }

  public List<QueryMistake> statement(Tree statement) {
    DeepStack.run(
        () -> {
          if (statement instanceof Query query) {
            query(query, Place.TOP);
          } else if (statement instanceof Insert insert) {
            insert(insert);
          } else {
            Evaluation evaluation = (Evaluation) statement;
            Place place = Place.TOP.with(evaluation.with());
            Tables read = new FromNames(this, place).resolve(evaluation.from());
            evaluate(evaluation, read, place.inside(read));
          }
        });
    return mistakes;
  }

  /** The columns that the statements so far have named. */
  public List<ColumnUse> uses() {
    return uses;
  }

  Columns stored(TableRef table) {
    return tables.columnsOf(table);
  }

  /** Left of the = stands a column, even if a variable has its name. */
  private void evaluate(Evaluation evaluation, Tables written, Place place) {
    evaluation.assigned().forEach(column -> column(column, NameScope.EMPTY.inside(written)));
    evaluation.values().forEach(value -> value(value, place));
  }

  private void insert(Insert insert) {
    Tables target = new FromNames(this, Place.TOP).resolve(From.of(insert.table()));
    Place place = Place.TOP.inside(target);
    insert.columns().forEach(column -> column(column, place.scope()));
    Columns expected =
        insert.columns().isEmpty()
            ? target.merged().visible()
            : Columns.named(insert.columns().stream().map(Name::name).toList());
    Term rows = insert.rows();
    if (rows instanceof Rows listed) {
      term(listed, place);
      listed.rows().stream()
          .filter(row -> !row.values().isEmpty())
          .forEach(row -> fill(expected, row.values().size(), row.at()));
    } else if (rows != null) {
      Columns result = term(rows, Place.TOP);
      if (result.isComplete()) {
        fill(expected, result.known().size(), rows.at());
      }
    }
    // ON DUPLICATE KEY UPDATE can also read the query's tables, or the row under its alias.
    boolean readsOnlyTarget = !(rows instanceof Query) && !insert.hasRowAlias();
    evaluate(
        readsOnlyTarget
            ? insert.rest()
            : new Evaluation(List.of(), From.NOTHING, insert.rest().assigned(), List.of()),
        target,
        place);
  }

  private void fill(Columns columns, int values, Span at) {
    if (columns.isNotOfWidth(values)) {
      mistakes.add(
          QueryMistake.invalid(
              at,
              1136,
              "inserts "
                  + count(values, "value")
                  + " into "
                  + count(columns.known().size(), "column")));
    }
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns the columns of the result. */
  Columns query(Query query, Place outer) {
    depth++;
    Columns result = terms(query, outer.with(query.with()));
    depth--;
    return result;
  }

  private Columns terms(Query query, Place place) {
    if (query.terms().size() == 1 && query.terms().get(0) instanceof Select select) {
      return select(select, query, place);
    }
    Columns result = term(query.terms().get(0), place);
    for (Term term : query.terms().subList(1, query.terms().size())) {
      Columns other = term(term, place);
      if (other.isComplete() && result.isNotOfWidth(other.known().size())) {
        mistakes.add(
            QueryMistake.invalid(
                term.at(),
                1222,
                "combines a query of "
                    + count(result.known().size(), "column")
                    + " with one of "
                    + other.known().size()));
      }
    }
    // Servers differ in what ORDER BY can see through the brackets round a single query.
    if (query.terms().size() > 1) {
      orderBy(query, result, place.inside(Tables.of(new Tables.Member("UNION", null, result))));
    }
    return result;
  }

  private Columns term(Term term, Place place) {
    if (term instanceof Rows rows) {
      rows.rows().forEach(row -> row.values().forEach(value -> value(value, place)));
      return Columns.UNKNOWN;
    }
    return query(
        term instanceof Query query
            ? query
            : new Query(term.at(), List.of(), List.of(term), List.of(), false),
        place);
  }

  private Columns select(Select select, Query whole, Place outer) {
    Tables from = new FromNames(this, outer).resolve(select.from());
    Place place = outer.inside(from);
    Columns result =
        select.items().stream()
            .map(item -> columnsOf(item, from))
            .reduce(Columns::and)
            .orElseThrow();
    items(select, result, place);
    Value where = select.where();
    if (where != null) {
      filter(where, place);
    }
    Place late = place.seeing(result);
    for (Value group : select.groupBy()) {
      sortKey(group, result, late);
      if (place.scope().chain().size() <= 2) {
        AggregateChecks.inGroupBy(group, select, from).ifPresent(mistakes::add);
      }
    }
    Value having = select.having();
    if (having != null) {
      having(having, select, result, place);
    }
    uncertainly(() -> select.windows().forEach(window -> value(window, late)));
    orderBy(whole, result, late);
    return result;
  }

  /** Only a subquery or a window in the select list can use the list's aliases. */
  private void items(Select select, Columns result, Place place) {
    List<String> aliases =
        select.items().stream().map(Item::alias).filter(Objects::nonNull).toList();
    Place seeingAliases = place.seeing(Columns.named(aliases));
    for (Item item : select.items()) {
      Value value = item.value();
      if (value != null) {
        boolean seesResult = AggregateChecks.hasWindow(value.tree());
        if (seesResult && !flavor.has(Capability.WINDOWS_SEE_ALIASES)) {
          AggregateChecks.bareSortKeys(value).stream()
              .filter(key -> !isVariable(key) && !place.scope().tables().merged().has(key.name()))
              .forEach(key -> column(key, place.scope()));
        }
        value(value, seesResult ? place.seeing(result) : place, seeingAliases);
      }
    }
  }

  /**
   * Outside its aggregate functions, HAVING sees only what the query selects or groups by. A column
   * there is then not ambiguous, even if two tables have one of its name.
   */
  private void having(Value having, Select select, Columns result, Place place) {
    List<String> mentioned =
        Stream.concat(
                select.items().stream().flatMap(item -> Stream.ofNullable(item.value())),
                select.groupBy().stream())
            .flatMap(value -> value.columns().stream())
            .map(Name::name)
            .toList();
    Columns visible = result.and(Columns.named(mentioned));
    int before = mistakes.size();
    value(having, place.seeing(visible));
    if (mistakes.size() > before || place.scope().chain().size() > 2) {
      return;
    }
    for (Name column : having.columns()) {
      boolean isKnown =
          visible.has(column.name()) || visible.mayHave(column.name()) || isVariable(column);
      if (!isKnown && AggregateChecks.isPlainOperand(having.tree(), column)) {
        mistakes.add(
            QueryMistake.invalid(
                    column.at(),
                    1054,
                    "has column "
                        + quote(column.name())
                        + " in HAVING, but neither selects it nor groups by it")
                .advising("filter rows with WHERE"));
      }
    }
  }

  private boolean isVariable(Name name) {
    return variables.contains(
        fold(name.qualifier().isEmpty() ? name.name() : name.qualifier().get(0)));
  }

  private Columns columnsOf(Item item, Tables from) {
    Value value = item.value();
    return value == null
        ? star(requireNonNull(item.star()), from)
        : new Columns(List.of(Columns.of(item, value)), true);
  }

  private Columns star(Name star, Tables from) {
    String table = star.table();
    if (table != null) {
      column(star, NameScope.EMPTY.inside(from));
      List<Tables.Member> members = from.called(table);
      return members.size() == 1 ? members.get(0).columns().visible() : Columns.UNKNOWN;
    }
    if (from.members().isEmpty()) {
      // EXISTS (SELECT *) is taken.
      mistakes.add(
          QueryMistake.invalid(star.at(), 1096, "selects * from no table").certainIf(depth == 1));
      return Columns.UNKNOWN;
    }
    return from.isExact() ? from.merged().visible() : Columns.UNKNOWN;
  }

  /** A server may drop the ORDER BY of an inner query unread, as it has no effect. */
  private void orderBy(Query query, Columns result, Place place) {
    Runnable resolve = () -> query.orderBy().forEach(order -> sortKey(order, result, place));
    if (depth == 1 || query.hasLimit()) {
      resolve.run();
    } else {
      uncertainly(resolve);
    }
  }

  private void uncertainly(Runnable resolve) {
    int before = mistakes.size();
    resolve.run();
    mistakes.subList(before, mistakes.size()).replaceAll(mistake -> mistake.certainIf(false));
  }

  /** An item of GROUP BY or ORDER BY. A bare number is a position in the select list. */
  private void sortKey(Value key, Columns result, Place place) {
    String text = key.at().batch().text().substring(key.at().start(), key.at().end());
    boolean isPosition = text.matches("\\d{1,9}") && result.isComplete();
    if (isPosition
        && (Integer.parseInt(text) < 1 || Integer.parseInt(text) > result.known().size())) {
      mistakes.add(
          QueryMistake.missing(
              key.at(),
              1054,
              "sorts or groups by column "
                  + text
                  + " of a query that has "
                  + count(result.known().size(), "column")));
    }
    value(key, place);
  }

  /** The result of a query under the names of its list of columns, if it has one. */
  Columns named(Columns result, List<String> listed, Span at, String where) {
    if (!listed.isEmpty() && result.isNotOfWidth(listed.size())) {
      mistakes.add(
          QueryMistake.invalid(
              at,
              1353,
              "lists "
                  + count(listed.size(), "column")
                  + where
                  + " for a query that has "
                  + result.known().size()));
    }
    Columns named = listed.isEmpty() ? result : Columns.named(listed);
    Optional<String> duplicate = named.duplicate();
    duplicate.ifPresent(
        name ->
            mistakes.add(
                QueryMistake.invalid(at, 1060, "has two columns named " + quote(name) + where)
                    .advising("give one of them another name")));
    return duplicate.isPresent() || named.known().size() > MAX_COLUMNS ? Columns.UNKNOWN : named;
  }

  /** The condition of WHERE or ON. */
  void filter(Value condition, Place place) {
    value(condition, place);
    AggregateChecks.inFilter(condition, place.scope().chain().size() > 2).ifPresent(mistakes::add);
  }

  void value(Value value, Place place) {
    value(value, place, place);
  }

  private void value(Value value, Place place, Place ofSubqueries) {
    for (Name column : value.columns()) {
      if (!isVariable(column)) {
        column(column, place.scope());
      }
    }
    Map<Expr, Columns> results = new HashMap<>();
    value.subqueries().forEach((node, query) -> results.put(node, query(query, ofSubqueries)));
    mistakes.addAll(SubqueryChecks.mistakes(value, results, flavor));
    if (place.scope().chain().size() <= 2) {
      AggregateChecks.nested(value).ifPresent(mistakes::add);
    }
  }

  void column(Name column, NameScope scope) {
    uses.add(new ColumnUse(column.name(), scope.placesOf(column)));
    ColumnLookup.mistake(column, scope, names)
        .map(mistake -> mistake.suggesting(column.name(), variables))
        .ifPresent(mistakes::add);
  }
}
