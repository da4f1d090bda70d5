package dev.schemadiff.internal.window;

import dev.schemadiff.internal.window.DateScale.Dated;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/**
 * The days, weeks, months or years into which a table's rows are parted.
 *
 * @param anchor a day on which one of them starts
 */
record Periods(ChronoUnit unit, LocalDate anchor) {
  /** A Monday, and the first day of a year. */
  private static final LocalDate CALENDAR = LocalDate.of(2001, 1, 1);

  private static final int DAYS_IN_EVERY_MONTH = 28;

  /**
   * Periods start where the table's do, so that weeks from Sunday and years from April stay so. The
   * first of the lists that shows where decides; without one, the calendar does.
   */
  static Periods of(ChronoUnit unit, List<List<Dated>> lists) {
    return new Periods(
        unit,
        lists.stream().flatMap(list -> anchorIn(list, unit).stream()).findFirst().orElse(CALENDAR));
  }

  private static Optional<LocalDate> anchorIn(List<Dated> partitions, ChronoUnit unit) {
    List<LocalDate> days = partitions.stream().filter(Dated::hasDate).map(Dated::day).toList();
    if (unit == ChronoUnit.WEEKS && days.size() == 1) {
      return Optional.of(days.get(0));
    }
    for (int i = days.size() - 1; i > 0; i--) {
      LocalDate start = days.get(i - 1);
      boolean recurs = unit == ChronoUnit.WEEKS || start.getDayOfMonth() <= DAYS_IN_EVERY_MONTH;
      if (recurs && start.plus(1, unit).equals(days.get(i))) {
        return Optional.of(start);
      }
    }
    return Optional.empty();
  }

  /**
   * The first day of the period that is {@code later} periods after the one that has {@code day}.
   */
  LocalDate start(LocalDate day, long later) {
    long count = unit.between(anchor, day);
    return anchor.plus(later + (anchor.plus(count, unit).isAfter(day) ? count - 1 : count), unit);
  }
}
