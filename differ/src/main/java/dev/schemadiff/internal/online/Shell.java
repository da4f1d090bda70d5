package dev.schemadiff.internal.online;

import dev.schemadiff.model.internal.text.Quoting;

/** Text for a POSIX shell script. */
final class Shell {
  private Shell() {}

  static String comment(String text) {
    return "# " + Quoting.oneLine(text) + "\n";
  }

  /** One word, in which the shell expands nothing. */
  static String word(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
