package dev.schemadiff.model.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.Collection;

/** Keeps users' text from being read as anything else. */
public final class Quoting {
  private Quoting() {}

  /** A name as a SQL identifier. */
  public static String quote(String name) {
    return '`' + name.replace("`", "``") + '`';
  }

  public static String quoteAll(Collection<String> names) {
    return names.stream().map(Quoting::quote).collect(joining(", "));
  }

  /** A SQL string, for a session in which backslashes escape. */
  public static String string(String value) {
    StringBuilder text = new StringBuilder("'");
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      switch (c) {
        case '\'' -> text.append("''");
        case '\\' -> text.append("\\\\");
        case '\n' -> text.append("\\n");
        case '\r' -> text.append("\\r");
        case '\0' -> text.append("\\0");
        case '\032' -> text.append("\\Z");
        default -> text.append(c);
      }
    }
    return text.append('\'').toString();
  }

  /** Text that cannot end a line comment or drive a terminal. Its length stays the same. */
  public static String oneLine(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      int type = Character.getType(characters[i]);
      if (characters[i] == '\t') {
        characters[i] = ' ';
      } else if (type == Character.CONTROL
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        characters[i] = '?';
      }
    }
    return new String(characters);
  }

  /** Text as one word of a POSIX shell, in quotes if it needs them. */
  public static String shellWord(String text) {
    return text.matches("[\\w.,=@%+:/-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  public static String comment(String text) {
    return "-- " + oneLine(text);
  }
}
