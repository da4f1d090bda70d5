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
 * Conditions that hold for the values which a column would refuse or alter. Where that cannot be
 * told, they hold for every value.
 */
final class Misfits {
  private static final int FLOAT_FRACTION_BITS = 23;

  private Misfits() {}

  /** For a value of unknown type, which the server may round to fit. */
  static String ofComputed(String value, Column now) {
    DataType type = now.type();
    return switch (type.kind().family()) {
      case INTEGER, DECIMAL ->
          outOfRange("ROUND(" + value + ", " + Math.max(0, type.scale()) + ")", type);
      case CHARACTERS, TEXT, BYTES, BLOB -> tooLong(value, now);
      case MEMBERS ->
          type.kind() == TypeKind.ENUM ? notAMember(value, type) : value + " IS NOT NULL";
      case TEMPORAL ->
          value
              + " IS NOT NULL AND CAST("
              + value
              + " AS "
              + (type.kind() == TypeKind.TIME ? "TIME" : "DATETIME")
              + ") IS NULL";
      case FLOATING ->
          "ABS("
              + value
              + ") > "
              + (type.kind() == TypeKind.FLOAT ? Float.MAX_VALUE : Double.MAX_VALUE);
      case JSON -> "NOT JSON_VALID(" + value + ")";
      default -> value + " IS NOT NULL";
    };
  }

  static String of(String value, Column old, Column now) {
    DataType from = old.type();
    DataType to = now.type();
    if (MemberNumbers.matchByText(from, to)) {
      Column asText = old.with(column -> column.type = DataType.of(TypeKind.LONGTEXT));
      return of("CONVERT(" + value + " USING utf8mb4)", asText, now);
    }
    boolean text = from.kind().isSizedString() || from.kind().isTextOrBlob();
    String any = value + " IS NOT NULL";
    return switch (to.kind().family()) {
      case INTEGER, DECIMAL ->
          text
              ? "CONVERT("
                  + value
                  + " USING utf8mb4) NOT REGEXP '^-?(0|[1-9][0-9]*)([.][0-9]+)?$' OR "
                  + inexact("CAST(" + value + " AS DECIMAL(65,30))", to)
              : from.kind().isNumeric()
                      || from.kind() == TypeKind.BIT
                      || from.kind() == TypeKind.YEAR
                  ? inexact(from.kind().isNumeric() ? value : "(" + value + " + 0)", to)
                  : any;
      case FLOATING -> from.kind().isNumeric() ? floating(value, from, to) : any;
      case BIT ->
          from.kind().isInteger() || from.kind() == TypeKind.BIT
              ? value
                  + " + 0 NOT BETWEEN 0 AND "
                  + BigInteger.ONE.shiftLeft(to.length()).subtract(BigInteger.ONE)
              : any;
      case CHARACTERS, TEXT ->
          from.kind() == TypeKind.BIT
              ? any
              : tooLong(value, now)
                  + (to.kind() == TypeKind.CHAR ? " OR " + value + " LIKE '% '" : "")
                  + unencodable(value, old, now);
      case BYTES, BLOB ->
          to.kind() == TypeKind.BINARY
              ? "OCTET_LENGTH(" + value + ") <> " + to.length()
              : tooLong(value, now);
      case MEMBERS ->
          from.kind() == TypeKind.SET && to.kind() == TypeKind.SET
              ? lostMembers(value, from, to) + unencodable(value, old, now)
              : text || !from.members().isEmpty()
                  ? notAMember(value, to)
                      + (to.kind() == TypeKind.SET ? " AND " + value + " <> ''" : "")
                  : any;
      case TEMPORAL ->
          text
                  || (from.kind().family() == TypeKind.Family.TEMPORAL
                      && (from.kind() == TypeKind.TIME) == (to.kind() == TypeKind.TIME))
              ? temporal(value, text, to)
              : any;
      case YEAR ->
          from.kind().isInteger()
              ? value + " <> 0 AND " + value + " NOT BETWEEN 1901 AND 2155"
              : any;
      case JSON -> text && old.collation() != null ? "NOT JSON_VALID(" + value + ")" : any;
      case SPATIAL ->
          from.kind().family() == TypeKind.Family.SPATIAL
              ? "REPLACE(ST_GeometryType("
                  + value
                  + "), 'GEOMC', 'GEOMETRYC') <> '"
                  + to.kind()
                  + "'"
              : any;
      case OTHER ->
          text && to.kind() != TypeKind.VECTOR
              ? any + " AND CAST(" + value + " AS " + to.kind() + ") IS NULL"
              : any;
    };
  }

  private static String inexact(String number, DataType to) {
    return number
        + " <> ROUND("
        + number
        + ", "
        + Math.max(0, to.scale())
        + ") OR "
        + outOfRange(number, to);
  }

  private static String outOfRange(String number, DataType to) {
    return to.kind().isInteger()
        ? number + " NOT BETWEEN " + to.minimum() + " AND " + to.maximum()
        : "ABS("
            + number
            + ") >= "
            + BigInteger.TEN.pow(to.length() - to.scale())
            + (to.unsigned() ? " OR " + number + " < 0" : "");
  }

  private static String floating(String value, DataType from, DataType to) {
    String precision =
        to.kind() == TypeKind.FLOAT
            ? "ABS("
                + value
                + ") > "
                + Float.MAX_VALUE
                + " OR MOD("
                + value
                + ", POW(2, FLOOR(LOG2(ABS(NULLIF("
                + value
                + ", 0)))) - "
                + FLOAT_FRACTION_BITS
                + ")) <> 0"
            : from.kind().family() == TypeKind.Family.FLOATING
                ? "FALSE"
                : "CAST(" + value + " + 0e0 AS DECIMAL(65,30)) <> " + value;
    return precision
        + (to.scale() != DataType.NONE
            ? " OR " + inexact(value, to)
            : to.unsigned() ? " OR " + value + " < 0" : "");
  }

  private static String tooLong(String value, Column now) {
    DataType to = now.type();
    String stored =
        now.collation() == null
            ? value
            : "CONVERT(" + value + " USING " + now.collation().charset().id() + ")";
    return (to.kind().family() == TypeKind.Family.CHARACTERS ? "CHAR_LENGTH(" : "OCTET_LENGTH(")
        + stored
        + ") > "
        + (to.kind().isTextOrBlob() ? to.kind().capacity() : to.length());
  }

  /** A character that the new set lacks does not survive the way there and back. */
  private static String unencodable(String value, Column old, Column now) {
    CharacterSet from =
        old.collation() != null
            ? old.collation().charset()
            : old.type().kind() == TypeKind.JSON ? CharacterSet.UTF8MB4 : CharacterSet.BINARY;
    CharacterSet to = requireNonNull(now.collation()).charset();
    boolean ascii =
        old.type().kind().isNumeric() || old.type().kind().family() == TypeKind.Family.TEMPORAL;
    return ascii || (from != CharacterSet.BINARY && to.holdsAllOf(from))
        ? ""
        : " OR NOT (CAST(CONVERT(CONVERT("
            + value
            + " USING "
            + to.id()
            + ") USING "
            + from.id()
            + ") AS BINARY) <=> CAST("
            + value
            + " AS BINARY))";
  }

  private static String notAMember(String value, DataType to) {
    return "CAST(CONVERT("
        + value
        + " USING utf8mb4) AS BINARY) NOT IN ("
        + to.members().stream().map(Quoting::string).collect(joining(", "))
        + ")";
  }

  private static String lostMembers(String value, DataType from, DataType to) {
    BigInteger mask = BigInteger.ZERO;
    for (int i = 0; i < from.members().size(); i++) {
      mask = to.members().contains(from.members().get(i)) ? mask : mask.setBit(i);
    }
    return "(" + value + " & " + mask + ") <> 0";
  }

  private static String temporal(String value, boolean text, DataType to) {
    String cast =
        "CAST("
            + value
            + " AS "
            + (to.kind() == TypeKind.DATE
                ? "DATE"
                : (to.kind() == TypeKind.TIME ? "TIME(" : "DATETIME(") + to.fractionDigits() + ")")
            + ")";
    return "NOT ("
        + (text
            ? "CAST(" + cast + " AS BINARY) <=> CAST(" + value + " AS BINARY))"
            : cast + " <=> " + value + ")")
        + (to.kind() == TypeKind.TIMESTAMP
            ? " OR "
                + value
                + " IS NOT NULL AND COALESCE(UNIX_TIMESTAMP("
                + cast
                + "), 0) NOT BETWEEN 1 AND "
                + Integer.MAX_VALUE
            : "");
  }
}
