package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.CastType;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.RoutineCall;
import dev.schemadiff.model.internal.expr.Expr.SequenceRef;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Writes an expression so that it means the same in every {@code sql_mode} with backslash escapes.
 */
public final class ExprPrinter {
  private ExprPrinter() {}

  public static String print(Expr expr) {
    return ExprTrees.fold(expr, ExprPrinter::node);
  }

  /** The text of one node, given the text of each of its children. */
  private static String node(Expr expr, List<String> children) {
    if (expr instanceof ColumnRef column) {
      return column.qualifier().stream().map(part -> quote(part) + ".").collect(joining())
          + quote(column.name());
    } else if (expr instanceof Literal literal) {
      return literal(literal);
    } else if (expr instanceof Operation operation) {
      return operation(operation, children);
    } else if (expr instanceof Call call) {
      return call.name() + "(" + String.join(", ", children) + ")";
    } else if (expr instanceof RoutineCall call) {
      return call.name() + "(" + String.join(", ", children) + ")";
    } else if (expr instanceof Phrase phrase) {
      return phrase(phrase, children);
    } else if (expr instanceof Keyword keyword) {
      return keyword.text();
    } else if (expr instanceof CastType cast) {
      return cast.type()
          + (cast.charset() == null ? "" : " CHARACTER SET " + cast.charset().id())
          + (cast.array() ? " ARRAY" : "");
    } else if (expr instanceof SequenceRef sequence) {
      return sequence.name().toString();
    } else if (expr instanceof Variable variable) {
      return (variable.system() ? "@@" : "@") + variable.name();
    }
    throw new IllegalArgumentException("a subquery is printed with the text that holds it");
  }

  private static String literal(Literal literal) {
    String value = literal.value();
    String introducer =
        literal.introducer() == null
            ? ""
            : "_" + literal.introducer().id() + (literal.isBinary() ? " " : "");
    return introducer
        + switch (literal.kind()) {
          case NULL, BOOLEAN, NUMBER -> value;
          case STRING -> Quoting.string(value);
          case HEX -> "0x" + value;
          case HEX_STRING -> "x'" + value + "'";
          case BITS -> "b'" + value + "'";
          case DATE, TIME, TIMESTAMP -> literal.kind() + " " + Quoting.string(value);
        };
  }

  private static String phrase(Phrase phrase, List<String> texts) {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < texts.size(); i++) {
      text.add(bracketed(phrase.parts().get(i), texts.get(i)));
    }
    return text.toString();
  }

  private static String operation(Operation operation, List<String> texts) {
    Operator operator = operation.operator();
    if (operator == Operator.ROW || operator == Operator.LIST) {
      String list = String.join(", ", texts);
      return operator == Operator.ROW ? "(" + list + ")" : list;
    }
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      Expr operand = operation.operands().get(i);
      parts.add(
          needsNoBrackets(operator, operand, i == 0)
              ? texts.get(i)
              : bracketed(operand, texts.get(i)));
    }
    String infix = " " + operator.symbol() + " ";
    return switch (operator) {
      case NOT -> "NOT " + parts.get(0);
      case NEGATE, INVERT -> operator.symbol() + parts.get(0);
      case BETWEEN, NOT_BETWEEN -> parts.get(0) + infix + parts.get(1) + " AND " + parts.get(2);
      case LIKE, NOT_LIKE ->
          parts.get(0) + infix + String.join(" ESCAPE ", parts.subList(1, parts.size()));
      default ->
          parts.size() == 1 ? parts.get(0) + infix.stripTrailing() : String.join(infix, parts);
    };
  }

  /** Brackets are left out only where every reader, and every server, groups alike. */
  private static boolean needsNoBrackets(Operator parent, Expr operand, boolean first) {
    if (!(operand instanceof Operation child)
        || parent == Operator.NOT
        || parent == Operator.MEMBER_OF) {
      return false;
    }
    int outer = parent.precedence();
    int inner = child.operator().precedence();
    if (outer <= Operator.AND.precedence()) {
      return inner > Operator.NOT.precedence();
    }
    boolean arithmetic =
        inner >= Operator.ADD.precedence() && outer <= Operator.MULTIPLY.precedence();
    boolean bindsFirst = inner > outer || (first && inner == outer);
    return arithmetic && bindsFirst;
  }

  /** The text of an operand, in brackets if it has an operator of its own. */
  private static String bracketed(Expr expr, String text) {
    boolean bare =
        !(expr instanceof Operation operation)
            || operation.operator().precedence() >= Operator.ROW.precedence();
    return bare ? text : "(" + text + ")";
  }
}
