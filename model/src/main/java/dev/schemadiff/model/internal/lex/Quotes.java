package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.internal.flavor.SqlMode;

/** What the splitters must know of quotes to find where one ends. */
final class Quotes {
  private Quotes() {}

  static boolean isMark(int c) {
    return c == '\'' || c == '"' || c == '`';
  }

  /**
   * Whether a backslash escapes the next character between these marks. It never does in a name.
   */
  static boolean hasEscapes(int mark, SqlMode mode) {
    boolean isString = mark == '\'' || (mark == '"' && !mode.hasAnsiQuotes());
    return isString && mode.hasBackslashEscapes();
  }
}
