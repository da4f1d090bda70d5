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
 * Brings an expression and the server's rewrite of it to one form. Every rule keeps the value, so
 * two expressions with one meaning are interchangeable.
 */
public final class Meaning {
  private static final Literal ZERO = Literal.number(0);

  private Meaning() {}

  public static Expr of(Expr expr, Flavor flavor) {
    return expr.rewrite(node -> ofNode(node, flavor));
  }

  /**
   * The meaning of an expression of which only the truth counts: the server writes {@code x} there
   * as {@code 0 <> x}.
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
      // MySQL adds the connection's character set to each string.
      case STRING ->
          charset != null
                  && (charset.isUtf8()
                      || (charset.maxBytes() == 1
                          && charset != CharacterSet.BINARY
                          && value.chars().allMatch(c -> c < 0x80)))
              ? Literal.string(value)
              : literal;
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

  static Expr operation(Operator operator, List<Expr> operands) {
    Expr first = operands.isEmpty() ? ZERO : operands.get(0);
    Expr last = operands.isEmpty() ? ZERO : operands.get(operands.size() - 1);
    switch (operator) {
      case NOT -> {
        return not(first);
      }
      case AND, OR, XOR -> {
        return connect(operator, operands);
      }
      case IS_TRUE, IS_NOT_TRUE, IS_FALSE, IS_NOT_FALSE -> {
        return Operation.of(operator, condition(first));
      }
      case NEGATE -> {
        if (first instanceof Literal number && number.kind() == LiteralKind.NUMBER) {
          return number.equals(ZERO)
              ? ZERO
              : Literal.number(
                  number.value().startsWith("-")
                      ? number.value().substring(1)
                      : "-" + number.value());
        }
      }
      case ADD -> {
        if (Functions.isInterval(first)) {
          return Operation.of(operator, last, first);
        }
      }
      case EQUAL, NOT_EQUAL -> {
        if (first.equals(ZERO)) {
          return Operation.of(operator, last, first);
        }
        Keyword quantifier = new Keyword(operator == Operator.EQUAL ? "ANY" : "ALL");
        if (last instanceof Phrase phrase && phrase.parts().get(0).equals(quantifier)) {
          return Operation.of(
              operator == Operator.EQUAL ? Operator.IN : Operator.NOT_IN,
              first,
              phrase.parts().get(1));
        }
      }
      case IN, NOT_IN -> {
        if (last instanceof Operation row && row.operands().size() == 1) {
          return operation(
              operator == Operator.IN ? Operator.EQUAL : Operator.NOT_EQUAL,
              List.of(first, row.operands().get(0)));
        }
      }
      case SOUNDS_LIKE -> {
        return Operation.of(Operator.EQUAL, Call.of("soundex", first), Call.of("soundex", last));
      }
      default -> {}
    }
    return new Operation(operator, operands);
  }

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
