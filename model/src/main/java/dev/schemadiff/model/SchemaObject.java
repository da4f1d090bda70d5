package dev.schemadiff.model;

import java.util.Optional;

/**
 * Something that a database holds: a {@link Table}, {@link Sequence}, {@link View} or stored
 * program. Later releases may add kinds.
 */
public interface SchemaObject {
  /**
   * The name of its database. It is empty if the source names none, and in a comparison of one
   * database with another.
   */
  Optional<String> database();

  /** Its name, without quotes. */
  String name();

  /** Where the source defines it. */
  Optional<SourceLocation> location();

  /** Its {@code CREATE} statement, without a delimiter. A password in it is masked. */
  String toSql();
}
