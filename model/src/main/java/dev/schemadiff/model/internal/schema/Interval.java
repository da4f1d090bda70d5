package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.text.Quoting;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A length of time, such as 2 HOUR or '1:30' HOUR_MINUTE. */
public record Interval(String amount, String unit) {
  /**
   * Writes the amount as the server shows it: without leading zeros, and with every part of its
   * unit.
   */
  public static Interval of(String written, String unit) {
    List<String> parts =
        new ArrayList<>(
            Pattern.compile("\\d+")
                .matcher(written)
                .results()
                .map(digits -> new BigInteger(digits.group()).toString())
                .toList());
    List<String> units = List.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "MICROSECOND");
    int split = unit.indexOf('_');
    int count =
        split < 0
            ? 1
            : units.indexOf(unit.substring(split + 1))
                - units.indexOf(unit.substring(0, split))
                + 1;
    while (parts.size() < count) {
      parts.add(0, "0");
    }
    String sign = written.strip().startsWith("-") ? "-" : "";
    return new Interval(sign + String.join(":", parts), unit);
  }

  @Override
  public String toString() {
    return (amount.contains(":") ? Quoting.string(amount) : amount) + " " + unit;
  }
}
