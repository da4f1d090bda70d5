package dev.schemadiff.model;

import java.util.List;
import java.util.OptionalInt;

/** The type of a column. */
public interface DataType {
  /**
   * The type's name in lower case, such as {@code varchar}. A synonym has become what the server
   * stores: {@code INTEGER} is {@code int}.
   */
  String name();

  /**
   * The first number in brackets, if the server keeps one: a length, a precision, a display width,
   * or the digits of a second.
   */
  OptionalInt length();

  /** The second number in brackets: the digits after the decimal point. */
  OptionalInt scale();

  /** Whether it is {@code UNSIGNED}. */
  boolean isUnsigned();

  /** Whether it is {@code ZEROFILL}. */
  boolean isZerofill();

  /** The members of an ENUM or SET, in order and without quotes. Other types have none. */
  List<String> members();

  /** The whole type, such as {@code decimal(10,2) unsigned}. */
  String toSql();
}
