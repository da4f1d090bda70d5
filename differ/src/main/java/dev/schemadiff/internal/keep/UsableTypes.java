package dev.schemadiff.internal.keep;

import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.schema.TypeKind.Family;
import java.util.Set;

/**
 * Tells whether an entity's field can work with a column of another type than Hibernate would give
 * it. A {@code boolean} is {@code bit} to Hibernate, and works as well with {@code tinyint(1)}.
 */
final class UsableTypes {
  /** What Hibernate writes for a field that states no length, precision or scale. */
  private static final Set<String> UNSIZED =
      Set.of(
          "varchar(255)",
          "varbinary(255)",
          "tinytext",
          "tinyblob",
          "decimal(38,2)",
          "decimal(38,0)",
          "decimal(19,2)",
          "datetime(6)",
          "timestamp(6)",
          "time(6)",
          "int",
          "int(11)",
          "double",
          "float");

  private UsableTypes() {}

  /** Whether the old type takes all the values of the field. A sign is taken not to be needed. */
  static boolean holds(DataType old, DataType field) {
    TypeKind kind = old.kind();
    return switch (field.kind().family()) {
      case INTEGER -> holdsInteger(old, field);
      case BIT -> isBoolean(field) && kind.isInteger();
      case DECIMAL -> kind == TypeKind.DECIMAL && holdsDigits(old, field);
      case FLOATING -> kind == TypeKind.DOUBLE;
      case TEMPORAL -> isSameTemporal(old, field) && old.fractionDigits() >= field.fractionDigits();
      case CHARACTERS, TEXT, MEMBERS -> isText(old) && capacity(old) >= capacity(field);
      case BYTES, BLOB -> isBytes(old) && capacity(old) >= capacity(field);
      default -> false;
    };
  }

  /**
   * Whether the field says nothing of its size, and the old type is one of its sort: a plain {@code
   * String} on {@code varchar(80)}, or a {@code LocalDateTime} on {@code datetime}.
   */
  static boolean leavesSizeOpen(DataType old, DataType field) {
    TypeKind kind = old.kind();
    if (!UNSIZED.contains(field.toString())) {
      return field.kind() == TypeKind.GEOMETRY && kind.family() == Family.SPATIAL;
    }
    return switch (field.kind().family()) {
      case INTEGER -> kind.isInteger() || kind == TypeKind.YEAR;
      case DECIMAL -> kind == TypeKind.DECIMAL;
      case FLOATING -> kind == TypeKind.DECIMAL || kind.family() == Family.FLOATING;
      case TEMPORAL -> isSameTemporal(old, field);
      case CHARACTERS, TEXT ->
          kind.hasCollation() || kind == TypeKind.JSON || kind.family() == Family.OTHER;
      default -> isBytes(old);
    };
  }

  private static boolean holdsInteger(DataType old, DataType field) {
    return old.kind().isInteger()
        ? old.kind().bytes() >= field.kind().bytes()
        : isBoolean(field) && isBoolean(old);
  }

  private static boolean holdsDigits(DataType old, DataType field) {
    return scale(old) >= scale(field) && wholeDigits(old) >= wholeDigits(field);
  }

  static boolean isText(DataType type) {
    return type.kind().family() == Family.CHARACTERS || type.kind().family() == Family.TEXT;
  }

  private static boolean isBytes(DataType type) {
    return type.kind().family() == Family.BYTES || type.kind().family() == Family.BLOB;
  }

  private static boolean isBoolean(DataType type) {
    return (type.kind() == TypeKind.BIT || type.kind() == TypeKind.TINYINT) && type.length() == 1;
  }

  private static boolean isSameTemporal(DataType old, DataType field) {
    return old.kind() == field.kind() || (old.kind().isDateTime() && field.kind().isDateTime());
  }

  private static long capacity(DataType type) {
    if (type.kind().family() == Family.MEMBERS) {
      return type.longestMemberText();
    }
    return type.kind().isTextOrBlob() ? type.kind().capacity() : type.length();
  }

  private static int scale(DataType type) {
    return Math.max(0, type.scale());
  }

  private static int wholeDigits(DataType type) {
    return type.length() - scale(type);
  }
}
