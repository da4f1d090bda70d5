package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Meaning;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * {@code SELECT item [FROM information_schema.x [WHERE …]] [LIMIT n]}, answered from the catalog.
 */
record GuardQuery(Expr item, @Nullable String view, Expr condition, int limit) {
  static Optional<GuardQuery> parse(Tokens in, Subquery range) {
    in.moveTo(range.from());
    if (!in.accept("SELECT")) {
      return Optional.empty();
    }
    Expr item = in.accept("*") ? Literal.number(1) : ExpressionParser.expression(in);
    skipAlias(in);
    String view = null;
    if (!in.accept("FROM", "DUAL") && in.accept("FROM")) {
      ObjectName table = ExpressionParser.objectName(in);
      if (!"information_schema".equalsIgnoreCase(table.database())) {
        return Optional.empty();
      }
      view = fold(table.name());
      skipAlias(in);
    }
    Expr condition = in.accept("WHERE") ? ExpressionParser.expression(in) : Literal.number(1);
    int limit = in.accept("LIMIT") ? in.count() : Integer.MAX_VALUE;
    return in.position() == range.to()
        ? Optional.of(
            new GuardQuery(
                Meaning.of(item, in.flavor()), view, Meaning.of(condition, in.flavor()), limit))
        : Optional.empty();
  }

  private static void skipAlias(Tokens in) {
    if (in.accept("AS") || in.peek().isName()) {
      in.next();
    }
  }

  /** The item's value in each row, if it can be known. */
  Optional<List<Literal>> answer(Values values, Execution run) {
    Optional<List<Map<String, Literal>>> candidates =
        view == null ? Optional.of(List.of(Map.of())) : candidates(view, values, run);
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    List<Map<String, Literal>> rows = new ArrayList<>();
    for (Map<String, Literal> row : candidates.get()) {
      Optional<Boolean> holds = values.inRow(row).holds(condition);
      if (holds.isEmpty()) {
        return Optional.empty();
      }
      if (holds.get()) {
        rows.add(row);
      }
    }
    List<Optional<Literal>> answers =
        item.all(Call.class).stream().anyMatch(call -> call.name().equals("count"))
            ? List.of(
                values.evaluate(
                    item.rewrite(
                        node ->
                            node instanceof Call call && call.name().equals("count")
                                ? count(call, rows, values)
                                : node)))
            : rows.stream().map(row -> values.inRow(row).evaluate(item)).toList();
    boolean otherAggregate =
        item.all(Call.class).stream()
            .anyMatch(call -> List.of("max", "min", "sum", "group_concat").contains(call.name()));
    return otherAggregate || answers.contains(Optional.<Literal>empty())
        ? Optional.empty()
        : Optional.of(answers.stream().limit(limit).map(Optional::orElseThrow).toList());
  }

  private static Expr count(Call call, List<Map<String, Literal>> rows, Values values) {
    List<Optional<Literal>> counted =
        rows.stream().map(row -> values.inRow(row).evaluate(call.arguments().get(0))).toList();
    return counted.contains(Optional.<Literal>empty())
        ? call
        : Literal.number(
            counted.stream().filter(value -> !value.orElseThrow().equals(Literal.NULL)).count());
  }

  private Optional<List<Map<String, Literal>>> candidates(
      String table, Values values, Execution run) {
    // A database under a name that the source never uses may or may not be this one.
    Set<String> known =
        run.store().databaseNames().stream()
            .map(run.catalog()::writtenName)
            .collect(Collectors.toSet());
    known.add(run.catalog().writtenName(Schema.UNNAMED));
    if (!InformationSchema.isModelled(table)
        || InformationSchema.DATABASE_COLUMNS.stream()
            .anyMatch(
                column ->
                    required(column, values)
                        .filter(name -> !known.contains(name) && !run.catalog().isHomeNameKnown())
                        .isPresent())) {
      return Optional.empty();
    }
    Optional<String> only = required("table_name", values);
    List<Map<String, Literal>> rows = new ArrayList<>();
    for (String database : run.store().databaseNames()) {
      Collection<SchemaObject> objects =
          only.isPresent()
              ? run
                  .store()
                  .relation(new ObjectName(database, run.catalog().server().stored(only.get())))
                  .stream()
                  .toList()
              : run.store().objectsIn(database).values();
      for (Map<String, Literal> row :
          objects.stream()
              .flatMap(object -> InformationSchema.rows(table, object, run.flavor()))
              .toList()) {
        InformationSchema.DATABASE_COLUMNS.forEach(
            column -> row.put(column, Literal.string(run.catalog().writtenName(database))));
        rows.add(row);
      }
    }
    return Optional.of(rows);
  }

  /** The value that the condition requires a column to equal, if it does. */
  private Optional<String> required(String column, Values values) {
    List<Expr> terms =
        condition instanceof Operation and && and.operator() == Operator.AND
            ? and.operands()
            : List.of(condition);
    return terms.stream()
        .filter(
            term ->
                term instanceof Operation equal
                    && equal.operator() == Operator.EQUAL
                    && equal.operands().get(0) instanceof ColumnRef named
                    && named.name().equals(column))
        .flatMap(term -> values.evaluate(term.children().get(1)).stream())
        .map(Literal::value)
        .findFirst();
  }
}
