package dev.schemadiff.model.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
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
    return text.matches(
        "(?s)"
            + Pattern.compile("(?s)\\\\?.")
                .matcher(pattern)
                .replaceAll(
                    part ->
                        Matcher.quoteReplacement(
                            switch (part.group()) {
                              case "%" -> ".*";
                              case "_" -> ".";
                              default ->
                                  Pattern.quote(
                                      part.group()
                                          .substring(
                                              part.group().length() > 1
                                                      && part.group().startsWith("\\")
                                                  ? 1
                                                  : 0));
                            })));
  }

  /** The candidate that {@code name} is most likely a slip for. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    int limit = name.length() < 3 ? 0 : name.length() < 5 ? 1 : 2;
    return candidates.stream()
        .filter(candidate -> distance(fold(name), fold(candidate)) <= limit)
        .min(Comparator.comparingInt(candidate -> distance(fold(name), fold(candidate))));
  }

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
