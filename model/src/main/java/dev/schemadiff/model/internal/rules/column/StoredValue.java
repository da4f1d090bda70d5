package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.flavor.Capability.NUMERIC_ENUM_DEFAULT_IS_TEXT;
import static dev.schemadiff.model.internal.flavor.Capability.ROUNDS_FRACTIONAL_SECONDS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Meaning;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts a literal to the value that a column stores for it, so that {@code INT DEFAULT '1.0'}
 * and {@code INT DEFAULT 1} are the same default. Partition bounds are converted in the same way.
 */
public final class StoredValue {
  private static final MathContext FLOAT_DIGITS_SHOWN = new MathContext(6, RoundingMode.HALF_EVEN);
  private static final int MAX_EXPONENT = 400;

  private StoredValue() {}

  /** The stored value, or nothing if the type cannot hold the literal. */
  public static Optional<Expression> of(
      Literal literal, DataType type, @Nullable Collation collation, Flavor flavor) {
    Literal value =
        literal.kind() == LiteralKind.BOOLEAN ? (Literal) Meaning.of(literal, flavor) : literal;
    if (type.kind().family() == TypeKind.Family.FLOATING) {
      return number(value).flatMap(number -> floating(number, type));
    }
    Optional<Literal> stored =
        switch (type.kind().family()) {
          case INTEGER -> whole(value, type);
          case DECIMAL -> number(value).flatMap(number -> fixed(number, type));
          case BIT ->
              bits(value)
                  .filter(bits -> bits.signum() >= 0 && bits.bitLength() <= type.length())
                  .map(bits -> new Literal(LiteralKind.BITS, bits.toString(2), null));
          case YEAR -> number(value).flatMap(number -> year(integer(number, value), value, type));
          case TEMPORAL ->
              temporal(value, type, flavor.has(ROUNDS_FRACTIONAL_SECONDS)).map(Literal::string);
          case CHARACTERS ->
              characters(text(value, collation), type, requireNonNull(collation).charset());
          case BYTES ->
              bytes(value.isBinary() ? value.toBytes() : text(value, null).getBytes(UTF_8), type);
          case MEMBERS ->
              enumOrSet(value, type, requireNonNull(collation), flavor).map(Literal::string);
          default -> Optional.of(address(value, type.kind()));
        };
    return stored.map(Expression::of);
  }

  private static Optional<Literal> whole(Literal value, DataType type) {
    return number(value)
        .map(number -> integer(number, value))
        .filter(
            whole -> whole.compareTo(type.minimum()) >= 0 && whole.compareTo(type.maximum()) <= 0)
        .map(Literal::number);
  }

  private static Optional<String> enumOrSet(
      Literal value, DataType type, Collation collation, Flavor flavor) {
    boolean isPosition =
        value.kind() == LiteralKind.NUMBER && !turnsNumbersToText(collation, flavor);
    return members(text(value, collation), type, collation)
        .flatMap(named -> isPosition ? numbered(value, type) : Optional.of(named));
  }

  private static Optional<BigDecimal> number(Literal literal) {
    if (literal.isBinary()) {
      return Optional.of(new BigDecimal(new BigInteger(1, literal.toBytes())));
    }
    try {
      return Optional.of(new BigDecimal(literal.value().strip()))
          .filter(number -> Math.abs(number.scale()) < MAX_EXPONENT);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static boolean isApproximate(Literal literal) {
    return literal.kind() == LiteralKind.NUMBER && fold(literal.value()).contains("e");
  }

  private static BigInteger integer(BigDecimal number, Literal written) {
    return number
        .setScale(0, isApproximate(written) ? RoundingMode.HALF_EVEN : RoundingMode.HALF_UP)
        .toBigInteger();
  }

  private static Optional<Literal> fixed(BigDecimal number, DataType type) {
    BigDecimal rounded = number.setScale(type.scale(), RoundingMode.HALF_UP);
    boolean hasWrongSign = type.unsigned() && rounded.signum() < 0;
    boolean fits = rounded.signum() == 0 || (rounded.precision() <= type.length() && !hasWrongSign);
    return fits ? Optional.of(Literal.number(rounded.toPlainString())) : Optional.empty();
  }

  /** A server shows six digits of a FLOAT, so only those are compared; all are printed. */
  private static Optional<Expression> floating(BigDecimal number, DataType type) {
    double value = type.kind() == TypeKind.FLOAT ? number.floatValue() : number.doubleValue();
    if (Double.isInfinite(value) || (type.unsigned() && value < 0)) {
      return Optional.empty();
    }
    if (type.scale() != DataType.NONE) {
      double scaled =
          Math.rint(
                      (number.doubleValue() - Math.floor(number.doubleValue()))
                          * Math.pow(10, type.scale()))
                  / Math.pow(10, type.scale())
              + Math.floor(number.doubleValue());
      return fixed(
              type.kind() == TypeKind.FLOAT
                  ? new BigDecimal((float) scaled)
                  : BigDecimal.valueOf(scaled),
              type)
          .map(Expression::of);
    }
    BigDecimal shown =
        type.kind() == TypeKind.FLOAT
            ? new BigDecimal(value).round(FLOAT_DIGITS_SHOWN)
            : BigDecimal.valueOf(value);
    return Optional.of(
        new Expression(Literal.number(approximate(number)), Literal.number(approximate(shown))));
  }

  private static String approximate(BigDecimal number) {
    BigDecimal digits = number.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    return exponent < 15 && exponent >= -15
        ? digits.toPlainString()
        : digits.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  private static Optional<BigInteger> bits(Literal literal) {
    return literal.kind() == LiteralKind.NUMBER
        ? number(literal).map(number -> integer(number, literal))
        : Optional.of(new BigInteger(1, literal.toBytes()));
  }

  /** The number 0 is the year 0000, but the string '0' is 2000. */
  private static Optional<Literal> year(BigInteger number, Literal written, DataType type) {
    int year = number.bitLength() > 16 ? -1 : number.intValue();
    if (year == 0 && (written.kind() != LiteralKind.STRING || written.value().length() == 4)) {
      return Optional.of(Literal.string(type.length() == 2 ? "00" : "0000"));
    }
    year += year < 0 || year > 99 ? 0 : year < 70 ? 2000 : 1900;
    return year > 1900 && year <= 2155
        ? Optional.of(Literal.string(Integer.toString(year).substring(type.length() == 2 ? 2 : 0)))
        : Optional.empty();
  }

  private static Optional<String> temporal(Literal literal, DataType type, boolean round) {
    int digits = type.fractionDigits();
    if (type.kind() == TypeKind.TIME) {
      return Moment.timeText(literal.value(), digits, round);
    }
    return Moment.parse(literal.value())
        .filter(
            moment ->
                type.kind() != TypeKind.TIMESTAMP || moment.isZeroDate() || mayFitTimestamp(moment))
        .map(
            moment ->
                type.kind() == TypeKind.DATE
                    ? moment.dateText()
                    : (round ? moment.rounded(digits) : moment).text(digits));
  }

  /** The exact range depends on the time zone and the release, so this allows the widest. */
  private static boolean mayFitTimestamp(Moment moment) {
    return !moment.hasZeroPart() && moment.year() >= 1969 && moment.year() <= 2106;
  }

  private static String text(Literal literal, @Nullable Collation collation) {
    if (literal.kind() == LiteralKind.NUMBER) {
      return number(literal)
          .map(number -> isApproximate(literal) ? approximate(number) : number.toPlainString())
          .orElse(literal.value());
    }
    CharacterSet charset =
        literal.introducer() != null && literal.introducer() != CharacterSet.BINARY
            ? literal.introducer()
            : collation == null ? CharacterSet.BINARY : collation.charset();
    return literal.isBinary()
        ? new String(literal.toBytes(), charset.encoding().orElse(UTF_8))
        : literal.value();
  }

  private static Optional<Literal> characters(String text, DataType type, CharacterSet charset) {
    String value = TypeRules.withoutTrailingSpaces(text);
    int room = type.length() - value.codePointCount(0, value.length());
    boolean encodable =
        charset.isUnicode()
            ? charset.maxBytes() == 4 || value.codePointCount(0, value.length()) == value.length()
            : value.chars().allMatch(c -> c < 0xa0)
                || charset
                    .encoding()
                    .map(encoding -> encoding.newEncoder().canEncode(value))
                    .orElse(true);
    if (room < 0 || !encodable) {
      return Optional.empty();
    }
    return Optional.of(
        Literal.string(
            type.kind() == TypeKind.CHAR
                ? value
                : text.substring(0, Math.min(text.length(), value.length() + room))));
  }

  private static Optional<Literal> bytes(byte[] value, DataType type) {
    if (value.length > type.length()) {
      return Optional.empty();
    }
    byte[] stored = type.kind() == TypeKind.BINARY ? Arrays.copyOf(value, type.length()) : value;
    String text = new String(stored, ISO_8859_1);
    return Optional.of(
        text.chars().allMatch(c -> c == 0 || (c >= ' ' && c <= '~'))
            ? Literal.string(text)
            : Literal.bytes(stored));
  }

  private static Optional<String> members(String text, DataType type, Collation collation) {
    if (type.kind() == TypeKind.ENUM) {
      return member(text, type, collation);
    }
    Set<String> chosen = new HashSet<>();
    for (String part : text.isEmpty() ? List.<String>of() : List.of(text.split(",", -1))) {
      Optional<String> member = member(part, type, collation);
      if (member.isEmpty()) {
        return Optional.empty();
      }
      chosen.add(member.get());
    }
    return Optional.of(type.members().stream().filter(chosen::contains).collect(joining(",")));
  }

  /**
   * Whether a number as the default of an ENUM or SET is taken as text. That happens as a side
   * effect whenever the server has to convert its digits to the column's collation.
   */
  private static boolean turnsNumbersToText(Collation collation, Flavor flavor) {
    return flavor.has(NUMERIC_ENUM_DEFAULT_IS_TEXT)
        ? !collation.name().equals("latin1_swedish_ci")
        : collation.charset().isWide();
  }

  /**
   * The value for a number that is not taken as text: a position in an ENUM, or a bit for each
   * member of a SET. So {@code ENUM('2','1') DEFAULT 1} defaults to '2'. The server allows this
   * only if the number is also the text of a member.
   */
  private static Optional<String> numbered(Literal literal, DataType type) {
    BigInteger number = integer(number(literal).orElseThrow(), literal);
    List<String> members = type.members();
    if (type.kind() == TypeKind.SET) {
      return Optional.of(
          IntStream.range(0, members.size())
              .filter(number::testBit)
              .mapToObj(members::get)
              .collect(joining(",")));
    }
    return number.signum() > 0 && number.compareTo(BigInteger.valueOf(members.size())) <= 0
        ? Optional.of(members.get(number.intValue() - 1))
        : Optional.empty();
  }

  private static Optional<String> member(String text, DataType type, Collation collation) {
    String wanted = TypeRules.withoutTrailingSpaces(text);
    UnaryOperator<String> key =
        name ->
            collation.name().endsWith("_ci")
                ? fold(Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", ""))
                : name;
    return type.members().contains(wanted)
        ? Optional.of(wanted)
        : type.members().stream()
            .filter(member -> key.apply(member).equals(key.apply(wanted)))
            .findFirst();
  }

  /** A UUID or an IP address. */
  private static Literal address(Literal literal, TypeKind kind) {
    String text = fold(literal.value());
    if (kind == TypeKind.UUID) {
      return Literal.string(
          text.replace("-", "")
              .replaceFirst("^(.{8})(.{4})(.{4})(.{4})(.{12})$", "$1-$2-$3-$4-$5"));
    }
    if (kind != TypeKind.INET6 || !text.matches("[0-9a-f]{0,4}(:[0-9a-f]{0,4}){2,7}")) {
      return literal;
    }
    long groups = Stream.of(text.split(":", -1)).filter(group -> !group.isEmpty()).count();
    String full =
        Stream.of(text.replace("::", ":" + "0:".repeat((int) (8 - groups))).split(":", -1))
            .filter(group -> !group.isEmpty())
            .map(group -> Integer.toHexString(Integer.parseInt(group, 16)))
            .collect(joining(":"));
    return Literal.string(full);
  }
}
