package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Collation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * Compares the values in partition definitions as the server would. schemadiff has no collation
 * tables, so for text beyond ASCII letters and digits the answer may be that it cannot tell.
 */
public final class BoundOrder {
  private static final Pattern PLAIN_TEXT = Pattern.compile("[0-9A-Za-z]*");
  private static final Pattern PLAIN_COLLATION =
      Pattern.compile("[a-z0-9]+_(general|swedish|unicode|unicode_520|0900_ai|uca1400_ai)_ci");

  private final List<Optional<Column>> columns;

  public BoundOrder(Table table, PartitionScheme scheme) {
    columns =
        scheme.expression() != null
            ? List.of(Optional.empty())
            : scheme.columns().stream().map(table::column).toList();
  }

  /** The sign of {@code left - right}, if it can be known. */
  public OptionalInt compare(List<Expression> left, List<Expression> right) {
    for (int i = 0; i < left.size(); i++) {
      boolean leftMax = left.get(i).equals(Partition.MAXVALUE);
      boolean rightMax = right.get(i).equals(Partition.MAXVALUE);
      if (leftMax || rightMax) {
        return OptionalInt.of(Boolean.compare(leftMax, rightMax));
      }
      OptionalInt order =
          compare(
              (Literal) left.get(i).meaning(), (Literal) right.get(i).meaning(), columns.get(i));
      if (order.isEmpty() || order.getAsInt() != 0) {
        return order;
      }
    }
    return OptionalInt.of(0);
  }

  private static OptionalInt compare(Literal left, Literal right, Optional<Column> column) {
    if (left.equals(right)) {
      return OptionalInt.of(0);
    }
    if (left.kind() == LiteralKind.NUMBER) {
      return OptionalInt.of(new BigInteger(left.value()).compareTo(new BigInteger(right.value())));
    }
    Optional<String> leftKey = sortKey(left, column);
    Optional<String> rightKey = sortKey(right, column);
    boolean isTime = column.filter(found -> found.type().kind() == TypeKind.TIME).isPresent();
    // A TIME that is negative, or has 100 hours or more, does not sort as its text does.
    boolean isOddTime =
        isTime && !(left.value() + right.value()).matches("(\\d\\d:\\d\\d:\\d\\d[.\\d]*){2}");
    if (leftKey.isEmpty() || rightKey.isEmpty() || isOddTime) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(Integer.signum(leftKey.get().compareTo(rightKey.get())));
  }

  /**
   * A form of one entry of VALUES IN that is equal for two entries just when the server takes them
   * as equal, such as 'a' and 'A'. It is empty if that cannot be known.
   */
  public Optional<List<String>> identity(List<Expression> row) {
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      Literal value = (Literal) row.get(i).meaning();
      Optional<String> key = sortKey(value, columns.get(i)).or(() -> asciiIdentity(value));
      if (key.isEmpty()) {
        return Optional.empty();
      }
      keys.add(value.kind() + key.get());
    }
    return Optional.of(keys);
  }

  /**
   * Collations differ in how they sort ASCII punctuation, but the common ones never take one sign
   * for another. So equality is known even where the order is not.
   */
  private Optional<String> asciiIdentity(Literal value) {
    boolean plain =
        columns.stream()
            .flatMap(Optional::stream)
            .map(Column::collation)
            .allMatch(
                collation ->
                    collation == null || PLAIN_COLLATION.matcher(collation.name()).matches());
    return plain && value.value().matches("[!-~]([ -~]*[!-~])?")
        ? Optional.of(fold(value.value()))
        : Optional.empty();
  }

  private static Optional<String> sortKey(Literal value, Optional<Column> column) {
    Collation collation = column.map(Column::collation).orElse(null);
    if (collation == null || value.equals(Literal.NULL)) {
      return Optional.of(value.value());
    }
    if (!PLAIN_TEXT.matcher(value.value()).matches()) {
      return Optional.empty();
    }
    if (collation.name().endsWith("_bin")) {
      return Optional.of(value.value());
    }
    return PLAIN_COLLATION.matcher(collation.name()).matches()
        ? Optional.of(fold(value.value()))
        : Optional.empty();
  }
}
