package dev.schemadiff.model.internal.lex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Mends the output of SHOW CREATE TABLE and of dumps. That is UTF-8, except that the default of a
 * BINARY or VARBINARY column is given as raw bytes, which may be no valid UTF-8.
 */
public final class BinaryDefaults {
  private static final Pattern DEFAULT =
      Pattern.compile(
          "(?m)^(  `(?:[^`]|``)++` (?:var)?binary\\(\\d+\\)[^'\n"
              + "]* DEFAULT )'((?:[^'\\\\]|\\\\.|'')*+)'");

  private BinaryDefaults() {}

  /** The text, with each such default in hexadecimal. */
  public static String decode(byte[] description) {
    return new String(rewrite(description), UTF_8);
  }

  static byte[] rewrite(byte[] description) {
    String bytes = new String(description, ISO_8859_1);
    if (!bytes.contains("binary(")) {
      return description;
    }
    return DEFAULT
        .matcher(bytes)
        .replaceAll(
            found -> Matcher.quoteReplacement(found.group(1) + BinaryStrings.hex(found.group(2))))
        .getBytes(ISO_8859_1);
  }
}
