package dev.schemadiff.internal.report;

import java.util.Locale;

/** Small pieces of English that the formats share. */
final class Words {
  private Words() {}

  /** Such as {@code 1 error} or {@code 1,200 rows}. */
  static String count(long count, String noun) {
    // A format with commas has Java load its locales, which takes longer than a small review.
    String number = count < 1000 ? Long.toString(count) : String.format(Locale.ROOT, "%,d", count);
    return number + " " + noun + (count == 1 ? "" : "s");
  }

  /** The text, or as much of its start as has room for an ellipsis after it. */
  static String shortened(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    boolean splitsPair = Character.isLowSurrogate(text.charAt(length - 1));
    return text.substring(0, length - (splitsPair ? 2 : 1)) + "…";
  }
}
