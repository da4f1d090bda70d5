package dev.schemadiff.internal.lint.mistake.table;

import static dev.schemadiff.model.internal.flavor.Capability.RANGE_AND_LIST_ON_DECIMAL;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks the arguments and the result of a partitioning function. The catalog has already refused
 * the functions that are not allowed at all. A TIMESTAMP is read in the session's time zone, so
 * only UNIX_TIMESTAMP may take one:
 *
 * <pre>CREATE TABLE t (made TIMESTAMP) PARTITION BY HASH (YEAR(made))  -- error 1486</pre>
 */
public final class PartitionFunctions implements MistakeFinder<Table> {
  private static final Rule RULE =
      new Rule(
          "partition-function",
          Level.ERROR,
          Rule.Group.MISTAKES,
          "A table is partitioned by an expression that depends on the time zone, or does not give"
              + " an integer. A date function must be given a `DATE` or `DATETIME` column, and only"
              + " `UNIX_TIMESTAMP` may be given a `TIMESTAMP`.",
          Example.of(
              "CREATE TABLE t (made TIMESTAMP PRIMARY KEY) PARTITION BY HASH (YEAR(made));"));

  private static final List<TypeKind> DATES = List.of(TypeKind.DATE, TypeKind.DATETIME);
  private static final List<TypeKind> TIMES = List.of(TypeKind.TIME, TypeKind.DATETIME);

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public Class<Table> type() {
    return Table.class;
  }

  @Override
  public void find(Definition<Table> definition, Consumer<Finding> mistakes) {
    Partitioning partitioning = definition.object().partitioning();
    if (partitioning != null) {
      check(definition, partitioning.scheme())
          .or(() -> check(definition, partitioning.subScheme()))
          .ifPresent(mistakes);
    }
  }

  private static Optional<Finding> check(
      Definition<Table> definition, @Nullable PartitionScheme scheme) {
    Expression expression = scheme == null ? null : scheme.expression();
    if (expression == null || expression.meaning() instanceof Expr.ColumnRef) {
      return Optional.empty();
    }
    Table table = definition.object();
    for (Expr node : expression.meaning().all(Expr.class)) {
      if (node instanceof Expr.Variable
          || (node instanceof Expr.RoutineCall call && !isBuiltIn(call))) {
        return mistake(
            definition,
            expression,
            1064,
            "uses a variable or a stored function",
            "write out its value");
      }
      if (node.children().contains(new Expr.Keyword("CASE"))) {
        return mistake(
            definition,
            expression,
            1564,
            "has a CASE",
            "partition by a generated column that has it");
      }
      Optional<String> cure = cureForArguments(node, table);
      if (cure.isPresent()) {
        return mistake(
            definition, expression, 1486, "depends on the session or its time zone", cure.get());
      }
    }
    boolean takesDecimal =
        requireNonNull(scheme).hasBounds() && definition.has(RANGE_AND_LIST_ON_DECIMAL);
    return takesDecimal || isInteger(expression.meaning(), table)
        ? Optional.empty()
        : mistake(
            definition,
            expression,
            1491,
            "does not give an integer",
            "put FLOOR() round a decimal, or partition by KEY or COLUMNS");
  }

  private static boolean isBuiltIn(Expr.RoutineCall call) {
    return call.name().database() == null && BuiltInFunctions.existsAnywhere(call.name().name());
  }

  private static Optional<String> cureForArguments(Expr node, Table table) {
    List<Expr> arguments = node.children();
    String name = node instanceof Expr.Call call ? call.name() : "";
    List<TypeKind> wanted = wanted(name);
    if (name.equals("extract") && !arguments.isEmpty()) {
      arguments = arguments.get(0).children();
      wanted = wantedByUnit(((Expr.Keyword) arguments.get(0)).text());
      if (wanted.isEmpty()) {
        return Optional.of("use YEARWEEK()");
      }
    }
    List<TypeKind> given =
        arguments.stream().flatMap(each -> type(each, table).stream()).map(DataType::kind).toList();
    if (given.contains(TypeKind.TIMESTAMP) && !name.equals("unix_timestamp")) {
      return Optional.of("use UNIX_TIMESTAMP() on a TIMESTAMP, or make the column a DATETIME");
    }
    return wanted.isEmpty() || !Collections.disjoint(wanted, given)
        ? Optional.empty()
        : Optional.of(
            name.toUpperCase(Locale.ROOT)
                + "() needs a column of type "
                + wanted.stream().map(TypeKind::name).collect(joining(" or "))
                + " here");
  }

  /** The types of column that a function needs. There are none for arithmetic. */
  private static List<TypeKind> wanted(String function) {
    return switch (function) {
      case "unix_timestamp" -> List.of(TypeKind.TIMESTAMP);
      case "hour", "minute", "second", "microsecond", "time_to_sec" -> TIMES;
      case "", "abs", "ceiling", "floor" -> List.of();
      default -> DATES;
    };
  }

  /** No type will do for WEEK, which depends on default_week_format. */
  private static List<TypeKind> wantedByUnit(String unit) {
    if (unit.startsWith("DAY_")) {
      return List.of(TypeKind.DATETIME);
    }
    return unit.equals("WEEK")
        ? List.of()
        : unit.matches("YEAR.*|QUARTER|MONTH|DAY") ? DATES : TIMES;
  }

  /** False only if the result is certainly none. */
  private static boolean isInteger(Expr root, Table table) {
    Deque<Expr> terms = new ArrayDeque<>(List.of(root));
    while (!terms.isEmpty()) {
      Expr term = terms.remove();
      if (term instanceof Expr.Operation operation && operation.operator() != Operator.DIV) {
        terms.addAll(operation.operands());
      } else if (isFractional(term, table)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isFractional(Expr term, Table table) {
    if (term instanceof Expr.Call call && call.name().equals("unix_timestamp")) {
      return call.arguments().stream()
          .flatMap(each -> type(each, table).stream())
          .anyMatch(type -> type.fractionDigits() > 0);
    }
    if (term instanceof Expr.Literal literal) {
      return literal.kind() == Expr.LiteralKind.STRING;
    }
    return type(term, table)
        .filter(
            type -> type.kind().isSizedString() || type.kind().family() == TypeKind.Family.FLOATING)
        .isPresent();
  }

  private static Optional<DataType> type(Expr node, Table table) {
    return node instanceof Expr.ColumnRef column
        ? table.column(column.name()).map(Column::type)
        : Optional.empty();
  }

  private static Optional<Finding> mistake(
      Definition<Table> definition,
      Expression expression,
      int errorNumber,
      String what,
      String cure) {
    Subject subject = definition.subject();
    Partitioning partitioning = requireNonNull(definition.object().partitioning());
    return Optional.of(
        RULE.finding(subject, subject, " is partitioned by " + expression + ", which " + what)
            .withErrorNumber(errorNumber)
            .withNote(cure)
            .since(
                table ->
                    table.partitioning() != null
                        && table.partitioning().hasSchemeOf(partitioning)));
  }
}
