package dev.schemadiff.internal.compare;

import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Conversions between a number and an ENUM or SET. Every server turns a member into its position,
 * and MariaDB also takes a number for a position:
 *
 * <pre>
 * ALTER TABLE t MODIFY a INT                -- '5' of ENUM('5', '10') becomes 1
 * ALTER TABLE t MODIFY a ENUM('0', '1', '2') -- in MariaDB, 1 becomes '0'
 * </pre>
 *
 * That is all that can be meant for members such as {@code 'small'}. Where the members are numbers
 * themselves, a plan converts by way of text, which keeps the values.
 */
public final class MemberNumbers {
  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)");

  private MemberNumbers() {}

  /** Whether one type is a number, the other has members, and a plan matches them by their text. */
  public static boolean matchByText(DataType from, DataType to) {
    return isNumber(from) ? hasNumericMember(to) : isNumber(to) && hasNumericMember(from);
  }

  /** Whether a number stands for a position in the list of members, or for bits of a SET. */
  public static boolean matchByPosition(DataType from, DataType to) {
    boolean hasNumber = isNumberOrBits(from) || isNumberOrBits(to);
    return hasNumber && !members(from, to).isEmpty() && !matchByText(from, to);
  }

  /**
   * Whether the two types are matched by text, and matching by position would give other values.
   */
  public static boolean textDiffersFromPosition(DataType from, DataType to) {
    return matchByText(from, to) && !areTheirPositions(isNumber(to) ? from : to);
  }

  private static List<String> members(DataType from, DataType to) {
    return from.members().isEmpty() ? to.members() : from.members();
  }

  private static boolean areTheirPositions(DataType type) {
    return type.kind() == TypeKind.ENUM
        && IntStream.range(0, type.members().size())
            .allMatch(i -> type.members().get(i).equals(String.valueOf(i + 1)));
  }

  private static boolean hasNumericMember(DataType type) {
    return type.members().stream().anyMatch(NUMBER.asMatchPredicate());
  }

  private static boolean isNumber(DataType type) {
    return type.kind().isNumeric() || type.kind() == TypeKind.YEAR;
  }

  private static boolean isNumberOrBits(DataType type) {
    return isNumber(type) || type.kind() == TypeKind.BIT;
  }
}
