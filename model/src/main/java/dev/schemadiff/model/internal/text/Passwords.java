package dev.schemadiff.model.internal.text;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hides the passwords that SQL text can hold. */
public final class Passwords {
  private static final Pattern SECRET =
      Pattern.compile(
          "(?i)://[^\\s:/@']*:([^\\s']+)@"
              + "|\\b(?:IDENTIFIED\\b[^']*|\\w*PASSWORD\\s*[=(]?\\s*)'([^']*)"
              + "|\\b(?:IDENTIFIED\\b[^\"]*|\\w*PASSWORD\\s*[=(]?\\s*)\"([^\"]*)"
              + "|\\b(?:PWD|PASSWORD)=([^\\s;&'\"]+)");

  private Passwords() {}

  /** The text with an asterisk for each character of a password. */
  public static String mask(String text) {
    char[] masked = text.toCharArray();
    for (Matcher found = SECRET.matcher(text); found.find(); ) {
      for (int group = 1; group <= found.groupCount(); group++) {
        if (found.start(group) >= 0) {
          Arrays.fill(masked, found.start(group), found.end(group), '*');
        }
      }
    }
    return new String(masked);
  }
}
