package dev.schemadiff.model.internal.expr;

import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date and time as the server reads one, in which any part of the date may be zero. */
public record Moment(int year, int month, int day, LocalTime time) {
  private static final String FRACTION = "(?:\\.(\\d*))?";
  private static final Pattern DELIMITED =
      Pattern.compile(
          "(\\d{1,4})\\p{Punct}(\\d{1,2})\\p{Punct}(\\d{1,2})(?:[ T]+(\\d{1,2})(?:\\p{Punct}(\\d{1,2})(?:\\p{Punct}(\\d{1,2})"
              + FRACTION
              + ")?)?)?");
  private static final Pattern COMPACT =
      Pattern.compile(
          "(\\d{4}|\\d{2})(\\d{2})(\\d{2})(?:T?(\\d{2})(\\d{2})(\\d{2})" + FRACTION + ")?");
  private static final Pattern TIME =
      Pattern.compile("(-)?(?:(\\d{1,2}) +)?(\\d{1,3})(?::(\\d{1,2})(?::(\\d{1,2}))?)?" + FRACTION);
  private static final Pattern COMPACT_TIME =
      Pattern.compile("(-)?()(\\d{0,3}?)(\\d{0,2}?)(\\d{1,2})" + FRACTION);

  public static final Moment ZERO = new Moment(0, 0, 0, LocalTime.MIDNIGHT);

  public static Moment of(LocalDateTime value) {
    return new Moment(
        value.getYear(), value.getMonthValue(), value.getDayOfMonth(), value.toLocalTime());
  }

  public static Optional<Moment> parse(String written) {
    String text = written.strip();
    if (text.matches("0+")) {
      return Optional.of(ZERO);
    }
    Matcher parts = DELIMITED.matcher(text);
    if (!parts.matches() && !parts.usePattern(COMPACT).matches()) {
      return Optional.empty();
    }
    int year = number(parts.group(1));
    int month = number(parts.group(2));
    int day = number(parts.group(3));
    if (parts.group(1).length() == 2 && year + month + day > 0) {
      year += year < 70 ? 2000 : 1900;
    }
    try {
      LocalTime time =
          LocalTime.of(
              number(parts.group(4)),
              number(parts.group(5)),
              number(parts.group(6)),
              nanos(parts.group(7)));
      return month <= 12 && day <= 31
          ? Optional.of(new Moment(year, month, day, time))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /**
   * A TIME value as the server shows it.
   *
   * @param digits how many to keep of the fraction, or -1 for those that are not trailing zeros
   */
  public static Optional<String> timeText(String written, int digits, boolean round) {
    String text = written.strip();
    Matcher parts = (text.contains(":") || text.contains(" ") ? TIME : COMPACT_TIME).matcher(text);
    if (!parts.matches()) {
      return parse(text)
          .flatMap(
              moment ->
                  timeText(moment.toString().substring("0000-00-00 ".length()), digits, round));
    }
    if (number(parts.group(4)) > 59 || number(parts.group(5)) > 59) {
      return Optional.empty();
    }
    Duration span =
        Duration.ofDays(number(parts.group(2)))
            .plusHours(number(parts.group(3)))
            .plusMinutes(number(parts.group(4)))
            .plusSeconds(number(parts.group(5)))
            .plusNanos(nanos(parts.group(6)) + (round ? halfUnit(digits) : 0));
    String sign = parts.group(1) == null ? "" : "-";
    return span.toHours() > 838
        ? Optional.empty()
        : Optional.of(
            sign
                + clock(
                    span.toHours(),
                    span.toMinutesPart(),
                    span.toSecondsPart(),
                    span.toNanosPart(),
                    digits));
  }

  public boolean isZeroDate() {
    return year == 0 && month == 0 && day == 0;
  }

  public boolean hasZeroPart() {
    return month == 0 || day == 0;
  }

  /** The moment in the calendar, unless it is zero in part or is a day such as 30 February. */
  public Optional<LocalDateTime> toDateTime() {
    return !hasZeroPart() && YearMonth.of(year, month).isValidDay(day)
        ? Optional.of(LocalDate.of(year, month, day).atTime(time))
        : Optional.empty();
  }

  public Moment rounded(int digits) {
    return toDateTime().map(value -> of(value.plusNanos(halfUnit(digits)))).orElse(this);
  }

  public String dateText() {
    return pad(year, 4) + "-" + pad(month, 2) + "-" + pad(day, 2);
  }

  public String text(int digits) {
    return dateText()
        + " "
        + clock(time.getHour(), time.getMinute(), time.getSecond(), time.getNano(), digits);
  }

  @Override
  public String toString() {
    return text(-1);
  }

  private static String clock(long hours, int minutes, int seconds, int nanos, int digits) {
    String fraction =
        digits < 0 ? pad(nanos, 9).replaceFirst("0+$", "") : pad(nanos, 9).substring(0, digits);
    return pad(hours, 2)
        + ":"
        + pad(minutes, 2)
        + ":"
        + pad(seconds, 2)
        + (fraction.isEmpty() ? "" : "." + fraction);
  }

  private static long halfUnit(int digits) {
    return BigInteger.TEN.pow(9 - digits).longValue() / 2;
  }

  private static String pad(long value, int width) {
    String digits = Long.toString(value);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  private static int nanos(@Nullable String fraction) {
    return fraction == null ? 0 : Integer.parseInt((fraction + "000000000").substring(0, 9));
  }

  private static int number(@Nullable String digits) {
    return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }
}
