package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Evaluator;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Meaning;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Works out the values that SET, PREPARE and IF are given. */
final class Values {
  private final Tokens in;
  private final Execution run;
  private final Map<String, Literal> row;

  private Values(Tokens in, Execution run, Map<String, Literal> row) {
    this.in = in;
    this.run = run;
    this.row = row;
  }

  static Optional<Literal> of(SqlText text, Execution run) {
    return read(text, run, Values::evaluate);
  }

  static Optional<Boolean> holds(SqlText condition, Execution run) {
    return read(condition, run, Values::holds);
  }

  private static <T> Optional<T> read(
      SqlText text, Execution run, BiFunction<Values, Expr, Optional<T>> use) {
    Tokens in = text.tokens();
    try {
      Expr expr = ExpressionParser.expression(in);
      return in.atEnd()
          ? use.apply(new Values(in, run, Map.of()), Meaning.of(expr, run.flavor()))
          : Optional.empty();
    } catch (Refusal unreadable) {
      return Optional.empty();
    }
  }

  static void assign(Assignment assignment, Execution run) {
    SqlText text = assignment.value();
    Variable variable = assignment.variable();
    if (variable.system() && run.session().locals.containsKey(variable.name())) {
      run.session().locals.put(variable.name(), text == null ? Optional.empty() : of(text, run));
      return;
    }
    // A system variable takes a bare word, such as ON or utf8mb4, as a string.
    List<Token> tokens = text == null ? List.of() : text.tokenList();
    boolean word =
        variable.system()
            && tokens.size() == 1
            && tokens.get(0).isWordOrName()
            && !run.session().locals.containsKey(fold(tokens.get(0).value()));
    run.session()
        .set(
            variable,
            word
                ? Optional.of(Literal.string(tokens.get(0).value()))
                : text == null ? Optional.empty() : of(text, run),
            run.at());
  }

  Values inRow(Map<String, Literal> columns) {
    return new Values(in, run, columns);
  }

  Optional<Literal> evaluate(Expr meaning) {
    return new Evaluator(run.environment().zone(), this::lookUp).evaluate(meaning);
  }

  Optional<Boolean> holds(Expr meaning) {
    return evaluate(Operation.of(Operator.IS_TRUE, meaning))
        .map(truth -> truth.value().equals("1"));
  }

  private Optional<Literal> lookUp(Expr node) {
    Session session = run.session();
    if (node instanceof Variable variable) {
      return session.get(variable);
    }
    // As on the server, a routine's variable hides a column of the same name.
    if (node instanceof ColumnRef name) {
      return name.qualifier().isEmpty() && session.locals.containsKey(name.name())
          ? requireNonNull(session.locals.get(name.name()))
          : Optional.ofNullable(row.get(name.name()));
    }
    if (node.equals(Call.of("database"))) {
      return Optional.of(
          session.database == null
              ? Literal.NULL
              : Literal.string(run.catalog().writtenName(session.database)));
    }
    if (node instanceof Subquery query) {
      return answer(query)
          .filter(values -> values.size() <= 1)
          .map(values -> values.isEmpty() ? Literal.NULL : values.get(0));
    }
    if (node instanceof Phrase phrase && phrase.parts().get(0).equals(new Keyword("EXISTS"))) {
      return answer((Subquery) phrase.parts().get(1))
          .map(values -> Literal.number(values.isEmpty() ? 0 : 1));
    }
    return Optional.empty();
  }

  private Optional<List<Literal>> answer(Subquery range) {
    return GuardQuery.parse(in, range).flatMap(query -> query.answer(this, run));
  }
}
