package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.replay.ExecutionPaths.Path;
import dev.schemadiff.model.internal.replay.Rows.Row;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.syntax.Statement.RunQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Runs SET and SELECT … INTO. */
final class Assignments {
  private static final String NAME = "@[`'\"]?[\\w$.]+[`'\"]?";
  private static final Pattern USER_VARIABLE = Pattern.compile("(?<!@)@[`'\"]?([\\w$.]+)");
  private static final Pattern SETS_USER_VARIABLES =
      Pattern.compile(
          "(?i)\\bINTO\\s*(?:NAME\\s*,?\\s*)+|NAME\\s*:=|(?:\\bSET|,)\\s*NAME\\s*=|\\bCALL\\b[^;]*"
              .replace("NAME", NAME));

  private Assignments() {}

  /**
   * Outside a routine, the server works out all values before it assigns any: {@code SET @a = 1, @b
   * = @a} gives {@code @b} the earlier value of {@code @a}.
   */
  static void set(List<Assignment> assignments, Context context) {
    if (context.block().kind != Block.Kind.WITHOUT_VARIABLES) {
      assignments.forEach(each -> assign(each.variable(), valueOf(each, context), context));
      return;
    }
    List<Value> values = assignments.stream().map(each -> valueOf(each, context)).toList();
    for (int i = 0; i < values.size(); i++) {
      assign(assignments.get(i).variable(), values.get(i), context);
    }
  }

  private static Value valueOf(Assignment assignment, Context context) {
    SqlText text = assignment.value();
    if (text == null) {
      return Value.unknown("the rows that the statement at " + context.at().location() + " reads");
    }
    Variable variable = assignment.variable();
    if (variable.system() && context.local(variable.name()).isEmpty()) {
      // A system variable takes a bare word, such as ON or utf8mb4, as a string.
      List<Token> tokens = text.tokenList();
      Token first = tokens.get(0);
      if (tokens.size() == 1 && first.isWordOrName()) {
        return context.local(fold(first.value())).orElse(Value.of(first.value()));
      }
    }
    return context.evaluate(text);
  }

  /** A query without a row leaves its variables as they are. */
  static void selectInto(RunQuery query, Context context) {
    if (!query.setsVariables() && !Handlers.areDeclared(context)) {
      return;
    }
    List<Row> rows = context.query(query.text()).rows();
    if (context.interpreter().parsed(query.text()).query() instanceof Select.Unreadable) {
      // It may change rows, as WITH … UPDATE does.
      Handlers.mayFail(context);
    }
    if (query.targets().isEmpty() || !context.paths().isLive()) {
      return;
    }
    List<Row> certain = rows.stream().filter(Row::isCertain).toList();
    if (rows.isEmpty()) {
      Handlers.noRow(context);
    } else if (!certain.isEmpty()) {
      assign(query.targets(), certain.get(0), context);
      if (certain.size() > 1) {
        Handlers.fail(1172, "this query gives more than one row", context);
      }
    } else {
      ExecutionPaths paths = context.paths();
      Unknown doubt = requireNonNull(rows.get(0).doubt());
      List<Path> withoutRow = new ArrayList<>();
      List<Path> withRow = new ArrayList<>();
      paths.forkTo(withoutRow, doubt.cause());
      assign(query.targets(), Row.anyOf(rows, doubt), context);
      paths.jumpTo(withRow);
      paths.arrive(withoutRow, context.at());
      Handlers.noRow(context);
      paths.arrive(withRow, context.at());
    }
  }

  static void assign(List<Variable> targets, Row row, Context context) {
    for (int i = 0; i < targets.size(); i++) {
      assign(targets.get(i), row.get(i), context);
    }
  }

  static void assign(Variable variable, Value value, Context context) {
    if (!variable.system()) {
      context.session().userVariables().put(variable.name(), value);
      return;
    }
    Optional<Local> local = context.block().variable(variable.name());
    if (local.isPresent()) {
      context.paths().set(local.get(), value);
    } else if (!(value instanceof Unknown unknown)) {
      context.session().set(variable, Operators.literal(value), context.at());
      context.reader().catalog().journal().ifPresent(journal -> journal.noteSet(variable.name()));
    } else if (!Session.follows(variable)) {
      context.session().forget(variable);
    } else {
      throw context
          .at()
          .unknowable(
              "schemadiff cannot work out this value of " + variable.name() + ", as it depends on ",
              unknown.cause().message());
    }
  }

  /** Makes unknown the user variables that SQL may set, where it cannot be run. */
  static void forgetThoseSetIn(String sql, Unknown unknown, Context context) {
    SETS_USER_VARIABLES
        .matcher(sql)
        .results()
        .flatMap(setting -> USER_VARIABLE.matcher(setting.group()).results())
        .forEach(
            name -> context.session().userVariables().put(fold(name.group(1)), unknown.anything()));
  }
}
