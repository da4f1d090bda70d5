package dev.schemadiff.internal.workaround.session;

import dev.schemadiff.internal.workaround.Workaround;

/** A workaround that sets a session variable before a statement. The script puts it back after. */
public interface SessionVariable extends Workaround {
  @Override
  default Kind kind() {
    return Kind.SESSION_VARIABLE;
  }

  String variable();

  /**
   * The value, as an SQL expression. {@code otherwise} is the expression for what it would be
   * without this workaround, such as {@code @@sql_mode}.
   */
  String value(String otherwise);
}
