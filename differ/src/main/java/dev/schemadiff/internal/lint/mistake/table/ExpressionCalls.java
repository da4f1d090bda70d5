package dev.schemadiff.internal.lint.mistake.table;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.query.syntax.ArgumentCounts;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Checks the functions and variables that one expression of a table uses. */
final class ExpressionCalls {
  static final Rule DISALLOWED =
      new Rule(
          "disallowed-function",
          Level.ERROR,
          Rule.Group.MISTAKES,
          "A check, generated column, default or index uses a function or variable that the server"
              + " does not allow there. Its value must follow from the row alone, so `NOW()`,"
              + " `RAND()`, variables, aggregates and stored functions are refused. A default may"
              + " be nondeterministic, and on MariaDB so may a virtual column without an index.",
          Example.of("CREATE TABLE t (id INT PRIMARY KEY, born DATE, CHECK (born < NOW()));"));

  static final Rule UNKNOWN =
      new Rule(
          "unknown-function",
          Level.ERROR,
          Rule.Group.MISTAKES,
          "A check, generated column, default or index calls a function that the server does not"
              + " have, or gives one the wrong number of arguments.",
          Example.of("CREATE TABLE t (id INT PRIMARY KEY, made DATETIME DEFAULT (GETDATE()));"));

  /** Before it, MySQL has one error number for all that a generated column may not use. */
  private static final Releases ERRORS_BY_USE = MYSQL.from("8.0");

  private final Definition<Table> definition;
  private final Flavor flavor;
  private final TableExpression expression;

  ExpressionCalls(Definition<Table> definition, TableExpression expression) {
    this.definition = definition;
    this.flavor = definition.flavor();
    this.expression = expression;
  }

  /** The first mistake in it. */
  Optional<Finding> mistake() {
    for (Expr node : expression.written().all(Expr.class)) {
      Optional<Finding> mistake = in(node);
      if (mistake.isPresent()) {
        return mistake;
      }
    }
    return MARIADB.contains(flavor) ? throughVirtualColumns() : Optional.empty();
  }

  private Optional<Finding> in(Expr node) {
    if (node instanceof Expr.Variable variable) {
      return variable(variable);
    }
    if (node instanceof Expr.Phrase && node.children().contains(new Expr.Keyword("OVER"))) {
      return disallowed(
          3593, "a window function", "an expression sees only its own row; use a view");
    }
    if (node instanceof Expr.RoutineCall call && call.name().database() != null) {
      return stored(call.name());
    }
    // The parser keeps the two halves of MATCH … AGAINST as calls.
    return TableExpression.functionOf(node)
        .filter(name -> !name.equals("against"))
        .flatMap(name -> call(name, node.children()));
  }

  private Optional<Finding> variable(Expr.Variable variable) {
    TableExpression.Use use = expression.use();
    boolean isPerRead = use == TableExpression.Use.VIRTUAL || use == TableExpression.Use.DEFAULT;
    if (isPerRead && MARIADB.contains(flavor)) {
      return Optional.empty();
    }
    return disallowed(
        use == TableExpression.Use.CHECK ? 3816 : 3772,
        "variable " + (variable.system() ? "@@" : "@") + variable.name(),
        "write its value, or use a trigger");
  }

  private Optional<Finding> call(String name, List<Expr> arguments) {
    if (!BuiltInFunctions.has(flavor, name)) {
      ObjectName routine = new ObjectName(definition.name().database(), name);
      return definition.schema().find(ObjectKind.FUNCTION, routine).isPresent()
          ? stored(ObjectName.of(name))
          : Optional.of(unknown(name));
    }
    if (AllowedFunctions.AGGREGATES.contains(name)) {
      Optional<Finding> aggregate =
          disallowed(
              1111,
              "aggregate function " + sql(name),
              "an expression sees only its own row; use a view");
      return MARIADB.contains(flavor)
          ? aggregate
          : aggregate.map(finding -> finding.withErrorNumber(1111));
    }
    Optional<String> expected = ArgumentCounts.expectedInsteadOf(name, arguments.size());
    if (expected.isPresent()) {
      return Optional.of(
          expression
              .mistake(
                  UNKNOWN,
                  ArgumentCounts.errorNumber(name),
                  "calls " + sql(name) + " with " + ArgumentCounts.words(arguments.size()),
                  "it takes " + expected.get())
              .withDetail(name));
    }
    return AllowedFunctions.allows(flavor, expression.use(), name, arguments)
        ? Optional.empty()
        : disallowed(errorForFunction(), sql(name), cure(name));
  }

  private String cure(String function) {
    if (MARIADB.contains(flavor) && function.equals("date_format")) {
      return "give it a locale as its third argument, such as 'en_US'";
    }
    if (MARIADB.contains(flavor) && function.equals("week")) {
      return "give it a mode as its second argument";
    }
    return switch (expression.use()) {
      case CHECK -> "its result does not follow from the row alone; test that in a trigger";
      case DEFAULT -> "set the column in a trigger";
      default ->
          "its result does not follow from the row alone; use a default, a trigger or a view";
    };
  }

  private Optional<Finding> stored(ObjectName function) {
    return disallowed(
        errorForFunction(),
        "stored function " + function,
        "write out its expression, or use a trigger");
  }

  private Finding unknown(String name) {
    String otherwise =
        BuiltInFunctions.existsAnywhere(name)
            ? "it is a function of another vendor or version"
            : "only built-in functions can be called here";
    Finding finding =
        expression
            .mistake(
                UNKNOWN,
                onThisServer(errorForFunction()),
                "calls " + quote(name) + ", which is no function of " + flavor,
                Names.nearest(name, BuiltInFunctions.of(flavor))
                    .filter(near -> !BuiltInFunctions.existsAnywhere(name))
                    .map(near -> "did you mean " + sql(near) + "?")
                    .orElse(otherwise))
            .withDetail(name);
    return BuiltInFunctions.areAllKnown(flavor) ? finding : finding.unsure();
  }

  /**
   * On MariaDB, what is stored or checked cannot read a virtual column that is nondeterministic.
   */
  private Optional<Finding> throughVirtualColumns() {
    TableExpression.Use use = expression.use();
    if (use == TableExpression.Use.VIRTUAL || use == TableExpression.Use.DEFAULT) {
      return Optional.empty();
    }
    Set<String> seen = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(expression.written()));
    while (!pending.isEmpty()) {
      for (Expr.ColumnRef read : pending.remove().all(Expr.ColumnRef.class)) {
        Optional<Expr> virtual =
            definition
                .object()
                .column(read.name())
                .filter(Column::isVirtual)
                .map(Column::generatedAs)
                .map(generated -> generated.expression().written())
                .filter(unused -> seen.add(read.name()));
        if (virtual.filter(this::isNondeterministic).isPresent()) {
          return disallowed(
              1901, "nondeterministic column " + quote(read.name()), "use a trigger or a view");
        }
        virtual.ifPresent(pending::add);
      }
    }
    return Optional.empty();
  }

  private boolean isNondeterministic(Expr virtual) {
    return virtual.all(Expr.Call.class).stream()
        .anyMatch(
            call ->
                !AllowedFunctions.allows(flavor, expression.use(), call.name(), call.arguments()));
  }

  private Optional<Finding> disallowed(int errorInMySql, String what, String cure) {
    return Optional.of(
        expression
            .mistake(
                DISALLOWED,
                onThisServer(errorInMySql),
                "uses "
                    + what
                    + ", which "
                    + flavor
                    + " does not allow in "
                    + expression.use().noun(),
                cure)
            .withDetail(what));
  }

  private int errorForFunction() {
    return switch (expression.use()) {
      case CHECK -> 3814;
      case DEFAULT -> 3770;
      case INDEX -> 3758;
      default -> 3763;
    };
  }

  private int onThisServer(int errorInMySql) {
    return MARIADB.contains(flavor) ? 1901 : ERRORS_BY_USE.contains(flavor) ? errorInMySql : 3102;
  }

  private static String sql(String function) {
    return function.toUpperCase(Locale.ROOT) + "()";
  }
}
