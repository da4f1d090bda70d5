package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Comparing;
import dev.schemadiff.model.internal.catalog.Value.Text;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.replay.RowScope.TableRow;
import dev.schemadiff.model.internal.replay.Rows.Row;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out FROM and WHERE, as a nested loop over the tables in the order written. */
final class Joins {
  private static final int MAX_ROWS_VISITED = 5_000_000;

  /** A table's rows, each with its doubt, and the row that stands for none. */
  private record Source(List<TableRow> rows, List<@Nullable Unknown> doubts, TableRow nulls) {}

  private final Expressions expressions;
  private final Context context;
  private final RowScope outer;
  private final List<Expr> where;

  /** What has been read of each table, by the table that a condition has narrowed it to. */
  private final Map<List<Object>, Source> sources = new HashMap<>();

  private final Map<Select.From, TableRow> nulls = new HashMap<>();
  private int visited;

  Joins(Expressions expressions, RowScope outer, List<Expr> where) {
    this.expressions = expressions;
    this.context = expressions.context();
    this.outer = outer;
    this.where = where;
  }

  List<RowScope> rows(Select.@Nullable From from) {
    List<RowScope> all = from == null ? List.of(outer.inner()) : rows(from, outer.inner(), where);
    return all.stream().flatMap(scope -> expressions.filter(scope, where).stream()).toList();
  }

  /** The scope in which every column is NULL. */
  RowScope nulls(Select.@Nullable From from) {
    return from == null ? outer.inner() : withNulls(from, outer.inner());
  }

  private RowScope withNulls(Select.From from, RowScope before) {
    if (from instanceof Select.Join join) {
      return withNulls(join.right(), withNulls(join.left(), before));
    }
    // No table has an empty name, so this reads only the columns.
    return before.with(
        nulls.containsKey(from) ? nulls.get(from) : source(from, Optional.of("")).nulls());
  }

  private List<RowScope> rows(Select.From from, RowScope before, List<Expr> conditions) {
    List<RowScope> result = new ArrayList<>();
    if (from instanceof Select.Join join) {
      List<Expr> withOn = Stream.concat(conditions.stream(), join.on().stream()).toList();
      for (RowScope left : rows(join.left(), before, join.outer() ? conditions : withOn)) {
        result.addAll(matches(join, left, withOn));
      }
      return result;
    }
    Source source;
    if (from instanceof Select.Named named && InformationSchema.holds(named.name(), context)) {
      boolean asksForSystem =
          Stream.of("table_schema", "routine_schema", "constraint_schema", "schema_name")
              .flatMap(column -> required(column, named, before, conditions).stream())
              .anyMatch(InformationSchema::isSystemDatabase);
      source =
          asksForSystem
              ? of(named.alias(), Rows.unknown(Value.unknown("the server's own databases")))
              : source(from, required("table_name", named, before, conditions));
    } else {
      source = source(from, Optional.empty());
    }
    visited += source.rows().size();
    if (visited > MAX_ROWS_VISITED) {
      throw context.at().unknowable("this joins more rows than the limit of " + MAX_ROWS_VISITED);
    }
    for (int i = 0; i < source.rows().size(); i++) {
      RowScope scope = before.with(source.rows().get(i)).inDoubt(source.doubts().get(i));
      result.add(scope);
    }
    return result;
  }

  private List<RowScope> matches(Select.Join join, RowScope left, List<Expr> conditions) {
    List<RowScope> matches = new ArrayList<>();
    for (RowScope both : rows(join.right(), left, conditions)) {
      Optional<RowScope> kept = expressions.filter(both, join.on());
      List<TableRow> right = both.tables().subList(left.tables().size(), both.tables().size());
      for (String name : join.using()) {
        ColumnRef column = new ColumnRef(List.of(), name);
        Value equal =
            Operators.compare(
                Operator.EQUAL,
                expressions.value(column, left),
                expressions.value(column, new RowScope(right, null, null, null)),
                context.reader());
        kept = kept.flatMap(scope -> Expressions.where(scope, equal));
      }
      kept.ifPresent(matches::add);
    }
    if (join.outer() && matches.stream().allMatch(match -> match.doubt() != null)) {
      Unknown doubt = matches.isEmpty() ? null : matches.get(0).doubt();
      matches.add(withNulls(join.right(), left).inDoubt(doubt));
    }
    return matches;
  }

  /**
   * The text that a condition requires a column to equal, if that is known before the table is
   * read. With {@code table_name = 't'} a guard costs the same in a schema of any size.
   */
  private Optional<String> required(
      String name, Select.Named table, RowScope before, List<Expr> conditions) {
    for (Expr condition : conditions) {
      if (condition instanceof Operation equal && equal.operator() == Operator.EQUAL) {
        for (int side = 0; side < 2; side++) {
          Expr other = equal.operands().get(1 - side);
          boolean fixesColumn =
              isColumn(equal.operands().get(side), name, table, before)
                  && isSettled(other, table, before);
          if (fixesColumn
              && expressions.value(other, before) instanceof Text text
              && text.comparing() != Comparing.IGNORING_CASE_BY_COLLATE) {
            return Optional.of(text.text());
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean isColumn(Expr expr, String name, Select.Named table, RowScope before) {
    if (!(expr instanceof ColumnRef column) || !column.name().equals(name)) {
      return false;
    }
    if (!column.qualifier().isEmpty()) {
      return aliasOf(column).equals(table.alias());
    }
    return context.local(name).isEmpty()
        && before.tables().stream().noneMatch(earlier -> earlier.columns().contains(name));
  }

  /** Whether an expression has no effect, and names no column of this table or a later one. */
  private boolean isSettled(Expr expr, Select.Named table, RowScope before) {
    if (expr instanceof ColumnRef column) {
      boolean ofOtherTable =
          !column.qualifier().isEmpty() && !aliasOf(column).equals(table.alias());
      return expressions.local(column).isPresent()
          || (ofOtherTable && before.column(column).isPresent());
    }
    return !(expr instanceof Subquery || expr instanceof Phrase)
        && expr.children().stream().allMatch(child -> isSettled(child, table, before));
  }

  private static String aliasOf(ColumnRef column) {
    return fold(column.qualifier().get(column.qualifier().size() - 1));
  }

  private Source source(Select.From from, Optional<String> onlyTable) {
    List<Object> key = List.of(from, onlyTable);
    Source source = sources.get(key);
    if (source == null) {
      source = read(from, onlyTable);
      sources.put(key, source);
      nulls.put(from, source.nulls());
    }
    return source;
  }

  private Source read(Select.From from, Optional<String> onlyTable) {
    if (from instanceof Select.Derived derived) {
      return of(derived.alias(), expressions.rows(derived.query(), outer));
    }
    Select.Named table = (Select.Named) from;
    return of(
        table.alias(),
        InformationSchema.holds(table.name(), context)
            ? InformationSchema.read(fold(table.name().name()), onlyTable, context.reader())
            : rowsOfTable(table.name()));
  }

  /** Nothing is known of a table's rows. That it is missing matters only to a handler. */
  private Rows rowsOfTable(ObjectName name) {
    CatalogReader reader = context.reader();
    Unknown any = Value.unknown("the rows of table " + name);
    Optional<String> database = reader.databaseOf(name).filter(reader.databases()::contains);
    if (database.isEmpty() || reader.isTemporaryTable(name)) {
      return Rows.unknown(any);
    }
    SchemaObject found = reader.relation(database.get(), name.name()).orElse(null);
    if (found instanceof Table table) {
      List<String> columns = table.columnNames().stream().map(Names::fold).toList();
      return new Rows(columns, List.of(new Row(List.of(), any)), null);
    }
    if (found == null) {
      expressions.failIfHandled(Condition.NO_SUCH_TABLE, "there is no table " + name);
    }
    return Rows.unknown(any);
  }

  private static Source of(String alias, Rows rows) {
    List<String> columns = rows.columns();
    List<TableRow> tableRows = new ArrayList<>();
    List<@Nullable Unknown> doubts = new ArrayList<>();
    for (Row row : rows.rows()) {
      tableRows.add(
          new TableRow(
              alias, columns, name -> row.get(columns.indexOf(name)), rows.otherColumns()));
      doubts.add(row.doubt());
    }
    Value others = rows.otherColumns() == null ? null : NULL;
    return new Source(tableRows, doubts, new TableRow(alias, columns, name -> NULL, others));
  }
}
