package dev.schemadiff.internal.markup;

import java.util.regex.Pattern;

/** Users' text in XML and HTML. */
public final class Markup {
  /** Control characters, half a surrogate pair and two non-characters: no escape can hold these. */
  private static final Pattern UNWRITABLE =
      Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\p{Cs}\\x{fffe}\\x{ffff}]");

  private static final Pattern SPECIAL = Pattern.compile("[<>&\"']");

  private Markup() {}

  /** The text with a question mark for each character that XML cannot hold. It is not escaped. */
  static String writable(String text) {
    return UNWRITABLE.matcher(text).replaceAll("?");
  }

  /**
   * The text for HTML content or a quoted attribute. Line breaks and backticks stay as they are, so
   * the page's source can be read and searched.
   */
  public static String escape(String text) {
    return SPECIAL
        .matcher(writable(text))
        .replaceAll(special -> "&#" + special.group().codePointAt(0) + ";");
  }
}
