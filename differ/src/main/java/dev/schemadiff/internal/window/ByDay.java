package dev.schemadiff.internal.window;

import dev.schemadiff.model.internal.expr.Evaluator;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The partitioning expression of a table, as a function of the day in its one column. */
public record ByDay(Expr expression, Evaluator evaluator) {
  private static final int SAMPLES = 80;

  /**
   * Whether a table is partitioned by ranges of a date. In RANGE COLUMNS, the first column decides.
   */
  public static boolean isRangeOfDates(PartitionScheme scheme, Table table) {
    List<String> columns = scheme.allColumns();
    boolean hasLeadingColumn =
        scheme.expression() == null ? !columns.isEmpty() : columns.stream().distinct().count() == 1;
    if (scheme.method() != PartitionScheme.Method.RANGE || !hasLeadingColumn) {
      return false;
    }
    TypeKind kind = table.column(columns.get(0)).orElseThrow().type().kind();
    return kind == TypeKind.DATE || kind.isDateTime();
  }

  /** Its value at the start of a day. */
  Optional<BigDecimal> on(LocalDate day) {
    Literal date = Literal.string(day.toString());
    return evaluator
        .evaluate(expression.rewrite(node -> node instanceof ColumnRef ? date : node))
        .filter(value -> value.kind() == LiteralKind.NUMBER)
        .map(value -> new BigDecimal(value.value()));
  }

  private boolean reaches(BigDecimal bound, LocalDate day) {
    return on(day).filter(value -> value.compareTo(bound) >= 0).isPresent();
  }

  /** An expression such as MONTH(d) starts over. It is sampled at steps that lengthen to years. */
  public boolean growsFrom(LocalDate day) {
    List<BigDecimal> values =
        IntStream.range(0, SAMPLES)
            .mapToObj(i -> on(day.plusDays((long) i * i)))
            .flatMap(Optional::stream)
            .toList();
    return values.size() == SAMPLES
        && values.stream().sorted().toList().equals(values)
        && values.get(0).compareTo(values.get(SAMPLES - 1)) < 0;
  }

  /**
   * The first day from 1970 on at whose start it reaches a bound, if that is no later than {@code
   * latest}.
   */
  public Optional<LocalDate> firstDay(BigDecimal bound, LocalDate latest) {
    if (!reaches(bound, latest)) {
      return Optional.empty();
    }
    LocalDate first = latest;
    for (long step = Long.highestOneBit(Math.max(0, latest.toEpochDay())); step > 0; step /= 2) {
      LocalDate earlier = first.minusDays(step);
      if (!earlier.isBefore(LocalDate.EPOCH) && reaches(bound, earlier)) {
        first = earlier;
      }
    }
    return Optional.of(first);
  }
}
