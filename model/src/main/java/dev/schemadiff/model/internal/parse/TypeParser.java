package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.COMPRESSED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.INET4_TYPE;
import static dev.schemadiff.model.internal.flavor.Capability.INET6_TYPE;
import static dev.schemadiff.model.internal.flavor.Capability.UUID_TYPE;
import static dev.schemadiff.model.internal.flavor.Capability.VECTOR_TYPE;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.LiteralParser;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Reads a data type, under any of its synonyms, with the character set that follows it. */
final class TypeParser {
  private static final Map<String, TypeKind> KINDS = new LinkedHashMap<>();

  static {
    for (TypeKind kind : TypeKind.values()) {
      KINDS.put(kind.name(), kind);
    }
    KINDS.putAll(
        Map.of(
            "INTEGER",
            TypeKind.INT,
            "INT1",
            TypeKind.TINYINT,
            "INT2",
            TypeKind.SMALLINT,
            "INT3",
            TypeKind.MEDIUMINT,
            "MIDDLEINT",
            TypeKind.MEDIUMINT,
            "INT4",
            TypeKind.INT,
            "INT8",
            TypeKind.BIGINT,
            "FLOAT4",
            TypeKind.FLOAT,
            "FLOAT8",
            TypeKind.DOUBLE));
    KINDS.putAll(
        Map.of(
            "DEC",
            TypeKind.DECIMAL,
            "NUMERIC",
            TypeKind.DECIMAL,
            "FIXED",
            TypeKind.DECIMAL,
            "CHARACTER",
            TypeKind.CHAR,
            "NCHAR",
            TypeKind.CHAR,
            "VARCHARACTER",
            TypeKind.VARCHAR,
            "NVARCHAR",
            TypeKind.VARCHAR,
            "GEOMCOLLECTION",
            TypeKind.GEOMETRYCOLLECTION,
            "SQL_TSI_YEAR",
            TypeKind.YEAR));
  }

  private static final Map<TypeKind, Capability> NEEDS =
      Map.of(
          TypeKind.UUID,
          UUID_TYPE,
          TypeKind.INET4,
          INET4_TYPE,
          TypeKind.INET6,
          INET6_TYPE,
          TypeKind.VECTOR,
          VECTOR_TYPE);

  /** A type as written. */
  record Type(DataType type, CharsetSpec charset, boolean compressed) {}

  private TypeParser() {}

  static Type type(Tokens in) {
    if (in.acceptAny("BOOL", "BOOLEAN")) {
      return new Type(DataType.of(TypeKind.TINYINT).withLength(1), CharsetSpec.NONE, false);
    }
    boolean national = in.accept("NATIONAL") || in.atAny("NCHAR", "NVARCHAR");
    TypeKind kind = kind(in);
    DataType type =
        kind.family() == TypeKind.Family.MEMBERS
            ? DataType.of(kind).withMembers(in.bracketedList(TypeParser::member))
            : size(in, kind);
    while ((kind.isNumeric() || kind == TypeKind.YEAR)
        && in.atAny("UNSIGNED", "SIGNED", "ZEROFILL")) {
      String word = in.next().key();
      if (kind != TypeKind.YEAR) {
        type =
            new DataType(
                kind,
                type.length(),
                type.scale(),
                type.unsigned() || word.equals("UNSIGNED"),
                type.zerofill() || word.equals("ZEROFILL"),
                List.of());
      }
    }
    boolean compressed = compression(in);
    CharsetSpec charset = national ? CharsetSpec.NONE.withCharset("utf8mb3") : CharsetSpec.NONE;
    return new Type(type, kind.hasCollation() ? charset(in, charset) : charset, compressed);
  }

  private static TypeKind kind(Tokens in) {
    // A dump that is made under sql_mode ORACLE writes a true DATE as mariadb_schema.date.
    boolean oracle = !in.accept("MARIADB_SCHEMA", ".") && in.dialect().isOracle();
    Optional<TypeKind> translated = oracle ? OracleTypes.kind(in) : Optional.empty();
    if (translated.isPresent()) {
      return translated.get();
    }
    if (in.accept("REAL")) {
      return in.dialect().mode().has("REAL_AS_FLOAT") ? TypeKind.FLOAT : TypeKind.DOUBLE;
    }
    if (in.accept("LONG")) {
      return afterLong(in);
    }
    Token word = in.peek();
    TypeKind kind = KINDS.get(word.key());
    if (kind == null) {
      if (word.kind() != TokenKind.WORD) {
        throw in.expected("a data type");
      }
      throw in.span(word)
          .unknown(
              "unknown data type " + quote(word.value()),
              word.value(),
              new TreeSet<>(KINDS.keySet()));
    }
    Capability needed = NEEDS.get(kind);
    if (needed != null) {
      in.flavor().require(needed, in.span(word));
    }
    in.next();
    if (kind == TypeKind.DOUBLE) {
      in.accept("PRECISION");
    }
    return kind == TypeKind.CHAR && in.acceptAny("VARYING", "VARCHAR") ? TypeKind.VARCHAR : kind;
  }

  /** LONG VARBINARY is MEDIUMBLOB. LONG and LONG VARCHAR are MEDIUMTEXT. */
  private static TypeKind afterLong(Tokens in) {
    if (in.accept("VARBINARY")) {
      return TypeKind.MEDIUMBLOB;
    }
    if (!in.accept("CHAR", "VARYING") && !in.accept("CHARACTER", "VARYING")) {
      in.accept("VARCHAR");
    }
    return TypeKind.MEDIUMTEXT;
  }

  private static DataType size(Tokens in, TypeKind kind) {
    boolean required = kind == TypeKind.VARCHAR || kind == TypeKind.VARBINARY;
    boolean allowed =
        switch (kind.family()) {
          case TEXT, BLOB -> kind == TypeKind.TEXT || kind == TypeKind.BLOB;
          case JSON, SPATIAL -> false;
          case OTHER -> kind == TypeKind.VECTOR;
          default -> kind != TypeKind.DATE;
        };
    if (!required && !(allowed && in.at("("))) {
      return DataType.of(kind);
    }
    in.expect("(");
    int length = in.count();
    boolean scaled = kind.isNumeric() && !kind.isInteger() && in.accept(",");
    if (kind == TypeKind.DOUBLE && !scaled) {
      throw in.expected("`,` and the number of decimals");
    }
    int scale = scaled ? in.count() : DataType.NONE;
    in.expect(")");
    return DataType.of(kind).withSize(length, scale);
  }

  private static String member(Tokens in) {
    Literal literal =
        in.at(TokenKind.HEX) || in.at(TokenKind.BITS) ? LiteralParser.literal(in) : null;
    return literal == null ? in.string() : new String(literal.toBytes(), UTF_8);
  }

  static boolean compression(Tokens in) {
    boolean compressed = in.accept(COMPRESSED_COLUMNS, "COMPRESSED");
    if (compressed && in.accept("=")) {
      in.oneOf("ZLIB");
    }
    return compressed;
  }

  private static CharsetSpec charset(Tokens in, CharsetSpec implied) {
    CharsetSpec charset = implied;
    while (true) {
      if (TableOptionParser.acceptCharsetKeyword(in)) {
        charset = charset.withCharset(in.nameOrString());
      } else if (in.accept("BINARY")) {
        charset = new CharsetSpec(charset.charset(), charset.collation(), true);
      } else if (in.accept("ASCII")) {
        charset = charset.withCharset("latin1");
      } else if (in.accept("UNICODE")) {
        charset = charset.withCharset("ucs2");
      } else if (in.accept("BYTE")) {
        charset = charset.withCharset("binary");
      } else if (in.accept("COLLATE")) {
        charset = charset.withCollation(in.nameOrString());
      } else {
        return charset;
      }
    }
  }
}
