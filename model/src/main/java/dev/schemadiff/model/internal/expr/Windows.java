package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads window specifications and sort orders, leaving out words that only give a default, such as
 * ASC.
 */
public final class Windows {
  private Windows() {}

  /** The call with the OVER clause that follows it, if one does. */
  static Expr over(Tokens in, Expr call) {
    if (!in.accept("FROM", "FIRST", "OVER")
        && !in.accept("RESPECT", "NULLS", "OVER")
        && !in.accept("OVER")) {
      return call;
    }
    return Phrase.of(
        call, new Keyword("OVER"), in.at("(") ? specification(in) : bracket(List.of(name(in))));
  }

  /**
   * A bracket of one phrase, whose first part is a keyword {@code WINDOW name} if it extends
   * another window.
   */
  public static Expr specification(Tokens in) {
    in.expect("(");
    List<Expr> parts = new ArrayList<>();
    if (in.peek().isName() && !in.atAny("ROWS", "GROUPS")) {
      parts.add(name(in));
    }
    if (in.accept("PARTITION", "BY")) {
      parts.addAll(List.of(new Keyword("PARTITION BY"), orderList(in)));
    }
    if (in.accept("ORDER", "BY")) {
      parts.addAll(List.of(new Keyword("ORDER BY"), orderList(in)));
    }
    if (in.atAny("ROWS", "RANGE")) {
      parts.add(new Keyword(in.next().key() + " BETWEEN"));
      boolean between = in.accept("BETWEEN");
      parts.add(frameBound(in));
      parts.add(new Keyword(between ? in.oneOf("AND") : "AND"));
      parts.add(between ? frameBound(in) : new Keyword("CURRENT ROW"));
    }
    in.expect(")");
    return bracket(parts);
  }

  /** The keyword by which a specification refers to a named window. */
  public static Keyword name(Tokens in) {
    return new Keyword("WINDOW " + quote(fold(in.name())));
  }

  private static Expr bracket(List<Expr> parts) {
    return new Operation(
        Operator.ROW, parts.isEmpty() ? List.of() : List.of(new Phrase(List.copyOf(parts))));
  }

  private static Expr frameBound(Tokens in) {
    if (in.accept("CURRENT", "ROW")) {
      return new Keyword("CURRENT ROW");
    }
    Expr distance =
        in.accept("UNBOUNDED") ? new Keyword("UNBOUNDED") : ExpressionParser.innerTerm(in);
    return Phrase.of(distance, new Keyword(in.oneOf("PRECEDING", "FOLLOWING")));
  }

  /** The items after ORDER BY or GROUP BY. A descending one is a phrase that ends in DESC. */
  public static Operation orderList(Tokens in) {
    return new Operation(
        Operator.LIST,
        in.commaList(
            inner -> {
              Expr item = ExpressionParser.expression(inner);
              inner.accept("ASC");
              return inner.accept("DESC") ? Phrase.of(item, new Keyword("DESC")) : item;
            }));
  }
}
