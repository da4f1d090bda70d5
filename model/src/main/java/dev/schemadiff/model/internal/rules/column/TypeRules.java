package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.flavor.Capability.DROPS_DISPLAY_WIDTHS;
import static dev.schemadiff.model.internal.flavor.Capability.TWO_DIGIT_YEAR;
import static dev.schemadiff.model.internal.flavor.Capability.ZERO_LENGTH_TEXT_IS_TINY;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The silent changes to a column's type, and the limits on it. For example, {@code FLOAT(30)} is
 * stored as DOUBLE, {@code TEXT(100)} as the smallest TEXT that fits, and {@code CHAR(5) CHARSET
 * binary} as {@code BINARY(5)}.
 */
public final class TypeRules {
  private static final int MAX_VARCHAR_BYTES = 65535;
  private static final int SINGLE_PRECISION_BITS = 24;

  private TypeRules() {}

  /** Refuses a type that is past the server's limits, such as {@code CHAR(300)}. */
  public static void check(DataType type, Collation collation, Span at, Environment environment) {
    Column.Builder column = new Column.Builder("value", type);
    column.collation = type.kind().hasCollation() ? collation : null;
    normalize(column, at, environment);
  }

  static void normalize(Column.Builder column, Span at, Environment environment) {
    DataType type = column.type.zerofill() ? column.type.asUnsigned() : column.type;
    int bytesPerCharacter = column.collation == null ? 1 : column.collation.charset().maxBytes();
    if (Collation.BINARY.equals(column.collation)
        && type.kind().family() != TypeKind.Family.MEMBERS) {
      type =
          type.withKind(
              TypeKind.valueOf(
                  type.kind().name().replace("CHAR", "BINARY").replace("TEXT", "BLOB")));
      column.collation = null;
    }
    column.type =
        switch (type.kind().family()) {
          case INTEGER -> integer(limit(type, 255, at), environment.flavor());
          case DECIMAL -> decimal(type, at);
          case FLOATING -> floating(type, at);
          case BIT -> limit(type, 64, at).withLength(Math.max(1, type.length()));
          case TEMPORAL -> temporal(type, at);
          case YEAR -> year(type, at, environment.flavor());
          case CHARACTERS, BYTES -> string(type, bytesPerCharacter, at, environment);
          case TEXT, BLOB -> largeObject(type, bytesPerCharacter, environment);
          case MEMBERS -> members(type, requireNonNull(column.collation), at, environment);
          default -> type.kind() == TypeKind.VECTOR ? vector(type) : type;
        };
  }

  /** DECIMAL is DECIMAL(10,0), and DECIMAL(5) is DECIMAL(5,0). */
  private static DataType decimal(DataType type, Span at) {
    int precision = type.length() <= 0 && type.scale() <= 0 ? 10 : type.length();
    return checkScale(limit(type.withSize(precision, Math.max(0, type.scale())), 65, at), at);
  }

  private static DataType temporal(DataType type, Span at) {
    return type.length() == 0 ? type.withLength(DataType.NONE) : limit(type, 6, at);
  }

  private static DataType vector(DataType type) {
    return type.length() == DataType.NONE ? type.withLength(2048) : type;
  }

  /** A width that changes nothing is left out, so {@code int(11)} is {@code int} everywhere. */
  private static DataType integer(DataType type, Flavor flavor) {
    int usual = type.usualDisplayWidth();
    if (type.zerofill()) {
      return type.length() <= 0 ? type.withLength(usual) : type;
    }
    boolean isBoolean = type.kind() == TypeKind.TINYINT && type.length() == 1 && !type.unsigned();
    boolean isUsual = type.length() == 0 || type.length() == usual;
    boolean dropped = isUsual || (flavor.has(DROPS_DISPLAY_WIDTHS) && !isBoolean);
    return dropped ? type.withLength(DataType.NONE) : type;
  }

  private static DataType floating(DataType type, Span at) {
    if (type.length() == 0 && type.scale() <= 0) {
      return type.withSize(DataType.NONE, DataType.NONE);
    }
    if (type.scale() != DataType.NONE) {
      return checkScale(limit(type, 255, at), at);
    }
    return limit(type, 53, at)
        .withKind(type.length() > SINGLE_PRECISION_BITS ? TypeKind.DOUBLE : type.kind())
        .withLength(DataType.NONE);
  }

  private static DataType year(DataType type, Span at, Flavor flavor) {
    if (type.length() != 2) {
      return type.withLength(DataType.NONE);
    }
    flavor.require(TWO_DIGIT_YEAR, at);
    return type;
  }

  /** Outside strict mode, a VARCHAR or VARBINARY that is too long becomes a TEXT or BLOB. */
  private static DataType string(
      DataType type, int bytesPerCharacter, Span at, Environment environment) {
    if (type.kind() == TypeKind.CHAR || type.kind() == TypeKind.BINARY) {
      return type.length() == DataType.NONE ? type.withLength(1) : limit(type, 255, at);
    }
    long bytes = (long) type.length() * bytesPerCharacter;
    if (bytes <= MAX_VARCHAR_BYTES || environment.mode().isStrict()) {
      return limit(type, MAX_VARCHAR_BYTES / bytesPerCharacter, at);
    }
    return DataType.of(TypeKind.holding(bytes, type.kind() == TypeKind.VARCHAR));
  }

  private static DataType largeObject(
      DataType type, int bytesPerCharacter, Environment environment) {
    if (type.length() == DataType.NONE
        || (type.length() == 0 && !environment.has(ZERO_LENGTH_TEXT_IS_TINY))) {
      return type.withLength(DataType.NONE);
    }
    return DataType.of(
        TypeKind.holding((long) type.length() * bytesPerCharacter, type.kind() == TypeKind.TEXT));
  }

  private static DataType members(
      DataType type, Collation collation, Span at, Environment environment) {
    List<String> members =
        collation.equals(Collation.BINARY)
            ? type.members()
            : type.members().stream().map(TypeRules::withoutTrailingSpaces).toList();
    Set<String> seen = new HashSet<>();
    for (String member : members) {
      if (!seen.add(collation.name().endsWith("_ci") ? fold(member) : member)
          && environment.mode().isStrict()) {
        throw at.find(member).error("member " + Quoting.string(member) + " is listed twice");
      }
      if (type.kind() == TypeKind.SET && member.contains(",")) {
        throw at.find(member).error("a member of a SET cannot hold a comma");
      }
    }
    if (type.kind() == TypeKind.SET && members.size() > Long.SIZE) {
      throw at.error("a SET may have at most 64 members");
    }
    return type.withMembers(members);
  }

  static String withoutTrailingSpaces(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }

  /**
   * The column after CONVERT TO CHARACTER SET, which lets its type grow so that it holds as many
   * characters.
   */
  public static Column convert(Column column, Collation to, Span at, Environment environment) {
    if (column.collation() == null) {
      return column;
    }
    return column.with(
        converted -> {
          converted.collation = to;
          TypeKind kind = column.type().kind();
          if (kind.isTextOrBlob()) {
            DataType needed = textHolding(column, to);
            converted.type = needed.kind().bytes() > kind.bytes() ? needed : DataType.of(kind);
          }
          normalize(converted, at, environment);
          DefaultRules.normalize(converted, at, environment);
        });
  }

  /** The smallest TEXT that holds as many characters in this collation as the column does. */
  public static DataType textHolding(Column column, Collation to) {
    DataType type = column.type();
    long characters =
        type.kind().isTextOrBlob()
            ? type.kind().capacity() / column.bytesPerCharacter()
            : type.length();
    return DataType.of(TypeKind.holding(characters * to.charset().maxBytes(), true));
  }

  private static DataType limit(DataType type, int most, Span at) {
    if (type.length() > most) {
      throw at.find(Integer.toString(type.length()))
          .error(type + " is too large; the most is " + most);
    }
    return type;
  }

  private static DataType checkScale(DataType type, Span at) {
    if (type.scale() > type.length() || type.scale() > 38) {
      throw at.find(Integer.toString(type.scale()))
          .error(type + " has more decimals than it can hold");
    }
    return type;
  }
}
