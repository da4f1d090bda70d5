package dev.schemadiff.model.internal.schema;

import java.util.List;

/** The types that a server stores; synonyms are gone by now. */
public enum TypeKind {
  TINYINT(Family.INTEGER, 1),
  SMALLINT(Family.INTEGER, 2),
  MEDIUMINT(Family.INTEGER, 3),
  INT(Family.INTEGER, 4),
  BIGINT(Family.INTEGER, 8),
  DECIMAL(Family.DECIMAL, 0),
  FLOAT(Family.FLOATING, 4),
  DOUBLE(Family.FLOATING, 8),
  BIT(Family.BIT, 0),
  DATE(Family.TEMPORAL, 3),
  TIME(Family.TEMPORAL, 3),
  DATETIME(Family.TEMPORAL, 5),
  TIMESTAMP(Family.TEMPORAL, 4),
  YEAR(Family.YEAR, 1),
  CHAR(Family.CHARACTERS, 0),
  VARCHAR(Family.CHARACTERS, 0),
  BINARY(Family.BYTES, 0),
  VARBINARY(Family.BYTES, 0),
  TINYTEXT(Family.TEXT, 1),
  TEXT(Family.TEXT, 2),
  MEDIUMTEXT(Family.TEXT, 3),
  LONGTEXT(Family.TEXT, 4),
  TINYBLOB(Family.BLOB, 1),
  BLOB(Family.BLOB, 2),
  MEDIUMBLOB(Family.BLOB, 3),
  LONGBLOB(Family.BLOB, 4),
  ENUM(Family.MEMBERS, 1),
  SET(Family.MEMBERS, 1),
  JSON(Family.JSON, 4),
  GEOMETRY,
  POINT,
  LINESTRING,
  POLYGON,
  MULTIPOINT,
  MULTILINESTRING,
  MULTIPOLYGON,
  GEOMETRYCOLLECTION,
  UUID(Family.OTHER, 16),
  INET4(Family.OTHER, 4),
  INET6(Family.OTHER, 16),
  VECTOR(Family.OTHER, 0);

  /** Kinds that follow the same rules. */
  public enum Family {
    INTEGER,
    DECIMAL,
    FLOATING,
    BIT,
    TEMPORAL,
    YEAR,
    CHARACTERS,
    BYTES,
    TEXT,
    BLOB,
    MEMBERS,
    JSON,
    SPATIAL,
    OTHER
  }

  private final Family family;
  private final int bytes;

  TypeKind() {
    this(Family.SPATIAL, 4);
  }

  TypeKind(Family family, int bytes) {
    this.family = family;
    this.bytes = bytes;
  }

  public Family family() {
    return family;
  }

  /** The least size of a value; for a large object, the size of its length. */
  public int bytes() {
    return bytes;
  }

  public boolean isInteger() {
    return family == Family.INTEGER;
  }

  public boolean isNumeric() {
    return isInteger() || family == Family.DECIMAL || family == Family.FLOATING;
  }

  public boolean hasCollation() {
    return family == Family.CHARACTERS || family == Family.TEXT || family == Family.MEMBERS;
  }

  /** CHAR, VARCHAR, BINARY or VARBINARY. */
  public boolean isSizedString() {
    return family == Family.CHARACTERS || family == Family.BYTES;
  }

  public boolean isTextOrBlob() {
    return family == Family.TEXT || family == Family.BLOB;
  }

  /** Whether values are stored apart from the row. */
  public boolean isLargeObject() {
    return isTextOrBlob() || family == Family.JSON || family == Family.SPATIAL;
  }

  public boolean isDateTime() {
    return this == DATETIME || this == TIMESTAMP;
  }

  /** The most bytes that a TEXT or BLOB type holds. */
  public long capacity() {
    return (1L << (8 * bytes)) - 1;
  }

  /** The smallest TEXT or BLOB type for that many bytes. */
  public static TypeKind holding(long size, boolean text) {
    List<TypeKind> kinds =
        text ? List.of(TINYTEXT, TEXT, MEDIUMTEXT) : List.of(TINYBLOB, BLOB, MEDIUMBLOB);
    return kinds.stream()
        .filter(kind -> kind.capacity() >= size)
        .findFirst()
        .orElse(text ? LONGTEXT : LONGBLOB);
  }
}
