package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.catalog.Value.Numeric.FALSE;
import static dev.schemadiff.model.internal.catalog.Value.Numeric.TRUE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.CastType;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.RoutineCall;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.replay.ExecutionPaths.Path;
import dev.schemadiff.model.internal.replay.Rows.Row;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out the expressions of one text, which are in the form that {@link Meaning} gives. */
final class Expressions {
  private final Context context;
  private final ParsedText text;

  /** Whether the statement has failed. It raises one error, however many rows it has. */
  private boolean failed;

  Expressions(Context context, ParsedText text) {
    this.context = context;
    this.text = text;
  }

  Context context() {
    return context;
  }

  static Unknown notWorkedOut(String function) {
    return Value.unknown("the result of " + function.toUpperCase(Locale.ROOT) + "()");
  }

  /** The value of what cannot be read. Any variable that the text sets is then unknown. */
  Unknown unreadable() {
    Unknown unknown = Value.unknown("SQL of a form that schemadiff does not work out");
    Assignments.forgetThoseSetIn(text.sql(), unknown, context);
    return unknown;
  }

  void failIfHandled(int code, String message) {
    failed = failed || Handlers.failIfHandled(code, message, context);
  }

  Rows rows(Select query, RowScope outer) {
    return new Queries(this, outer).run(query);
  }

  /** The row, unless it fails a condition. It is in doubt if it may. */
  Optional<RowScope> filter(RowScope row, List<Expr> conditions) {
    Optional<RowScope> kept = Optional.of(row);
    for (int i = 0; i < conditions.size() && kept.isPresent(); i++) {
      kept = where(kept.get(), value(conditions.get(i), kept.get()));
    }
    return kept;
  }

  static Optional<RowScope> where(RowScope row, Value condition) {
    Value holds = Operators.isTrue(condition);
    return holds instanceof Unknown unknown
        ? Optional.of(row.inDoubt(unknown))
        : Optional.of(row).filter(unused -> holds.equals(TRUE));
  }

  /** A routine's variable hides a column of the same name. */
  Optional<Value> local(ColumnRef name) {
    return context.local(
        name.qualifier().isEmpty()
            ? name.name()
            : fold(name.qualifier().get(0)) + "." + name.name());
  }

  Value value(Expr expr, RowScope row) {
    if (expr instanceof Literal literal) {
      return Operators.value(literal);
    }
    if (expr instanceof ColumnRef name) {
      return local(name).or(() -> row.column(name)).orElseGet(() -> missing(name));
    }
    if (expr instanceof Variable variable) {
      return variable.system()
          ? ServerFunctions.variable(variable, context)
          : context.session().userVariables().getOrDefault(variable.name(), NULL);
    }
    if (expr instanceof Operation operation) {
      return oneLevelDown(() -> operation(operation, row));
    }
    return oneLevelDown(() -> compound(expr, row));
  }

  private Value oneLevelDown(Supplier<Value> part) {
    return context.interpreter().oneLevelDown(context.at(), part);
  }

  private Value compound(Expr expr, RowScope row) {
    if (expr instanceof Call call) {
      return call(call, row);
    }
    if (expr instanceof RoutineCall call) {
      return storedFunction(call.name(), values(call.arguments(), row), row)
          .orElseGet(() -> notWorkedOut(call.name().name()));
    }
    if (expr instanceof Subquery query) {
      return scalar(rows(text.subquery(query), row));
    }
    return expr instanceof Phrase phrase ? phrase(phrase.parts(), row) : unreadable();
  }

  private Value missing(ColumnRef name) {
    if (name.qualifier().isEmpty()) {
      failIfHandled(Condition.NO_SUCH_COLUMN, "there is no column " + quote(name.name()));
    }
    return Value.unknown(quote(name.name()) + ", which is no variable or column");
  }

  private List<Value> values(List<Expr> expressions, RowScope row) {
    return expressions.stream().map(each -> value(each, row)).toList();
  }

  private Value scalar(Rows result) {
    List<Row> certain = result.rows().stream().filter(Row::isCertain).toList();
    if (certain.size() > 1 && !failed) {
      failed = true;
      Handlers.fail(1242, "a subquery gives more than one row", context);
    }
    if (!certain.isEmpty()) {
      return certain.get(0).get(0);
    }
    return result
        .doubt()
        .map(doubt -> Row.anyOf(result.rows(), doubt).get(0).or(NULL, doubt.cause()))
        .orElse(NULL);
  }

  private Value phrase(List<Expr> parts, RowScope row) {
    if (parts.get(0).equals(new Keyword("CASE"))) {
      boolean searched = parts.get(1) instanceof Keyword;
      return whens(searched ? null : value(parts.get(1), row), parts, searched ? 1 : 2, row);
    }
    if (parts.get(0).equals(new Keyword("EXISTS"))) {
      Rows result = rows(text.subquery((Subquery) parts.get(1)), row);
      return result.rows().stream().anyMatch(Row::isCertain)
          ? TRUE
          : result.doubt().map(doubt -> TRUE.or(FALSE, doubt.cause())).orElse(FALSE);
    }
    if (parts.get(0) instanceof Variable variable && parts.get(1).equals(new Keyword(":="))) {
      Value value = value(parts.get(2), row);
      Assignments.assign(
          variable, row.anyDoubt().<Value>map(doubt -> doubt).orElse(value), context);
      return value;
    }
    return unreadable();
  }

  /** The result of a CASE, from its part at {@code next} on. */
  private Value whens(@Nullable Value subject, List<Expr> parts, int next, RowScope row) {
    if (!parts.get(next).equals(new Keyword("WHEN"))) {
      return next == parts.size() - 1 ? NULL : value(parts.get(next + 1), row);
    }
    Value when = value(parts.get(next + 1), row);
    return choose(
        subject == null ? when : Operators.compare(Operator.EQUAL, subject, when, context.reader()),
        row,
        scope -> value(parts.get(next + 3), scope),
        scope -> oneLevelDown(() -> whens(subject, parts, next + 4, scope)));
  }

  private static Value choose(
      Value condition,
      RowScope row,
      Function<RowScope, Value> then,
      Function<RowScope, Value> otherwise) {
    Value holds = Operators.isTrue(condition);
    if (holds instanceof Unknown unknown) {
      RowScope doubtful = row.inDoubt(unknown);
      return then.apply(doubtful).or(otherwise.apply(doubtful), unknown.cause());
    }
    return (holds.equals(TRUE) ? then : otherwise).apply(row);
  }

  private Value operation(Operation operation, RowScope row) {
    Operator operator = operation.operator();
    List<Expr> operands = operation.operands();
    Expr last = operands.get(operands.size() - 1);
    switch (operator) {
      case AND, OR -> {
        Value decisive = Value.of(operator == Operator.OR);
        Value result = Operators.not(decisive);
        for (int i = 0; i < operands.size() && !result.equals(decisive); i++) {
          result = Operators.connect(operator, result, value(operands.get(i), row));
        }
        return result;
      }
      case IN, NOT_IN -> {
        Value found = in(operands.get(0), last, row);
        return operator == Operator.IN ? found : Operators.not(found);
      }
      case COLLATE -> {
        return Operators.collate(value(operands.get(0), row), ((Keyword) last).text());
      }
      default -> {
        if (last instanceof Phrase interval
            && interval.parts().get(0).equals(new Keyword("INTERVAL"))) {
          return Dates.shifted(
              operator,
              values(List.of(operands.get(0), interval.parts().get(1)), row),
              (Keyword) interval.parts().get(2));
        }
        return Operators.apply(operator, values(operands, row), context.reader());
      }
    }
  }

  private Value in(Expr left, Expr list, RowScope row) {
    List<Value> sought = tuple(left, row);
    List<Row> candidates =
        list instanceof Subquery query
            ? rows(text.subquery(query), row).rows()
            : list.children().stream().map(item -> new Row(tuple(item, row), null)).toList();
    Value found = FALSE;
    for (Row candidate : candidates) {
      Value equal = TRUE;
      for (int i = 0; i < sought.size(); i++) {
        Value same =
            Operators.compare(Operator.EQUAL, sought.get(i), candidate.get(i), context.reader());
        equal = Operators.connect(Operator.AND, equal, same);
      }
      Unknown doubt = candidate.doubt();
      found =
          Operators.connect(
              Operator.OR, found, doubt == null ? equal : equal.or(FALSE, doubt.cause()));
    }
    return found;
  }

  private List<Value> tuple(Expr expr, RowScope row) {
    boolean isRow = expr instanceof Operation operation && operation.operator() == Operator.ROW;
    return values(isRow ? expr.children() : List.of(expr), row);
  }

  private Value call(Call call, RowScope row) {
    String name = call.name();
    List<Expr> arguments = call.arguments();
    if (Aggregates.isAggregate(call)) {
      return row.group() == null ? unreadable() : Aggregates.of(call, row.group(), this);
    }
    if (name.equals("if") && arguments.size() == 3) {
      return choose(
          value(arguments.get(0), row),
          row,
          scope -> value(arguments.get(1), scope),
          scope -> value(arguments.get(2), scope));
    }
    if (name.equals("ifnull") || name.equals("coalesce")) {
      return firstNotNull(arguments, row);
    }
    if (arguments.size() == 1 && arguments.get(0) instanceof Phrase phrase) {
      List<Expr> parts = phrase.parts();
      if (name.equals("cast") && parts.get(2) instanceof CastType type) {
        return Operators.cast(value(parts.get(0), row), type);
      }
      if (name.equals("convert")) {
        return Operators.cast(value(parts.get(0), row), new CastType("CHAR", null, false));
      }
      if (name.equals("trim") && parts.contains(new Keyword("FROM"))) {
        return TextFunctions.trim(
            ((Keyword) parts.get(0)).text(), value(parts.get(1), row), value(parts.get(3), row));
      }
    }
    List<Value> values = values(arguments, row);
    return ServerFunctions.call(name, context)
        .or(() -> TextFunctions.call(name, values))
        .or(() -> Operators.call(name, values, context.reader()))
        .or(() -> storedFunction(ObjectName.of(name), values, row))
        .orElseGet(() -> Dates.call(name, values, context.session().zone()));
  }

  private Value firstNotNull(List<Expr> arguments, RowScope row) {
    if (arguments.isEmpty()) {
      return NULL;
    }
    Value first = value(arguments.get(0), row);
    List<Expr> rest = arguments.subList(1, arguments.size());
    if (!(first instanceof Unknown unknown)) {
      return first.isNull() ? oneLevelDown(() -> firstNotNull(rest, row)) : first;
    }
    List<Value> choices = new ArrayList<>(unknown.choices());
    if (choices.removeIf(Value::isNull) || unknown.hasGaps()) {
      choices.add(oneLevelDown(() -> firstNotNull(rest, row.inDoubt(unknown))));
    }
    return Value.oneOf(choices, unknown.cause());
  }

  private Optional<Value> storedFunction(ObjectName name, List<Value> arguments, RowScope row) {
    ExecutionPaths paths = context.paths();
    if (context.reader().routine(ObjectKind.FUNCTION, name).isEmpty() || !paths.isLive()) {
      return Optional.empty();
    }
    List<Path> withoutCall = new ArrayList<>();
    row.anyDoubt().ifPresent(doubt -> paths.forkTo(withoutCall, doubt.cause()));
    Optional<Value> result = context.interpreter().calls.function(name, arguments, context);
    paths.arrive(withoutCall, context.at());
    return result;
  }
}
