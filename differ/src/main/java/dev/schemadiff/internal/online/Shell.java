package dev.schemadiff.internal.online;

import dev.schemadiff.model.internal.text.Quoting;

/** Text for a POSIX shell script. */
public final class Shell {
  private Shell() {}

  static String comment(String text) {
    return "# " + Quoting.oneLine(text) + "\n";
  }

  /** One word, in which the shell expands nothing. */
  public static String word(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
