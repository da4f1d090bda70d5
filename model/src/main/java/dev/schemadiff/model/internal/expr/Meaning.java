package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.CastType;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.RoutineCall;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.text.ObjectName;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Normalizes an expression, so that it equals the server's rewrite of it. The server stores the
 * first of these as the second, and here both come out alike:
 *
 * <pre>
 * NOT (a &lt; 1 AND b = 2)
 * ((`a` &gt;= 1) or (`b` &lt;&gt; 2))
 * </pre>
 *
 * Every rule keeps the value, so two expressions with one meaning are interchangeable.
 */
public final class Meaning {
  private static final Literal ZERO = Literal.number(0);

  private Meaning() {}

  public static Expr of(Expr expr, Flavor flavor) {
    return expr.rewrite(node -> ofNode(node, flavor));
  }

  /**
   * The meaning of an expression that is used as a condition. MySQL 8 stores {@code WHERE x} as
   * {@code WHERE 0 <> x}, so the comparison with zero is taken away.
   */
  public static Expr condition(Expr meaning) {
    return meaning instanceof Operation test
            && test.operator() == Operator.NOT_EQUAL
            && test.operands().get(1).equals(ZERO)
        ? test.operands().get(0)
        : meaning;
  }

  private static Expr ofNode(Expr node, Flavor flavor) {
    if (node instanceof ColumnRef column) {
      return new ColumnRef(column.qualifier(), fold(column.name()));
    }
    if (node instanceof Literal literal) {
      return literal(literal);
    }
    if (node instanceof Operation operation) {
      return operation(operation.operator(), operation.operands());
    }
    if (node instanceof Call call) {
      return FunctionSynonyms.rewrite(call, flavor);
    }
    if (node instanceof RoutineCall call) {
      String name = fold(call.name().name());
      return call.name().database() == null
          ? FunctionSynonyms.rewrite(new Call(name, call.arguments()), flavor)
          : new RoutineCall(new ObjectName(call.name().database(), name), call.arguments());
    }
    if (node instanceof CastType cast) {
      return castType(cast);
    }
    return node instanceof Phrase phrase ? phrase(phrase) : node;
  }

  private static Expr castType(CastType cast) {
    if (cast.type().startsWith("BINARY")) {
      return new CastType(cast.type().replace("BINARY", "CHAR"), CharacterSet.BINARY, cast.array());
    }
    return cast.charset() == CharacterSet.UTF8MB4
        ? new CastType(cast.type(), null, cast.array())
        : cast;
  }

  /** Drops clauses that only give a default: {@code SEPARATOR ','} and {@code NULL ON EMPTY}. */
  private static Expr phrase(Phrase phrase) {
    List<Expr> parts = new ArrayList<>(phrase.parts());
    if (parts.size() == 3
        && parts.get(1).equals(new Keyword("SEPARATOR"))
        && parts.get(2).equals(Literal.string(","))) {
      return parts.get(0);
    }
    if (parts.size() == 3 && parts.get(1).equals(new Keyword("NULL"))) {
      return parts.get(0);
    }
    boolean searchedCase =
        parts.get(0).equals(new Keyword("CASE")) && parts.get(1).equals(new Keyword("WHEN"));
    for (int i = 2; searchedCase && i < parts.size(); i++) {
      if (parts.get(i - 1).equals(new Keyword("WHEN"))) {
        parts.set(i, condition(parts.get(i)));
      }
    }
    return new Phrase(List.copyOf(parts));
  }

  private static Expr literal(Literal literal) {
    String value = literal.value();
    CharacterSet charset = literal.introducer();
    return switch (literal.kind()) {
      case NULL -> literal;
      case BOOLEAN -> Literal.number(value.equals("TRUE") ? 1 : 0);
      case NUMBER ->
          Literal.number(
              fold(value).contains("e") ? fold(value) : new BigDecimal(value).toPlainString());
      case STRING ->
          charset != null && changesNothing(charset, value) ? Literal.string(value) : literal;
      case HEX, HEX_STRING, BITS ->
          charset != null && charset.isUtf8()
              ? Literal.string(new String(literal.toBytes(), UTF_8))
              : new Literal(LiteralKind.HEX, HexFormat.of().formatHex(literal.toBytes()), charset);
      case DATE, TIMESTAMP ->
          Moment.parse(value)
              .map(
                  moment ->
                      new Literal(
                          literal.kind(),
                          literal.kind() == LiteralKind.DATE
                              ? moment.dateText()
                              : moment.toString(),
                          null))
              .orElse(literal);
      case TIME ->
          Moment.timeText(value, -1, false)
              .map(time -> new Literal(LiteralKind.TIME, time, null))
              .orElse(literal);
    };
  }

  /**
   * Whether a string means the same without its introducer. MySQL stores {@code 'a'} with the
   * connection's character set, as {@code _utf8mb4'a'}.
   */
  private static boolean changesNothing(CharacterSet introducer, String value) {
    if (introducer.isUtf8()) {
      return true;
    }
    boolean isSingleByteText = introducer.maxBytes() == 1 && introducer != CharacterSet.BINARY;
    return isSingleByteText && value.chars().allMatch(c -> c < 0x80);
  }

  static Expr operation(Operator operator, List<Expr> operands) {
    Expr first = operands.isEmpty() ? ZERO : operands.get(0);
    Expr last = operands.isEmpty() ? ZERO : operands.get(operands.size() - 1);
    return switch (operator) {
      case NOT -> not(first);
      case AND, OR, XOR -> connect(operator, operands);
      case IS_TRUE, IS_NOT_TRUE, IS_FALSE, IS_NOT_FALSE -> Operation.of(operator, condition(first));
      case NEGATE -> negated(first);
      case ADD ->
          Functions.isInterval(first)
              ? Operation.of(operator, last, first)
              : new Operation(operator, operands);
      case EQUAL, NOT_EQUAL -> equality(operator, first, last);
      case IN, NOT_IN -> in(operator, first, last);
      case SOUNDS_LIKE ->
          Operation.of(Operator.EQUAL, Call.of("soundex", first), Call.of("soundex", last));
      default -> new Operation(operator, operands);
    };
  }

  /** A minus sign before a number becomes part of the number. */
  private static Expr negated(Expr operand) {
    if (!(operand instanceof Literal number) || number.kind() != LiteralKind.NUMBER) {
      return Operation.of(Operator.NEGATE, operand);
    }
    String digits = number.value();
    return number.equals(ZERO)
        ? ZERO
        : Literal.number(digits.startsWith("-") ? digits.substring(1) : "-" + digits);
  }

  /**
   * {@code 0 = a} becomes {@code a = 0}, {@code = ANY} becomes IN, and {@code <> ALL} becomes NOT
   * IN.
   */
  private static Expr equality(Operator operator, Expr left, Expr right) {
    if (left.equals(ZERO)) {
      return Operation.of(operator, right, left);
    }
    boolean isEqual = operator == Operator.EQUAL;
    if (right instanceof Phrase phrase
        && phrase.parts().get(0).equals(new Keyword(isEqual ? "ANY" : "ALL"))) {
      return Operation.of(isEqual ? Operator.IN : Operator.NOT_IN, left, phrase.parts().get(1));
    }
    return Operation.of(operator, left, right);
  }

  /** {@code a IN (1)} becomes {@code a = 1}. */
  private static Expr in(Operator operator, Expr left, Expr list) {
    return list instanceof Operation row && row.operands().size() == 1
        ? equality(
            operator == Operator.IN ? Operator.EQUAL : Operator.NOT_EQUAL,
            left,
            row.operands().get(0))
        : Operation.of(operator, left, list);
  }

  /** {@code a AND (b AND c)} becomes one AND of three conditions. */
  private static Expr connect(Operator operator, List<Expr> operands) {
    List<Expr> flat = new ArrayList<>();
    for (Expr operand : operands) {
      Expr truth = condition(operand);
      if (truth instanceof Operation inner && inner.operator() == operator) {
        flat.addAll(inner.operands());
      } else {
        flat.add(truth);
      }
    }
    return new Operation(operator, List.copyOf(flat));
  }

  /** The server pushes NOT down as far as it goes. */
  private static Expr not(Expr operand) {
    if (operand instanceof Operation inner) {
      List<Expr> operands = new ArrayList<>(inner.operands());
      Operator opposite = inner.operator().opposite();
      if (opposite != null) {
        operands.replaceAll(Meaning::oppositeQuantifier);
        return operation(opposite, List.copyOf(operands));
      }
      if (inner.operator() == Operator.NOT) {
        return operands.get(0);
      }
      if (inner.operator() == Operator.XOR) {
        operands.set(0, not(operands.get(0)));
        return connect(Operator.XOR, operands);
      }
      if (inner.operator() == Operator.AND || inner.operator() == Operator.OR) {
        operands.replaceAll(Meaning::not);
        return connect(inner.operator() == Operator.AND ? Operator.OR : Operator.AND, operands);
      }
    }
    return Operation.of(Operator.EQUAL, operand, ZERO);
  }

  private static Expr oppositeQuantifier(Expr operand) {
    if (operand instanceof Phrase phrase
        && phrase.parts().get(0) instanceof Keyword word
        && List.of("ANY", "ALL").contains(word.text())) {
      return Phrase.of(
          new Keyword(word.text().equals("ANY") ? "ALL" : "ANY"), phrase.parts().get(1));
    }
    return operand;
  }
}
