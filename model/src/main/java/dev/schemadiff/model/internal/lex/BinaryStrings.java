package dev.schemadiff.model.internal.lex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A dump has the values of BLOB, BINARY, BIT and spatial columns as raw bytes between quotes. Those
 * that are not UTF-8 are turned into {@code x'…'} before the statement is decoded.
 */
public final class BinaryStrings {
  private static final Pattern PART =
      Pattern.compile(
          "(?s)(?:--\\s|#)[^\\n]*+|/\\*.*?\\*/|`[^`]*+`|\"(?:[^\"\\\\]++|\\\\.)*+\""
              + "|'((?:[^'\\\\]++|\\\\.|'')*+)'");
  private static final Pattern ESCAPE = Pattern.compile("(?s)''|\\\\(.)");

  private BinaryStrings() {}

  static byte[] asHex(byte[] statement) {
    if (isUtf8(statement)) {
      return statement;
    }
    return PART.matcher(new String(statement, ISO_8859_1))
        .replaceAll(
            part ->
                part.group(1) == null || isUtf8(part.group(1).getBytes(ISO_8859_1))
                    ? Matcher.quoteReplacement(part.group())
                    : " " + hex(part.group(1)))
        .getBytes(ISO_8859_1);
  }

  /** The literal {@code x'…'} for what stands between a string's quotes, a character a byte. */
  static String hex(String escaped) {
    String value =
        ESCAPE
            .matcher(escaped)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        escape.group(1) == null ? "'" : Lexer.unescape(escape.group(1).charAt(0))));
    return "x'" + HexFormat.of().formatHex(value.getBytes(ISO_8859_1)) + "'";
  }

  public static boolean isUtf8(byte[] bytes) {
    return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
  }
}
