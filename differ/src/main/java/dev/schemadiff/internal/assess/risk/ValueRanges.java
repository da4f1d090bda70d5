package dev.schemadiff.internal.assess.risk;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;

/** Tells whether one column's type can hold every value of another's. When unsure, it says no. */
public final class ValueRanges {
  private ValueRanges() {}

  /** Whether every value of {@code old} is the same value in {@code wider}. */
  public static boolean holdsAllOf(Column wider, Column old) {
    if (lacksCharacters(wider, old)) {
      return false;
    }
    DataType from = old.type();
    DataType to = wider.type();
    if (from.equals(to) && !mayOutgrow(old, wider)) {
      return true;
    }
    return switch (from.kind().family()) {
      case INTEGER, DECIMAL -> holdsExactNumbers(to, from);
      case FLOATING -> holdsFloatingNumbers(to, from);
      case BIT -> to.kind() == TypeKind.BIT && to.length() >= from.length();
      case TEMPORAL -> holdsTimes(to, from);
      case MEMBERS -> holdsMembers(wider, old);
      case CHARACTERS, TEXT -> holdsText(wider, old);
      case BYTES, BLOB -> holdsBytes(to, from);
      case JSON -> holdsJson(wider);
      case SPATIAL -> to.kind() == TypeKind.GEOMETRY;
      case YEAR, OTHER -> false;
    };
  }

  private static boolean lacksCharacters(Column wider, Column old) {
    return old.collation() != null
        && wider.collation() != null
        && !wider.collation().charset().holdsAllOf(old.collation().charset());
  }

  /** TEXT has a limit in bytes, which the same characters may pass in another character set. */
  private static boolean mayOutgrow(Column old, Column wider) {
    TypeKind kind = old.type().kind();
    return kind.isTextOrBlob()
        && kind != TypeKind.LONGTEXT
        && bytesNeeded(old, wider) > kind.capacity();
  }

  private static boolean holdsExactNumbers(DataType to, DataType from) {
    if (to.kind().isInteger() && from.kind().isInteger()) {
      return to.minimum().compareTo(from.minimum()) <= 0
          && to.maximum().compareTo(from.maximum()) >= 0;
    }
    if (losesSign(to, from)) {
      return false;
    }
    int scale = Math.max(0, from.scale());
    int digits =
        from.kind().isInteger() ? from.maximum().toString().length() : from.length() - scale;
    if (to.kind() == TypeKind.DECIMAL) {
      return to.scale() >= scale && to.length() - to.scale() >= digits;
    }
    if (to.kind().isInteger()) {
      return scale == 0 && digits < to.maximum().toString().length();
    }
    // A DOUBLE has 53 bits of precision.
    boolean fitsDouble = from.kind().isInteger() && from.kind() != TypeKind.BIGINT;
    return to.kind() == TypeKind.DOUBLE && to.scale() == DataType.NONE && fitsDouble;
  }

  private static boolean holdsFloatingNumbers(DataType to, DataType from) {
    if (to.kind().family() != TypeKind.Family.FLOATING
        || losesSign(to, from)
        || to.kind().bytes() < from.kind().bytes()) {
      return false;
    }
    if (to.scale() == DataType.NONE) {
      return true;
    }
    // FLOAT(M,D) rounds to D digits after the point.
    boolean keepsDigits =
        to.scale() >= from.scale() && to.length() - to.scale() >= from.length() - from.scale();
    return to.kind() == from.kind() && from.scale() != DataType.NONE && keepsDigits;
  }

  private static boolean losesSign(DataType to, DataType from) {
    return to.unsigned() && !from.unsigned();
  }

  private static boolean holdsTimes(DataType to, DataType from) {
    boolean widens = to.kind() == TypeKind.DATETIME && from.kind() != TypeKind.TIME;
    return (to.kind() == from.kind() || widens) && to.fractionDigits() >= from.fractionDigits();
  }

  private static boolean holdsMembers(Column wider, Column old) {
    DataType from = old.type();
    DataType to = wider.type();
    return to.kind().family() == TypeKind.Family.MEMBERS
        ? from.kind() == to.kind() && to.members().containsAll(from.members())
        : holdsText(wider, old);
  }

  /** CHAR drops trailing spaces, so it holds only what came from a CHAR, an ENUM or a SET. */
  private static boolean holdsText(Column wider, Column old) {
    DataType to = wider.type();
    if (to.kind().family() == TypeKind.Family.TEXT) {
      return to.kind() == TypeKind.LONGTEXT || to.kind().capacity() >= bytesNeeded(old, wider);
    }
    boolean keepsSpaces =
        to.kind() == TypeKind.VARCHAR
            || old.type().kind() == TypeKind.CHAR
            || !old.type().members().isEmpty();
    return to.kind().family() == TypeKind.Family.CHARACTERS
        && keepsSpaces
        && to.length() >= size(old.type());
  }

  /** BINARY pads a value with zero bytes, and so alters it. */
  private static boolean holdsBytes(DataType to, DataType from) {
    return (to.kind() == TypeKind.VARBINARY || to.kind().family() == TypeKind.Family.BLOB)
        && size(to) >= size(from);
  }

  private static boolean holdsJson(Column wider) {
    return wider.type().kind() == TypeKind.LONGTEXT
        && requireNonNull(wider.collation()).charset().holdsAllOf(CharacterSet.UTF8MB4);
  }

  private static long bytesNeeded(Column old, Column wider) {
    CharacterSet from = old.collation() == null ? CharacterSet.BINARY : old.collation().charset();
    CharacterSet to = wider.collation() == null ? CharacterSet.BINARY : wider.collation().charset();
    boolean sizeIsBytes = old.type().kind().isTextOrBlob() && takesNoMoreBytes(from, to);
    return size(old.type()) * (sizeIsBytes ? 1 : wider.bytesPerCharacter());
  }

  private static boolean takesNoMoreBytes(CharacterSet from, CharacterSet to) {
    boolean isUtf8 = from.isUtf8() || from == CharacterSet.ASCII;
    boolean staysAsShort = to.isUtf8() || to.maxBytes() == 1;
    return from == to || (isUtf8 && staysAsShort);
  }

  /** The most characters or bytes in a value. */
  private static long size(DataType type) {
    if (!type.members().isEmpty()) {
      return type.longestMemberText();
    }
    return type.kind().isTextOrBlob() ? type.kind().capacity() : type.length();
  }
}
