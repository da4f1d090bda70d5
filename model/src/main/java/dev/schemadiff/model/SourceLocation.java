package dev.schemadiff.model;

import java.util.OptionalInt;

/**
 * A place in a file, or in other text that was read as one.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface SourceLocation {
  /** The name of the file, as it was given. */
  String file();

  /** The line, counted from 1. */
  int line();

  /** The column, counted from 1 in UTF-16 code units. It is empty for a line as a whole. */
  OptionalInt column();
}
