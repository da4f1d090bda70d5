package dev.schemadiff.model;

import java.util.Optional;

/** A column of a table. */
public interface Column {
  /** Its name, without quotes. */
  String name();

  /** Its type, which the server may have changed: {@code BOOL} is {@code tinyint(1)}. */
  DataType type();

  /** Its character set, if it holds text, whether stated or inherited. */
  Optional<String> characterSet();

  /** Its collation, if it holds text, whether stated or inherited. */
  Optional<String> collation();

  /**
   * Whether it can hold NULL. A column of the primary key cannot, even if the source does not say
   * so.
   */
  boolean isNullable();

  /**
   * Its default as SQL, such as {@code 'new'}, {@code NULL}, {@code CURRENT_TIMESTAMP} or {@code
   * (uuid())}.
   */
  Optional<String> defaultValue();

  /** The SQL after {@code ON UPDATE}, such as {@code CURRENT_TIMESTAMP(3)}. */
  Optional<String> onUpdate();

  /** Whether it is {@code AUTO_INCREMENT}. */
  boolean isAutoIncrement();

  /**
   * The SQL after {@code GENERATED ALWAYS AS}, without brackets: an expression, or MariaDB's {@code
   * ROW START} or {@code ROW END}.
   */
  Optional<String> generationExpression();

  /** Whether it is a generated column whose values are not stored. */
  boolean isVirtual();

  /** Whether {@code SELECT *} leaves it out. */
  boolean isInvisible();

  /** The condition of the CHECK that MariaDB keeps with the column, as SQL. */
  Optional<String> check();

  /** Its comment. */
  Optional<String> comment();

  /** Where the source defines it. */
  Optional<SourceLocation> location();

  /** Its definition in {@code CREATE TABLE}. */
  String toSql();
}
