package dev.schemadiff.model.internal.expr;

import org.jspecify.annotations.Nullable;

/** The operators, with MySQL's precedence: a higher one binds more tightly. */
public enum Operator {
  OR("OR", 1),
  XOR("XOR", 2),
  AND("AND", 3),
  NOT("NOT", 4),
  IS_TRUE("IS TRUE", 5),
  IS_NOT_TRUE("IS NOT TRUE", 5),
  IS_FALSE("IS FALSE", 5),
  IS_NOT_FALSE("IS NOT FALSE", 5),
  IS_NULL("IS NULL", 5),
  IS_NOT_NULL("IS NOT NULL", 5),
  EQUAL("=", 5),
  NOT_EQUAL("<>", 5),
  NULL_SAFE_EQUAL("<=>", 5),
  LESS("<", 5),
  LESS_OR_EQUAL("<=", 5),
  GREATER(">", 5),
  GREATER_OR_EQUAL(">=", 5),
  IN("IN", 6),
  NOT_IN("NOT IN", 6),
  BETWEEN("BETWEEN", 6),
  NOT_BETWEEN("NOT BETWEEN", 6),
  LIKE("LIKE", 6),
  NOT_LIKE("NOT LIKE", 6),
  REGEXP("REGEXP", 6),
  NOT_REGEXP("NOT REGEXP", 6),
  SOUNDS_LIKE("SOUNDS LIKE", 6),
  MEMBER_OF("MEMBER OF", 6),
  BIT_OR("|", 7),
  BIT_AND("&", 8),
  SHIFT_LEFT("<<", 9),
  SHIFT_RIGHT(">>", 9),
  ADD("+", 10),
  SUBTRACT("-", 10),
  MULTIPLY("*", 11),
  DIVIDE("/", 11),
  DIV("DIV", 11),
  MODULO("%", 11),
  BIT_XOR("^", 12),
  NEGATE("-", 14),
  INVERT("~", 14),
  COLLATE("COLLATE", 15),
  /** Values in brackets. */
  ROW("", 16),
  /** Values without brackets, as after ORDER BY. */
  LIST("", 16);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  String symbol() {
    return symbol;
  }

  int precedence() {
    return precedence;
  }

  /** Whether the result is always 0, 1 or NULL. */
  public boolean isLogical() {
    return precedence <= IN.precedence;
  }

  /** The operator that gives the opposite answer, where there is one. */
  @Nullable Operator opposite() {
    return switch (this) {
      case IS_TRUE -> IS_NOT_TRUE;
      case IS_NOT_TRUE -> IS_TRUE;
      case IS_FALSE -> IS_NOT_FALSE;
      case IS_NOT_FALSE -> IS_FALSE;
      case IS_NULL -> IS_NOT_NULL;
      case IS_NOT_NULL -> IS_NULL;
      case EQUAL -> NOT_EQUAL;
      case NOT_EQUAL -> EQUAL;
      case LESS -> GREATER_OR_EQUAL;
      case GREATER_OR_EQUAL -> LESS;
      case GREATER -> LESS_OR_EQUAL;
      case LESS_OR_EQUAL -> GREATER;
      case IN -> NOT_IN;
      case NOT_IN -> IN;
      case BETWEEN -> NOT_BETWEEN;
      case NOT_BETWEEN -> BETWEEN;
      case LIKE -> NOT_LIKE;
      case NOT_LIKE -> LIKE;
      case REGEXP -> NOT_REGEXP;
      case NOT_REGEXP -> REGEXP;
      default -> null;
    };
  }
}
