package dev.schemadiff.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A base table. */
public interface Table extends SchemaObject {
  /** Its columns, in order. */
  List<Column> columns();

  /** The column of this name, in any letter case. */
  Optional<Column> column(String name);

  /** Its indexes, including the primary key and those that the server adds for foreign keys. */
  List<Index> indexes();

  /** Its primary key. */
  Optional<Index> primaryKey();

  /** Its foreign keys. */
  List<ForeignKey> foreignKeys();

  /**
   * Its CHECK constraints. MariaDB keeps one that is written on a column with {@linkplain
   * Column#check that column} instead.
   */
  List<Check> checks();

  /** Its storage engine, such as {@code InnoDB}. */
  String engine();

  /** The character set that a new column gets by default. */
  String characterSet();

  /** The collation that a new column gets by default. */
  String collation();

  /** Its comment. */
  Optional<String> comment();

  /**
   * Its other table options, with their values as SQL: {@code ROW_FORMAT} may be {@code
   * COMPRESSED}. The AUTO_INCREMENT counter is data, and not among them. A password is masked.
   */
  Map<String, String> options();

  /** Whether it has MariaDB's {@code WITH SYSTEM VERSIONING}. */
  boolean isSystemVersioned();

  /** How it is partitioned, if it is. */
  Optional<Partitioning> partitioning();
}
