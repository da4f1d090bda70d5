package dev.schemadiff.model.internal.expr;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.text.ObjectName;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A scalar expression as a tree. Brackets leave no trace but the tree's shape.
 *
 * <p>A tree may be thousands of levels deep, so the nodes that have children leave {@code equals}
 * and {@code hashCode} to {@link ExprTrees}, which does not recurse.
 */
public sealed interface Expr {
  default List<Expr> children() {
    return List.of();
  }

  /** This node with other children, as many as it has. */
  default Expr withChildren(List<Expr> children) {
    return this;
  }

  /** Applies {@code rule} to each node, children first. */
  default Expr rewrite(UnaryOperator<Expr> rule) {
    return ExprTrees.<Expr>fold(
        this,
        (node, children) ->
            rule.apply(children.isEmpty() ? node : node.withChildren(List.copyOf(children))));
  }

  /** Every node of the given type, this one included. */
  default <T extends Expr> List<T> all(Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Expr node : ExprTrees.nodes(this)) {
      if (type.isInstance(node)) {
        found.add(type.cast(node));
      }
    }
    return found;
  }

  /** A column, after its table and database if they are given. */
  record ColumnRef(List<String> qualifier, String name) implements Expr {}

  /**
   * A constant.
   *
   * @param value the text of a string, or the digits of anything else
   */
  record Literal(LiteralKind kind, String value, @Nullable CharacterSet introducer)
      implements Expr {
    public static final Literal NULL = new Literal(LiteralKind.NULL, "NULL", null);

    public static Literal number(Object digits) {
      return new Literal(LiteralKind.NUMBER, digits.toString(), null);
    }

    public static Literal string(String value) {
      return new Literal(LiteralKind.STRING, value, null);
    }

    public static Literal bytes(byte[] value) {
      return new Literal(LiteralKind.HEX_STRING, HexFormat.of().formatHex(value), null);
    }

    public boolean isBinary() {
      return kind == LiteralKind.HEX || kind == LiteralKind.HEX_STRING || kind == LiteralKind.BITS;
    }

    /** The bytes of a hexadecimal or bit literal; of any other, its text in UTF-8. */
    public byte[] toBytes() {
      if (!isBinary()) {
        return value.getBytes(UTF_8);
      }
      boolean bits = kind == LiteralKind.BITS;
      String hex = bits && !value.isEmpty() ? new BigInteger(value, 2).toString(16) : value;
      int digits = 2 * (bits ? (value.length() + 7) / 8 : (value.length() + 1) / 2);
      return HexFormat.of().parseHex("0".repeat(digits - hex.length()) + hex);
    }
  }

  /**
   * The sorts of constant. MariaDB takes {@code 0x41} as a number where it takes {@code x'41'} as
   * text.
   */
  enum LiteralKind {
    NULL,
    BOOLEAN,
    NUMBER,
    STRING,
    HEX,
    HEX_STRING,
    BITS,
    DATE,
    TIME,
    TIMESTAMP
  }

  /** An operator with its operands. */
  record Operation(Operator operator, List<Expr> operands) implements Expr {
    public static Operation of(Operator operator, Expr... operands) {
      return new Operation(operator, List.of(operands));
    }

    @Override
    public List<Expr> children() {
      return operands;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Operation(operator, children);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return ExprTrees.equal(this, other);
    }

    @Override
    public int hashCode() {
      return ExprTrees.hash(this);
    }
  }

  /** A call of a function whose name is one unquoted word. The name is in lower case. */
  record Call(String name, List<Expr> arguments) implements Expr {
    public static Call of(String name, Expr... arguments) {
      return new Call(name, List.of(arguments));
    }

    @Override
    public List<Expr> children() {
      return arguments;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Call(name, children);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return ExprTrees.equal(this, other);
    }

    @Override
    public int hashCode() {
      return ExprTrees.hash(this);
    }
  }

  /** A call of a function whose name is quoted or qualified, as in {@code shop.total(id)}. */
  record RoutineCall(ObjectName name, List<Expr> arguments) implements Expr {
    @Override
    public List<Expr> children() {
      return arguments;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new RoutineCall(name, children);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return ExprTrees.equal(this, other);
    }

    @Override
    public int hashCode() {
      return ExprTrees.hash(this);
    }
  }

  /** Parts that stand side by side, as in {@code INTERVAL 1 DAY} or {@code CASE … END}. */
  record Phrase(List<Expr> parts) implements Expr {
    public static Phrase of(Expr... parts) {
      return new Phrase(List.of(parts));
    }

    @Override
    public List<Expr> children() {
      return parts;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Phrase(children);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return ExprTrees.equal(this, other);
    }

    @Override
    public int hashCode() {
      return ExprTrees.hash(this);
    }
  }

  /** Fixed words of the grammar, in upper case. */
  record Keyword(String text) implements Expr {}

  /** The target of a CAST. */
  record CastType(String type, @Nullable CharacterSet charset, boolean array) implements Expr {}

  /** The argument of NEXTVAL, LASTVAL and SETVAL. */
  record SequenceRef(ObjectName name) implements Expr {}

  /** A session or user variable. */
  record Variable(boolean system, String name) implements Expr {}

  /**
   * A bracketed query, as the tokens from {@code from} up to {@code to} of the text that holds it.
   */
  record Subquery(int from, int to) implements Expr {}
}
