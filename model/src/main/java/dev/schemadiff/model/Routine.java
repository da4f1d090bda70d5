package dev.schemadiff.model;

import java.util.Optional;

/** A stored procedure or function, or a library or package of them. */
public interface Routine extends Program {
  /** The kinds of routine. Later releases may add some. */
  enum Kind {
    /** A stored procedure. */
    PROCEDURE,
    /** A stored function. */
    FUNCTION,
    /** MySQL's library of JavaScript code. */
    LIBRARY,
    /** MariaDB's package. */
    PACKAGE,
    /** The body of a package. */
    PACKAGE_BODY
  }

  /** Its kind. */
  Kind kind();

  /**
   * Its parameter list as the source has it, with the brackets. That of a library or package is
   * empty.
   */
  String parameters();

  /**
   * The type that a function returns, unless it is given as another object's, as in {@code TYPE OF
   * t.c}.
   */
  Optional<DataType> returnType();

  /** Whether it is declared {@code DETERMINISTIC}. */
  boolean isDeterministic();

  /** Whether it has {@code SQL SECURITY INVOKER}. */
  boolean runsAsInvoker();

  /** Its comment. */
  Optional<String> comment();
}
