package dev.schemadiff.internal.lint.table.design;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.Fixes;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.internal.window.ByDay;
import dev.schemadiff.model.internal.expr.Evaluator;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.text.Located;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the tables that are partitioned by a date, and will soon have no partition for new rows.
 */
public final class ExpiringPartitions implements TableCheck {
  private static final Rule RULE =
      new Rule(
          "partitions-run-out",
          Level.WARNING,
          Rule.Group.TABLES,
          "The `RANGE` partitions of a table end within 30 days, or have ended. A row with a later"
              + " date is refused (error 1526). This covers `RANGE COLUMNS` on a date, and"
              + " expressions that grow with one, such as `TO_DAYS(d)` and `YEAR(d) * 100 +"
              + " MONTH(d)`. The fix adds a partition for all later rows, which can be split"
              + " afterwards. Ignore this rule for an archive, or where a job adds partitions that"
              + " the source does not have. A table with a `@partitions` hint has rolling"
              + " partitions, and is not reported.",
          Example.of(
              """
              CREATE TABLE readings (day DATE PRIMARY KEY)
              PARTITION BY RANGE (YEAR(day)) (
                PARTITION p2023 VALUES LESS THAN (2024),
                PARTITION p2024 VALUES LESS THAN (2025)
              );
              """));

  private static final int DAYS_OF_NOTICE = 30;

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public void check(InspectedTable inspected) {
    Partitioning partitioning = inspected.table().partitioning();
    if (partitioning == null || !ByDay.isRangeOfDates(partitioning.scheme(), inspected.table())) {
      return;
    }
    Partition last = partitioning.partitions().get(partitioning.partitions().size() - 1);
    if (!(last.bound().get(0).meaning() instanceof Literal bound)) {
      return;
    }
    Inspection inspection = inspected.schema().inspection();
    if (inspected.table().origin().window() != null && !inspection.side().source().isHistory()) {
      return;
    }
    LocalDate latest = inspection.today().plusDays(DAYS_OF_NOTICE);
    Expression expression = partitioning.scheme().expression();
    Optional<LocalDate> end =
        expression == null
            ? Moment.parse(bound.value())
                .flatMap(Moment::toDateTime)
                .map(LocalDateTime::toLocalDate)
                .filter(day -> !day.isAfter(latest))
            : end(
                new ByDay(expression.meaning(), new Evaluator(inspection.server().zone())),
                bound,
                latest);
    end.ifPresent(day -> report(day, partitioning, last, inspected));
  }

  private static Optional<LocalDate> end(ByDay values, Literal bound, LocalDate latest) {
    return values
        .firstDay(new BigDecimal(bound.value()), latest)
        .filter(day -> values.growsFrom(latest));
  }

  private static void report(
      LocalDate end, Partitioning partitioning, Partition last, InspectedTable inspected) {
    boolean hasEnded = !end.isAfter(inspected.schema().inspection().today());
    Partition rest =
        Partition.bare(
                Fixes.freeName(
                    "p_later", partitioning.partitions().stream().map(Partition::name).toList()),
                Partition.Holds.LESS_THAN)
            .withValues(Set.of(Collections.nCopies(last.bound().size(), Partition.MAXVALUE)));
    inspected.report(
        RULE.finding(
                inspected.subject(),
                "the partitions of "
                    + inspected.subject()
                    + (hasEnded ? " ran out on " : " run out on ")
                    + end)
            .withNote("the last is " + quote(last.name()) + ", and a row past it is refused")
            .since(
                version ->
                    version.partitioning() != null
                        && version.partitioning().partitions().contains(last)),
        List.of(new AddPartitions(List.of(Located.nowhere(rest)), 0, false)));
  }
}
