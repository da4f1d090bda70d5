package dev.schemadiff.internal.assess.risk;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.compare.MemberNumbers;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Quoting;
import java.math.BigInteger;

/**
 * Writes SQL conditions that hold for the values which a column would refuse or alter. For a column
 * that becomes TINYINT UNSIGNED, that is {@code a <> ROUND(a, 0) OR a NOT BETWEEN 0 AND 255}. Where
 * SQL cannot tell, the condition holds for every value but NULL.
 */
final class UnfitValues {
  private static final int FLOAT_FRACTION_BITS = 23;

  /** The value as SQL. */
  private final String value;

  private final Column now;
  private final DataType to;

  private UnfitValues(String value, Column now) {
    this.value = value;
    this.now = now;
    to = now.type();
  }

  /**
   * For the value of an expression, whose type is unknown, and which the server may round to fit.
   */
  static String ofComputed(String value, Column now) {
    return new UnfitValues(value, now).computed();
  }

  /** For a value that column {@code old} holds. */
  static String of(String value, Column old, Column now) {
    if (MemberNumbers.matchByText(old.type(), now.type())) {
      Column asText = old.with(column -> column.type = DataType.of(TypeKind.LONGTEXT));
      return of("CONVERT(" + value + " USING utf8mb4)", asText, now);
    }
    return new UnfitValues(value, now).stored(old);
  }

  private String computed() {
    return switch (to.kind().family()) {
      case INTEGER, DECIMAL -> outOfRange(rounded(value));
      case CHARACTERS, TEXT, BYTES, BLOB -> tooLong();
      case MEMBERS -> to.kind() == TypeKind.ENUM ? notAMember() : any();
      case TEMPORAL -> notCastable(to.kind() == TypeKind.TIME ? "TIME" : "DATETIME");
      case FLOATING ->
          "ABS("
              + value
              + ") > "
              + (to.kind() == TypeKind.FLOAT ? Float.MAX_VALUE : Double.MAX_VALUE);
      case JSON -> notJson();
      default -> any();
    };
  }

  private String stored(Column old) {
    DataType from = old.type();
    return switch (to.kind().family()) {
      case INTEGER, DECIMAL -> asExactNumber(from);
      case FLOATING -> asFloatingNumber(from);
      case BIT -> asBits(from);
      case CHARACTERS, TEXT -> asText(old);
      case BYTES, BLOB -> asBytes();
      case MEMBERS -> asMember(old);
      case TEMPORAL -> asTime(from);
      case YEAR -> asYear(from);
      case JSON -> asJson(old);
      case SPATIAL -> asGeometry(from);
      case OTHER -> asUuidOrAddress(from);
    };
  }

  private static boolean isString(DataType type) {
    return type.kind().isSizedString() || type.kind().isTextOrBlob();
  }

  private String any() {
    return value + " IS NOT NULL";
  }

  private String asExactNumber(DataType from) {
    if (isString(from)) {
      return "CONVERT(%s USING utf8mb4) NOT REGEXP '^-?(0|[1-9][0-9]*)([.][0-9]+)?$' OR %s"
          .formatted(value, inexact("CAST(" + value + " AS DECIMAL(65,30))"));
    }
    if (from.kind().isNumeric()) {
      return inexact(value);
    }
    return from.kind() == TypeKind.BIT || from.kind() == TypeKind.YEAR
        ? inexact("(" + value + " + 0)")
        : any();
  }

  private String rounded(String number) {
    return "ROUND(" + number + ", " + Math.max(0, to.scale()) + ")";
  }

  private String inexact(String number) {
    return number + " <> " + rounded(number) + " OR " + outOfRange(number);
  }

  private String outOfRange(String number) {
    if (to.kind().isInteger()) {
      return number + " NOT BETWEEN " + to.minimum() + " AND " + to.maximum();
    }
    BigInteger limit = BigInteger.TEN.pow(to.length() - to.scale());
    return "ABS(" + number + ") >= " + limit + orNegative(number);
  }

  private String orNegative(String number) {
    return to.unsigned() ? " OR " + number + " < 0" : "";
  }

  private String asFloatingNumber(DataType from) {
    if (!from.kind().isNumeric()) {
      return any();
    }
    return imprecise(from)
        + (to.scale() == DataType.NONE ? orNegative(value) : " OR " + inexact(value));
  }

  /** A FLOAT holds only the multiples of its last bit's value. */
  private String imprecise(DataType from) {
    if (to.kind() == TypeKind.FLOAT) {
      return "ABS(%1$s) > %2$s OR MOD(%1$s, POW(2, FLOOR(LOG2(ABS(NULLIF(%1$s, 0)))) - %3$s)) <> 0"
          .formatted(value, Float.MAX_VALUE, FLOAT_FRACTION_BITS);
    }
    return from.kind().family() == TypeKind.Family.FLOATING
        ? "FALSE"
        : "CAST(" + value + " + 0e0 AS DECIMAL(65,30)) <> " + value;
  }

  private String asBits(DataType from) {
    BigInteger most = BigInteger.ONE.shiftLeft(to.length()).subtract(BigInteger.ONE);
    return from.kind().isInteger() || from.kind() == TypeKind.BIT
        ? value + " + 0 NOT BETWEEN 0 AND " + most
        : any();
  }

  /** CHAR drops trailing spaces. */
  private String asText(Column old) {
    if (old.type().kind() == TypeKind.BIT) {
      return any();
    }
    String orPadded = to.kind() == TypeKind.CHAR ? " OR " + value + " LIKE '% '" : "";
    return tooLong() + orPadded + orUnencodable(old);
  }

  /** BINARY pads a shorter value with zero bytes. */
  private String asBytes() {
    return to.kind() == TypeKind.BINARY
        ? "OCTET_LENGTH(" + value + ") <> " + to.length()
        : tooLong();
  }

  private String tooLong() {
    String stored =
        now.collation() == null
            ? value
            : "CONVERT(" + value + " USING " + now.collation().charset().id() + ")";
    String length =
        to.kind().family() == TypeKind.Family.CHARACTERS ? "CHAR_LENGTH" : "OCTET_LENGTH";
    long limit = to.kind().isTextOrBlob() ? to.kind().capacity() : to.length();
    return length + "(" + stored + ") > " + limit;
  }

  /** A character that the new character set lacks does not survive the way there and back. */
  private String orUnencodable(Column old) {
    TypeKind kind = old.type().kind();
    CharacterSet from = old.charset().orElse(CharacterSet.BINARY);
    CharacterSet into = requireNonNull(now.collation()).charset();
    boolean isAscii = kind.isNumeric() || kind.family() == TypeKind.Family.TEMPORAL;
    if (isAscii || (from != CharacterSet.BINARY && into.holdsAllOf(from))) {
      return "";
    }
    return " OR NOT (CAST(CONVERT(CONVERT(%1$s USING %2$s) USING %3$s) AS BINARY) <=> CAST(%1$s AS BINARY))"
        .formatted(value, into.id(), from.id());
  }

  private String asMember(Column old) {
    DataType from = old.type();
    if (from.kind() == TypeKind.SET && to.kind() == TypeKind.SET) {
      return hasLostMember(from) + orUnencodable(old);
    }
    if (!isString(from) && from.members().isEmpty()) {
      return any();
    }
    return notAMember() + (to.kind() == TypeKind.SET ? " AND " + value + " <> ''" : "");
  }

  private String notAMember() {
    return "CAST(CONVERT(%s USING utf8mb4) AS BINARY) NOT IN (%s)"
        .formatted(value, to.members().stream().map(Quoting::string).collect(joining(", ")));
  }

  /** As a number, a SET has a bit for each member. */
  private String hasLostMember(DataType from) {
    BigInteger lost = BigInteger.ZERO;
    for (int i = 0; i < from.members().size(); i++) {
      lost = to.members().contains(from.members().get(i)) ? lost : lost.setBit(i);
    }
    return "(" + value + " & " + lost + ") <> 0";
  }

  private String asTime(DataType from) {
    boolean isComparable =
        from.kind().family() == TypeKind.Family.TEMPORAL
            && (from.kind() == TypeKind.TIME) == (to.kind() == TypeKind.TIME);
    if (!isString(from) && !isComparable) {
      return any();
    }
    String cast = "CAST(" + value + " AS " + castType() + ")";
    String altered =
        isString(from)
            ? "NOT (CAST(%s AS BINARY) <=> CAST(%s AS BINARY))".formatted(cast, value)
            : "NOT (" + cast + " <=> " + value + ")";
    return to.kind() != TypeKind.TIMESTAMP
        ? altered
        : "%s OR %s AND COALESCE(UNIX_TIMESTAMP(%s), 0) NOT BETWEEN 1 AND %s"
            .formatted(altered, any(), cast, Integer.MAX_VALUE);
  }

  private String castType() {
    return switch (to.kind()) {
      case DATE -> "DATE";
      case TIME -> "TIME(" + to.fractionDigits() + ")";
      default -> "DATETIME(" + to.fractionDigits() + ")";
    };
  }

  private String asYear(DataType from) {
    return from.kind().isInteger()
        ? value + " <> 0 AND " + value + " NOT BETWEEN 1901 AND 2155"
        : any();
  }

  private String asJson(Column old) {
    return isString(old.type()) && old.collation() != null ? notJson() : any();
  }

  private String notJson() {
    return "NOT JSON_VALID(" + value + ")";
  }

  /** MySQL 8 calls a GEOMETRYCOLLECTION a GEOMCOLLECTION. */
  private String asGeometry(DataType from) {
    return from.kind().family() == TypeKind.Family.SPATIAL
        ? "REPLACE(ST_GeometryType(%s), 'GEOMC', 'GEOMETRYC') <> '%s'".formatted(value, to.kind())
        : any();
  }

  private String asUuidOrAddress(DataType from) {
    return isString(from) && to.kind() != TypeKind.VECTOR
        ? notCastable(to.kind().toString())
        : any();
  }

  private String notCastable(String type) {
    return any() + " AND CAST(" + value + " AS " + type + ") IS NULL";
  }
}
