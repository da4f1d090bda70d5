package dev.schemadiff.internal.window;

import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.expr.Evaluator;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.column.StoredValue;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the bounds of a table's RANGE partitions into days, and days into bounds. */
final class DateScale {
  /** A bound before this day, such as 0 or '0000-01-01', is there to catch NULL and zero dates. */
  static final LocalDate EARLIEST = LocalDate.of(1971, 1, 1);

  static final LocalDate LATEST = LocalDate.of(9999, 12, 1);

  /**
   * A partition, with its bound as days. The two differ only if the bound is not at midnight.
   *
   * @param end the first day of which it holds no row, or {@link LocalDate#MAX} if there is none
   * @param day the day whose start is nearest to its bound
   */
  record Dated(Partition partition, LocalDate end, LocalDate day) {
    boolean hasDate() {
      return !day.isBefore(EARLIEST) && day.isBefore(LATEST);
    }
  }

  private final Column column;
  private final Flavor flavor;

  /** Null for RANGE COLUMNS. */
  private final @Nullable ByDay values;

  private DateScale(Column column, Flavor flavor, @Nullable ByDay values) {
    this.column = column;
    this.flavor = flavor;
    this.values = values;
  }

  /**
   * It is empty unless the table's ranges are of one date, or of an expression that grows with one.
   */
  static Optional<DateScale> of(Table table, ServerSettings server) {
    Partitioning partitioning = table.partitioning();
    if (partitioning == null || !ByDay.isRangeOfDates(partitioning.scheme(), table)) {
      return Optional.empty();
    }
    PartitionScheme scheme = partitioning.scheme();
    Column column = table.column(scheme.allColumns().get(0)).orElseThrow();
    Expression expression = scheme.expression();
    ByDay values =
        expression == null ? null : new ByDay(expression.meaning(), new Evaluator(server.zone()));
    boolean fits = values == null ? scheme.columns().size() == 1 : values.growsFrom(EARLIEST);
    return fits ? Optional.of(new DateScale(column, server.flavor(), values)) : Optional.empty();
  }

  Column column() {
    return column;
  }

  boolean dependsOnTimeZone() {
    return values != null
        && values.expression().all(Call.class).stream()
            .anyMatch(call -> call.name().equals("unix_timestamp"));
  }

  Dated dated(Partition partition) {
    if (!(partition.bound().get(0).meaning() instanceof Literal bound)) {
      return new Dated(partition, LocalDate.MAX, LocalDate.MAX);
    }
    return values == null
        ? byDate(partition, bound)
        : byNumber(partition, new BigDecimal(bound.value()), values);
  }

  /** A bound such as '2025-02-00' comes just before the first of its month. */
  private static Dated byDate(Partition partition, Literal bound) {
    Moment moment = Moment.parse(bound.value()).orElse(Moment.ZERO);
    LocalDate month = LocalDate.of(moment.year(), Math.max(1, moment.month()), 1);
    LocalDateTime time =
        moment
            .toDateTime()
            .orElse((moment.hasZeroPart() ? month : month.plusMonths(1)).atStartOfDay());
    LocalDate day = time.toLocalDate();
    return new Dated(
        partition,
        time.toLocalTime().equals(LocalTime.MIDNIGHT) ? day : day.plusDays(1),
        time.plusHours(12).toLocalDate());
  }

  private static Dated byNumber(Partition partition, BigDecimal bound, ByDay values) {
    LocalDate end = values.firstDay(bound, LATEST).orElse(null);
    if (end == null) {
      return new Dated(partition, LocalDate.MAX, LocalDate.MAX);
    }
    BigDecimal after = values.on(end).orElseThrow();
    BigDecimal before = values.on(end.minusDays(1)).orElseThrow();
    boolean growsDaily = values.on(end.minusDays(2)).orElseThrow().compareTo(before) < 0;
    boolean isNearerTheDayBefore = bound.subtract(before).compareTo(after.subtract(bound)) < 0;
    return new Dated(partition, end, growsDaily && isNearerTheDayBefore ? end.minusDays(1) : end);
  }

  /**
   * The bound below which are all the rows before a day, and no others. There is none where the
   * expression cannot tell that day from the one before, as YEAR(d) cannot in March.
   */
  Optional<Expression> boundAt(LocalDate day) {
    if (day.isAfter(LATEST)) {
      return Optional.empty();
    }
    ByDay numbers = values;
    if (numbers == null) {
      return StoredValue.of(Literal.string(day.toString()), column.type(), null, flavor);
    }
    return numbers
        .on(day)
        .filter(value -> !numbers.on(day.minusDays(1)).equals(Optional.of(value)))
        .map(value -> Expression.of(Literal.number(value.toPlainString())));
  }
}
