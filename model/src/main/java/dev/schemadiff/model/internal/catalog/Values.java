package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.expr.Evaluator;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Meaning;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.List;
import java.util.Optional;

/** Works out the values that SET and PREPARE are given. */
final class Values {
  private Values() {}

  static Optional<Literal> of(SqlText text, Execution run) {
    Tokens in = text.tokens();
    Expr expr;
    try {
      expr = ExpressionParser.expression(in);
    } catch (Refusal unreadable) {
      return Optional.empty();
    }
    return in.atEnd()
        ? new Evaluator(run.environment().zone(), node -> lookUp(node, in, run))
            .evaluate(Meaning.of(expr, run.flavor()))
        : Optional.empty();
  }

  private static Optional<Literal> lookUp(Expr node, Tokens in, Execution run) {
    if (node instanceof Variable variable) {
      return run.session().get(variable);
    }
    if (node instanceof Subquery query) {
      in.moveTo(query.to());
      SqlText select = in.textSince(query.from());
      return select.text().regionMatches(true, 0, "SELECT", 0, 6)
          ? of(new SqlText(select.text().substring(6), select.dialect()), run)
          : Optional.empty();
    }
    return Optional.empty();
  }

  static void assign(Assignment assignment, Execution run) {
    SqlText text = assignment.value();
    Optional<Literal> value = Optional.empty();
    if (text != null) {
      List<Token> tokens = text.tokenList();
      // A system variable takes a bare word, such as ON or utf8mb4, as a string.
      boolean word =
          assignment.variable().system() && tokens.size() == 1 && tokens.get(0).isWordOrName();
      value = word ? Optional.of(Literal.string(tokens.get(0).value())) : of(text, run);
    }
    run.session().set(assignment.variable(), value, run.at());
  }
}
