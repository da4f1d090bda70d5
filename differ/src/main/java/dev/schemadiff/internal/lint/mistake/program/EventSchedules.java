package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Interval;
import dev.schemadiff.model.internal.text.Quoting;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds an interval or a time that the server refuses for an event. */
public final class EventSchedules implements MistakeFinder<Event> {
  /** The longest interval, in its smallest unit. A week counts as days, and a quarter as months. */
  private static final BigInteger LONGEST = BigInteger.valueOf(1_000_000_000);

  private static final List<String> UNITS =
      List.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");

  /** How many of each of {@link #UNITS} make one of the unit before it. */
  private static final List<Integer> PER_GREATER_UNIT = List.of(1, 12, 1, 24, 60, 60);

  @Override
  public List<Rule> rules() {
    return List.of(ProgramRules.EVENT_SCHEDULE);
  }

  @Override
  public Class<Event> type() {
    return Event.class;
  }

  @Override
  public void find(Definition<Event> definition, Consumer<Finding> mistakes) {
    Event.Schedule schedule = definition.object().schedule();
    if (schedule.every() != null) {
      interval(definition, schedule.every()).ifPresent(mistakes);
    }
    Optional<String> starts = text(schedule.starts());
    Optional<String> ends = text(schedule.ends());
    if (starts.filter(time -> isNoTime(time, definition)).isPresent()) {
      mistakes.accept(noTime(definition, 1525, starts.get()));
    } else if (ends.filter(time -> isNoTime(time, definition)).isPresent()) {
      mistakes.accept(noTime(definition, 1543, ends.get()));
    } else if (starts.isPresent() && ends.isPresent() && isBackwards(starts.get(), ends.get())) {
      mistakes.accept(
          mistake(definition, 1543, "ends no later than it starts", "put ENDS after STARTS"));
    }
  }

  private static Optional<Finding> interval(Definition<Event> definition, Interval every) {
    String what = "runs every " + every;
    if (every.unit().endsWith("MICROSECOND")) {
      return Optional.of(
          mistake(
              definition, 1235, what + ", but events know no microseconds", "give whole seconds"));
    }
    List<String> units = List.of(every.unit().split("_", -1));
    List<String> parts = List.of(every.amount().split(":", -1));
    int first = UNITS.indexOf(units.get(0));
    if (units.size() > 1 && first + parts.size() - 1 > UNITS.indexOf(units.get(1))) {
      return Optional.of(
          mistake(
              definition,
              1525,
              what + ", which has too many parts",
              "give one number for each unit"));
    }
    int factor = every.unit().equals("WEEK") ? 7 : every.unit().equals("QUARTER") ? 3 : 1;
    BigInteger total = new BigInteger(parts.get(0)).multiply(BigInteger.valueOf(factor));
    for (int i = 1; i < parts.size() && units.size() > 1; i++) {
      total =
          total
              .multiply(BigInteger.valueOf(PER_GREATER_UNIT.get(first + i)))
              .add(new BigInteger(parts.get(i)));
    }
    boolean isPositive = total.signum() > 0 && !every.amount().startsWith("-");
    return isPositive && total.compareTo(LONGEST) <= 0
        ? Optional.empty()
        : Optional.of(
            mistake(
                definition,
                1542,
                what + ", which is " + (isPositive ? "too long" : "not positive"),
                "give a number from 1 to 1000000000, or AT for an event that runs once"));
  }

  private static Optional<String> text(@Nullable Expression time) {
    return time != null
            && time.written() instanceof Literal literal
            && literal.kind() == LiteralKind.STRING
        ? Optional.of(literal.value())
        : Optional.empty();
  }

  private static Optional<LocalDateTime> time(String text) {
    return Moment.parse(text).flatMap(Moment::toDateTime);
  }

  private static boolean isBackwards(String starts, String ends) {
    return time(starts)
        .flatMap(first -> time(ends).map(last -> !last.isAfter(first)))
        .orElse(false);
  }

  /** MariaDB takes a time of day. MySQL reads {@code '03:00:00'} as a date with a zero month. */
  private static boolean isNoTime(String text, Definition<Event> definition) {
    boolean isDate = text.matches("\\d{4}-\\d\\d-\\d\\d( \\d\\d:\\d\\d:\\d\\d)?");
    boolean isFullHour = text.matches("\\d?\\d:00(:00)?") && MYSQL.contains(definition.flavor());
    return isDate ? time(text).isEmpty() : isFullHour || text.matches("\\D*");
  }

  private static Finding noTime(Definition<Event> definition, int errorNumber, String text) {
    return mistake(
        definition,
        errorNumber,
        "is scheduled for " + Quoting.string(text) + ", which is no date and time",
        "write it as '2030-01-31 03:00:00', or as CURRENT_DATE + INTERVAL 27 HOUR");
  }

  private static Finding mistake(
      Definition<Event> definition, int errorNumber, String what, String cure) {
    return ProgramRules.EVENT_SCHEDULE
        .finding(definition.subject(), definition.subject(), " ", what)
        .withErrorNumber(errorNumber)
        .withDetail(Integer.toString(errorNumber))
        .withNote(cure);
  }
}
