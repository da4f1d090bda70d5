package dev.schemadiff.model.internal.text;

import static dev.schemadiff.model.internal.text.Names.fold;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Comparing and suggesting names. */
public final class Names {
  private Names() {}

  /** The form in which names that ignore letter case are compared. */
  public static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** A constant as flags and reports spell it: {@code ignore-list}. */
  public static String word(Enum<?> constant) {
    return fold(constant.name()).replace('_', '-');
  }

  public static boolean contains(Collection<String> names, String name) {
    for (String candidate : names) {
      if (candidate.equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether text matches a pattern of LIKE. */
  public static boolean isLike(String text, String pattern) {
    StringBuilder regex = new StringBuilder("(?s)");
    for (int at = 0; at < pattern.length(); ) {
      boolean escaped = pattern.charAt(at) == '\\' && at + 1 < pattern.length();
      int start = escaped ? at + 1 : at;
      at = pattern.offsetByCodePoints(start, 1);
      String character = pattern.substring(start, at);
      if (!escaped && character.equals("%")) {
        regex.append(".*");
      } else if (!escaped && character.equals("_")) {
        regex.append('.');
      } else {
        regex.append(Pattern.quote(character));
      }
    }
    return text.matches(regex.toString());
  }

  /** The candidate that {@code name} is most likely a typo of. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    int limit = name.length() < 3 ? 0 : name.length() < 5 ? 1 : 2;
    return candidates.stream()
        .filter(candidate -> distance(fold(name), fold(candidate)) <= limit)
        .min(Comparator.comparingInt(candidate -> distance(fold(name), fold(candidate))));
  }

  /** How many characters must be added, removed or replaced to turn one text into the other. */
  private static int distance(String left, String right) {
    int[] row = IntStream.rangeClosed(0, right.length()).toArray();
    for (int i = 1; i <= left.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= right.length(); j++) {
        int replaced = diagonal + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[right.length()];
  }
}
