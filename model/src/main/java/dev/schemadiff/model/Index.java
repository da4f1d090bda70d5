package dev.schemadiff.model;

import java.util.List;
import java.util.Optional;

/** An index of a table. */
public interface Index {
  /** The kinds of index. Later releases may add some. */
  enum Kind {
    /** The primary key. */
    PRIMARY,
    /** A unique index. */
    UNIQUE,
    /** An ordinary index, written {@code KEY} or {@code INDEX}. */
    PLAIN,
    /** A FULLTEXT index. */
    FULLTEXT,
    /** A SPATIAL index. */
    SPATIAL,
    /** MariaDB's VECTOR index. */
    VECTOR
  }

  /**
   * Its name, which the server makes up if the source gives none. That of the primary key is {@code
   * PRIMARY}.
   */
  String name();

  /** Its kind. */
  Kind kind();

  /** Whether it is the primary key or a unique index. */
  boolean isUnique();

  /** What it indexes, in order. */
  List<KeyPart> parts();

  /**
   * Whether the optimizer passes it over: {@code INVISIBLE} in MySQL, {@code IGNORED} in MariaDB.
   */
  boolean isInvisible();

  /** Its comment. */
  Optional<String> comment();

  /** Its definition in {@code CREATE TABLE}. */
  String toSql();
}
