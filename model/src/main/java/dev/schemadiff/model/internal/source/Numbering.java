package dev.schemadiff.model.internal.source;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.PrimitiveIterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Continues a folder's numbering, in its style. */
public final class Numbering {
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "20\\d\\d([._]?)(0[1-9]|1[0-2])\\1(0[1-9]|[12]\\d|3[01])([._]?\\d\\d([._]?\\d\\d){1,2}(\\d{3})?|[._]?\\d{1,3})?");

  private Numbering() {}

  /** The version after {@code latest}, written as that is. */
  public static String next(String latest, LocalDateTime now) {
    Matcher stamp = TIMESTAMP.matcher(latest);
    if (stamp.matches()) {
      // A short ending counts within the day, and starts again at 1.
      String ending = requireNonNullElse(stamp.group(4), "").replaceAll("\\D", "");
      String digits =
          now.format(DateTimeFormatter.ofPattern("uuuuMMdd", Locale.ROOT))
              + (ending.length() > 3
                  ? now.format(DateTimeFormatter.ofPattern("HHmmssSSS", Locale.ROOT))
                  : "0".repeat(Math.max(0, ending.length() - 1)) + "1");
      PrimitiveIterator.OfInt source = digits.chars().iterator();
      String current =
          Pattern.compile("\\d")
              .matcher(latest)
              .replaceAll(digit -> Character.toString(source.nextInt()));
      if (MigrationOrder.ofNumbers(current).compareTo(MigrationOrder.ofNumbers(latest)) > 0) {
        return current;
      }
    }
    return Pattern.compile("\\d+$")
        .matcher(latest)
        .replaceAll(
            last -> {
              String next = new BigInteger(last.group()).add(BigInteger.ONE).toString();
              return "0".repeat(Math.max(0, last.group().length() - next.length())) + next;
            });
  }
}
