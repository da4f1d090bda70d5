package dev.schemadiff.internal.window;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.time.temporal.ChronoUnit.MONTHS;
import static java.time.temporal.ChronoUnit.WEEKS;
import static java.time.temporal.ChronoUnit.YEARS;

import dev.schemadiff.internal.window.DateScale.Dated;
import dev.schemadiff.model.internal.expr.Expression;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names new partitions as a table names its others: {@code p202501}, {@code y2025m01}, {@code
 * before_2025_02_01}, {@code jan25} or {@code p17}. The date in a name may be that of the
 * partition's first day, of its last day, or of its bound.
 */
final class PartitionNaming {
  /** So many of the latest names are looked at, so that one odd name does not set the pattern. */
  private static final int SAMPLES = 5;

  /** The layouts of a date, in which {@code ~} stands for a separator. The likeliest come first. */
  private static final Map<ChronoUnit, List<String>> LAYOUTS =
      Map.of(
          DAYS,
              List.of(
                  "uuuu~MM~dd",
                  "uu~MM~dd",
                  "dd~MM~uuuu",
                  "MM~dd~uuuu",
                  "uuuu~'m'MM~'d'dd",
                  "uuuu~MMM~dd",
                  "dd~MMM~uuuu"),
          MONTHS,
              List.of(
                  "uuuu~MM",
                  "uu~MM",
                  "MM~uuuu",
                  "uuuu~'m'MM",
                  "uuuu~MMM",
                  "MMM~uuuu",
                  "MMM~uu",
                  "uuuu~MMMM",
                  "MMMM~uuuu",
                  "uuuu~M",
                  "uuuu~'m'M"),
          YEARS, List.of("uuuu", "uu"));

  private static final List<String> SEPARATORS = List.of("", "_", "-");

  /** A number at the end of a name, unless it could be a year. */
  private static final Pattern COUNTER = Pattern.compile("(?s)(\\D*)(\\d{1,3}|(?!19|20)\\d{4,5})");

  private static final Pattern BEFORE_YEAR = Pattern.compile("(?s)(\\D+)(?:19|20)\\d\\d.*");

  /** A name for each bound. */
  private record Template(String prefix, Function<LocalDate, String> date, String suffix) {
    String name(LocalDate bound) {
      return prefix + date.apply(bound) + suffix;
    }

    long matches(List<Dated> samples) {
      return samples.stream()
          .filter(sample -> name(sample.day()).equals(sample.partition().name()))
          .count();
    }
  }

  private PartitionNaming() {}

  /**
   * Gives the name of each new partition in turn, from the day of its bound.
   *
   * @param present the partitions that the table has, whose naming goes first
   * @param written those that its definition lists
   */
  static Function<LocalDate, String> of(
      List<Dated> present, List<Dated> written, ChronoUnit every, DateScale scale) {
    List<Function<LocalDate, String>> dates = dates(every, scale);
    return dated(samples(present), dates)
        .or(() -> dated(samples(written), dates))
        .<Function<LocalDate, String>>map(template -> template::name)
        .or(() -> counting(present))
        .orElseGet(() -> standard(present, dates.get(0))::name);
  }

  /** The latest come first. */
  private static List<Dated> samples(List<Dated> partitions) {
    List<Dated> samples = new ArrayList<>(partitions);
    Collections.reverse(samples);
    return samples.stream().filter(Dated::hasDate).limit(SAMPLES).toList();
  }

  private static Optional<Template> dated(
      List<Dated> samples, List<Function<LocalDate, String>> dates) {
    Template best = null;
    long most = 0;
    for (Dated sample : samples) {
      for (Function<LocalDate, String> date : dates) {
        Template template = templateOf(sample, date).orElse(null);
        if (template != null && template.matches(samples) > most) {
          best = template;
          most = template.matches(samples);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The date must not be a part of a longer one, but may have the zeros of midnight after it. */
  private static Optional<Template> templateOf(Dated sample, Function<LocalDate, String> date) {
    String name = sample.partition().name();
    String text = date.apply(sample.day());
    int start = name.lastIndexOf(text);
    if (start < 0 || (start > 0 && Character.isDigit(name.charAt(start - 1)))) {
      return Optional.empty();
    }
    return Optional.of(
            new Template(name.substring(0, start), date, name.substring(start + text.length())))
        .filter(template -> template.suffix().chars().noneMatch(c -> c >= '1' && c <= '9'));
  }

  /** The ways to write the date of a partition, given its bound. The first is the standard one. */
  private static List<Function<LocalDate, String>> dates(ChronoUnit every, DateScale scale) {
    List<Function<LocalDate, String>> formats = new ArrayList<>();
    for (DateTimeFormatter format : formats(every)) {
      formats.add(format::format);
      formats.add(day -> format.format(day).toLowerCase(Locale.ROOT));
      formats.add(day -> format.format(day).toUpperCase(Locale.ROOT));
    }
    formats.add(day -> scale.boundAt(day).map(Expression::toString).orElse(day.toString()));
    List<UnaryOperator<LocalDate>> namedDays =
        List.of(bound -> bound.minus(1, every), bound -> bound.minusDays(1), bound -> bound);
    return namedDays.stream().flatMap(day -> formats.stream().map(day::andThen)).toList();
  }

  /** A format must tell one period from the next. */
  private static List<DateTimeFormatter> formats(ChronoUnit every) {
    List<DateTimeFormatter> formats = new ArrayList<>();
    for (ChronoUnit unit : List.of(YEARS, MONTHS, DAYS)) {
      if (unit.compareTo(every) <= 0) {
        LAYOUTS.getOrDefault(unit, List.of()).stream()
            .flatMap(layout -> SEPARATORS.stream().map(separator -> layout.replace("~", separator)))
            .forEach(layout -> formats.add(DateTimeFormatter.ofPattern(layout, Locale.ENGLISH)));
      }
    }
    if (every == WEEKS) {
      Stream.of(WeekFields.ISO, WeekFields.of(DayOfWeek.SUNDAY, 7), WeekFields.SUNDAY_START)
          .forEach(
              weeks ->
                  Stream.of("", "_", "w", "_w", "-w")
                      .forEach(separator -> formats.add(weekFormat(weeks, separator))));
    }
    return formats;
  }

  private static DateTimeFormatter weekFormat(WeekFields weeks, String separator) {
    return new DateTimeFormatterBuilder()
        .appendValue(weeks.weekBasedYear())
        .appendLiteral(separator)
        .appendValue(weeks.weekOfWeekBasedYear(), 2)
        .toFormatter(Locale.ENGLISH);
  }

  /** After {@code p07} comes {@code p08}. */
  private static Optional<Function<LocalDate, String>> counting(List<Dated> present) {
    Matcher last = COUNTER.matcher(lastName(present));
    if (!last.matches()) {
      return Optional.empty();
    }
    String prefix = last.group(1);
    String digits = "%0" + last.group(2).length() + "d";
    AtomicInteger highest =
        new AtomicInteger(
            present.stream()
                .map(each -> COUNTER.matcher(each.partition().name()))
                .filter(name -> name.matches() && name.group(1).equalsIgnoreCase(prefix))
                .mapToInt(name -> Integer.parseInt(name.group(2)))
                .max()
                .orElseThrow());
    return Optional.of(
        bound -> prefix + String.format(Locale.ROOT, digits, highest.incrementAndGet()));
  }

  /** A table that goes from months to days keeps the start of its names. */
  private static Template standard(List<Dated> present, Function<LocalDate, String> date) {
    Matcher last = BEFORE_YEAR.matcher(lastName(present));
    return new Template(last.matches() ? last.group(1) : "p", date, "");
  }

  private static String lastName(List<Dated> partitions) {
    return samples(partitions).stream().findFirst().map(last -> last.partition().name()).orElse("");
  }
}
