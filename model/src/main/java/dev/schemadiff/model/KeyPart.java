package dev.schemadiff.model;

import java.util.Optional;
import java.util.OptionalInt;

/** A column or an expression in an index. */
public interface KeyPart {
  /** The column's name, unless the part is an expression or a period {@code WITHOUT OVERLAPS}. */
  Optional<String> column();

  /** The expression of a functional key part, as SQL. */
  Optional<String> expression();

  /** How much of the column is indexed, if not all of it: 10 for {@code name(10)}. */
  OptionalInt prefixLength();

  /** Whether it is in descending order. A {@code DESC} that the server ignores does not count. */
  boolean isDescending();

  /** The part as it stands in the index's definition. */
  String toSql();
}
