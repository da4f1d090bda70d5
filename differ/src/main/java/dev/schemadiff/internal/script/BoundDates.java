package dev.schemadiff.internal.script;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.print.PartitionPrinter;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes the date beside a bound that is a count of days or seconds:
 *
 * <pre>PARTITION `p202609` VALUES LESS THAN (740255), -- 2026-10-01</pre>
 */
final class BoundDates {
  /** What TO_DAYS and TO_SECONDS count from. */
  private static final LocalDateTime YEAR_ZERO = LocalDate.of(0, 1, 1).atStartOfDay();

  /** Enough for the seconds of 10,000 years, and few enough for Java's calendar. */
  private static final int MAX_DIGITS = 12;

  private BoundDates() {}

  /** The text of a statement, with a comment on each line that is one of these partitions. */
  static String addTo(String sql, PartitionScheme scheme, List<Partition> partitions, ZoneId zone) {
    if (scheme.method() != PartitionScheme.Method.RANGE || scheme.expression() == null) {
      return sql;
    }
    String function = functionOf(scheme.expression().meaning());
    Map<String, String> dates = new HashMap<>();
    for (Partition partition : partitions) {
      if (partition.bound().get(0).written() instanceof Literal bound
          && bound.value().matches("[1-9]\\d{0," + (MAX_DIGITS - 1) + "}")) {
        date(function, Long.parseLong(bound.value()), zone)
            .ifPresent(date -> dates.put(PartitionPrinter.partition(partition), date));
      }
    }
    return dates.isEmpty()
        ? sql
        : Stream.of(sql.split("\n", -1)).map(line -> withDate(line, dates)).collect(joining("\n"));
  }

  /** A TIMESTAMP with fractions of a second needs FLOOR(UNIX_TIMESTAMP(t)). */
  private static String functionOf(Expr expression) {
    if (!(expression instanceof Call call) || call.arguments().size() != 1) {
      return "";
    }
    return call.name().equals("floor") ? functionOf(call.arguments().get(0)) : call.name();
  }

  private static Optional<String> date(String function, long bound, ZoneId zone) {
    return switch (function) {
      case "to_days" ->
          bound > Integer.MAX_VALUE ? Optional.empty() : text(YEAR_ZERO.plusDays(bound));
      case "to_seconds" -> text(YEAR_ZERO.plusSeconds(bound));
      case "unix_timestamp" ->
          text(LocalDateTime.ofInstant(Instant.ofEpochSecond(bound), zone))
              .map(time -> time + " " + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone));
      default -> Optional.empty();
    };
  }

  /** The server's calendar has the years 1000 to 9999. */
  private static Optional<String> text(LocalDateTime time) {
    return Optional.of(time)
        .filter(known -> known.getYear() >= 1000 && known.getYear() <= 9999)
        .map(Moment::of)
        .map(
            moment ->
                moment.time().equals(LocalTime.MIDNIGHT) ? moment.dateText() : moment.text(0));
  }

  private static String withDate(String line, Map<String, String> dates) {
    String date =
        dates.get(line.substring(0, line.length() - (line.endsWith(",") ? 1 : 0)).strip());
    return date == null ? line : line + " -- " + date;
  }

  /** The partitions that a statement defines. */
  static List<Partition> listedIn(AlterTable alter) {
    List<Located<Partition>> listed = new ArrayList<>();
    for (Located<AlterClause> clause : alter.clauses()) {
      if (clause.value() instanceof AddPartitions add) {
        listed.addAll(add.partitions());
      } else if (clause.value() instanceof ReorganizePartitions reorganize) {
        listed.addAll(reorganize.into());
      } else if (clause.value() instanceof Repartition repartition
          && repartition.clause() != null) {
        listed.addAll(repartition.clause().partitions());
      }
    }
    return listed.stream().map(Located::value).toList();
  }
}
