package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Works out constant expressions: partition bounds and event times. */
public final class Evaluator {
  private static final long DAYS_BEFORE_1970 = 719528;
  private static final int SECONDS_A_DAY = 86400;

  private final ZoneId zone;

  public Evaluator(ZoneId zone) {
    this.zone = zone;
  }

  /** The value of an expression in the form that {@link Meaning} gives, if it can be known. */
  public Optional<Literal> evaluate(Expr meaning) {
    try {
      return Optional.of(value(meaning));
    } catch (Unknowable | ArithmeticException | NumberFormatException | DateTimeException e) {
      return Optional.empty();
    }
  }

  private static final class Unknowable extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private Literal value(Expr expr) {
    if (expr instanceof Literal literal) {
      return literal;
    }
    if (expr instanceof Operation operation) {
      return operation(operation.operator(), operation.operands());
    }
    if (expr instanceof Call call && !call.arguments().isEmpty()) {
      return call(call.name(), call.arguments());
    }
    throw new Unknowable();
  }

  private Literal operation(Operator operator, List<Expr> operands) {
    Expr right = operands.get(operands.size() - 1);
    if (Functions.isInterval(right)) {
      return shifted(
          dateTime(operands.get(0)), right.children(), operator == Operator.ADD ? 1 : -1);
    }
    BigDecimal a = number(operands.get(0));
    BigDecimal b = operands.size() == 1 ? a : number(right);
    return Literal.number(
        (switch (operator) {
              case NEGATE -> a.negate();
              case ADD -> a.add(b);
              case SUBTRACT -> a.subtract(b);
              case MULTIPLY -> a.multiply(b);
              case DIV -> a.divide(b, 0, RoundingMode.DOWN);
              case MODULO -> a.remainder(b);
              default -> throw new Unknowable();
            })
            .toPlainString());
  }

  private Literal shifted(LocalDateTime from, List<Expr> interval, int sign) {
    long amount = sign * number(interval.get(1)).longValueExact();
    String unit = ((Keyword) interval.get(2)).text();
    LocalDateTime to =
        switch (unit) {
          case "QUARTER" -> from.plusMonths(3 * amount);
          case "SECOND", "MINUTE", "HOUR", "DAY", "WEEK", "MONTH", "YEAR" ->
              from.plus(amount, ChronoUnit.valueOf(unit + "S"));
          default -> throw new Unknowable();
        };
    return Literal.string(Moment.of(to).toString());
  }

  private Literal call(String name, List<Expr> arguments) {
    Expr first = arguments.get(0);
    return switch (name) {
      case "lower" -> Literal.string(fold(text(first)));
      case "upper" -> Literal.string(text(first).toUpperCase(Locale.ROOT));
      case "concat" -> concat(arguments.stream().map(this::value).toList());
      case "replace" -> replace(arguments);
      case "ifnull", "coalesce" ->
          arguments.stream()
              .map(this::value)
              .filter(value -> !value.equals(Literal.NULL))
              .findFirst()
              .orElse(Literal.NULL);
      case "abs" -> Literal.number(number(first).abs().toPlainString());
      case "floor", "ceiling" ->
          Literal.number(
              number(first)
                  .setScale(0, name.equals("floor") ? RoundingMode.FLOOR : RoundingMode.CEILING));
      case "ascii" -> Literal.number(ascii(text(first)));
      case "hour", "minute", "second", "time_to_sec" -> Literal.number(timePart(name, text(first)));
      case "extract" ->
          Literal.number(
              datePart(
                  fold(ExprPrinter.print(first.children().get(0))),
                  dateTime(first.children().get(2))));
      case "yearweek" ->
          Literal.number(
              yearWeek(
                  dateTime(first).toLocalDate(),
                  number(arguments.get(arguments.size() - 1)).intValue()));
      default -> Literal.number(datePart(name, dateTime(first)));
    };
  }

  private Literal concat(List<Literal> values) {
    return values.contains(Literal.NULL)
        ? Literal.NULL
        : Literal.string(values.stream().map(this::text).collect(joining()));
  }

  private Literal replace(List<Expr> arguments) {
    if (arguments.size() != 3) {
      throw new Unknowable();
    }
    return Literal.string(
        text(arguments.get(0)).replace(text(arguments.get(1)), text(arguments.get(2))));
  }

  private static int ascii(String text) {
    return text.isEmpty() ? 0 : text.getBytes(UTF_8)[0] & 0xff;
  }

  private long datePart(String name, LocalDateTime moment) {
    long days = moment.toLocalDate().toEpochDay() + DAYS_BEFORE_1970;
    return switch (name) {
      case "to_days" -> days;
      case "to_seconds" -> days * SECONDS_A_DAY + moment.toLocalTime().toSecondOfDay();
      case "unix_timestamp" -> Math.max(0, moment.atZone(zone).toEpochSecond());
      case "year" -> moment.getYear();
      case "quarter" -> (moment.getMonthValue() + 2) / 3;
      case "month" -> moment.getMonthValue();
      case "year_month" -> moment.getYear() * 100L + moment.getMonthValue();
      case "day", "dayofmonth" -> moment.getDayOfMonth();
      case "dayofyear" -> moment.getDayOfYear();
      case "dayofweek" -> moment.getDayOfWeek().getValue() % 7 + 1;
      case "weekday" -> moment.getDayOfWeek().getValue() - 1;
      case "hour" -> moment.getHour();
      case "minute" -> moment.getMinute();
      case "second" -> moment.getSecond();
      default -> throw new Unknowable();
    };
  }

  private static long timePart(String name, String text) {
    String[] parts =
        Moment.timeText(text, 0, false)
            .filter(time -> !time.startsWith("-"))
            .orElseThrow(Unknowable::new)
            .split(":", -1);
    long seconds =
        Long.parseLong(parts[0]) * 3600 + Long.parseLong(parts[1]) * 60 + Long.parseLong(parts[2]);
    return switch (name) {
      case "hour" -> seconds / 3600;
      case "minute" -> seconds / 60 % 60;
      case "second" -> seconds % 60;
      default -> seconds;
    };
  }

  /**
   * Odd modes start a week on Monday. Week 1 is the first with four days in modes 1, 3, 4 and 6,
   * else the first whole one.
   */
  private static long yearWeek(LocalDate date, int mode) {
    boolean monday = (mode & 1) != 0;
    WeekFields weeks =
        WeekFields.of(
            monday ? DayOfWeek.MONDAY : DayOfWeek.SUNDAY, monday == ((mode & 4) == 0) ? 4 : 7);
    return date.get(weeks.weekBasedYear()) * 100L + date.get(weeks.weekOfWeekBasedYear());
  }

  private String text(Expr expr) {
    Literal value = value(expr);
    if (value.equals(Literal.NULL) || value.isBinary()) {
      throw new Unknowable();
    }
    return value.value();
  }

  private BigDecimal number(Expr expr) {
    Literal value = value(expr);
    BigDecimal number =
        value.isBinary()
            ? new BigDecimal(new BigInteger(1, value.toBytes()))
            : new BigDecimal(value.value());
    if (Math.abs(number.scale()) > 400) {
      throw new Unknowable();
    }
    return number;
  }

  private LocalDateTime dateTime(Expr expr) {
    return Moment.parse(text(expr)).flatMap(Moment::toDateTime).orElseThrow(Unknowable::new);
  }
}
