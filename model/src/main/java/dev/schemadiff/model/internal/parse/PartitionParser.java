package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.DEFAULT_PARTITION;
import static dev.schemadiff.model.internal.flavor.Capability.SYSTEM_VERSIONING;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Interval;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.PartitionClause;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads PARTITION BY and lists of partitions. */
final class PartitionParser {
  private PartitionParser() {}

  static PartitionClause partitionBy(Tokens in) {
    return partitionBy(in, engine -> {});
  }

  /** {@code engines} is told each engine that a partition names. */
  static PartitionClause partitionBy(Tokens in, Consumer<String> engines) {
    in.expect("PARTITION", "BY");
    PartitionScheme scheme = scheme(in);
    int count = in.accept("PARTITIONS") ? positive(in) : 0;
    PartitionScheme subScheme = in.accept("SUBPARTITION", "BY") ? scheme(in) : null;
    int subCount = subScheme != null && in.accept("SUBPARTITIONS") ? positive(in) : 0;
    return new PartitionClause(
        scheme,
        count,
        subScheme,
        subCount,
        in.at("(") && !CreateTableParser.atQuery(in) ? partitions(in, engines) : List.of());
  }

  static int positive(Tokens in) {
    Located<Integer> count = in.located(Tokens::count);
    if (count.value() == 0 || count.value() > Partitioning.MAX_PARTITIONS) {
      throw count
          .at()
          .error("the number of partitions must be from 1 to " + Partitioning.MAX_PARTITIONS);
    }
    return count.value();
  }

  private static PartitionScheme scheme(Tokens in) {
    if (in.accept(SYSTEM_VERSIONING, "SYSTEM_TIME")) {
      return new PartitionScheme(
          PartitionScheme.Method.SYSTEM_TIME, false, false, null, List.of(), rotation(in));
    }
    boolean linear = in.accept("LINEAR");
    PartitionScheme.Method method =
        PartitionScheme.Method.valueOf(
            linear ? in.oneOf("HASH", "KEY") : in.oneOf("RANGE", "LIST", "HASH", "KEY"));
    if (method == PartitionScheme.Method.KEY) {
      boolean legacy = in.accept("ALGORITHM", "=") && in.count() == 1;
      return new PartitionScheme(
          method, linear, legacy, null, in.bracketedListOrNone(Tokens::name), null);
    }
    if (method != PartitionScheme.Method.HASH && in.acceptAny("COLUMNS", "FIELDS")) {
      return new PartitionScheme(method, false, false, null, in.bracketedList(Tokens::name), null);
    }
    return new PartitionScheme(
        method, linear, false, ExpressionParser.bracketed(in), List.of(), null);
  }

  private static PartitionScheme.Rotation rotation(Tokens in) {
    Interval interval = in.accept("INTERVAL") ? ProgramParser.interval(in) : null;
    if (interval != null && List.of("WEEK", "QUARTER").contains(interval.unit())) {
      boolean week = interval.unit().equals("WEEK");
      interval =
          new Interval(
              new BigInteger(interval.amount())
                  .multiply(BigInteger.valueOf(week ? 7 : 3))
                  .toString(),
              week ? "DAY" : "MONTH");
    }
    String starts = null;
    if (in.accept("STARTS")) {
      Located<Expr> time = in.located(ExpressionParser::term);
      starts =
          (time.value() instanceof Literal literal
                  ? Moment.parse(literal.value())
                  : Optional.<Moment>empty())
              .orElseThrow(() -> time.at().error("STARTS must be a constant time"))
              .text(0);
    }
    long limit = in.accept("LIMIT") ? in.wholeNumber().longValue() : 0;
    return new PartitionScheme.Rotation(interval, starts, limit, in.accept("AUTO"));
  }

  static List<Located<Partition>> partitions(Tokens in) {
    return partitions(in, engine -> {});
  }

  private static List<Located<Partition>> partitions(Tokens in, Consumer<String> engines) {
    return in.bracketedList(list -> list.located(one -> partition(one, engines)));
  }

  static Partition partition(Tokens in) {
    return partition(in, engine -> {});
  }

  private static Partition partition(Tokens in, Consumer<String> engines) {
    in.accept("PARTITION");
    String name = in.name();
    Partition.Holds holds = Partition.Holds.HASHED;
    Set<List<Expression>> values = new LinkedHashSet<>();
    if (in.accept("VALUES", "LESS", "THAN")) {
      holds = Partition.Holds.LESS_THAN;
      values.add(in.at("(") ? in.bracketedList(PartitionParser::value) : List.of(value(in)));
    } else if (in.accept(DEFAULT_PARTITION, "DEFAULT")
        || in.accept(DEFAULT_PARTITION, "VALUES", "IN", "(", "DEFAULT", ")")) {
      holds = Partition.Holds.DEFAULT;
    } else if (in.accept("VALUES", "IN")) {
      holds = Partition.Holds.IN;
      for (Located<List<Expression>> row :
          in.bracketedList(inner -> inner.located(PartitionParser::row))) {
        if (!values.add(row.value())) {
          throw row.at().error("this value is listed twice");
        }
      }
    } else if (in.atAny("HISTORY", "CURRENT")) {
      holds = Partition.Holds.valueOf(in.next().key());
    }
    Map<TableOption, String> options = options(in, engines);
    return new Partition(
        name,
        holds,
        Collections.unmodifiableSet(values),
        options,
        in.at("(") ? in.bracketedList(inner -> subpartition(inner, engines)) : List.of());
  }

  private static Partition subpartition(Tokens in, Consumer<String> engines) {
    in.expect("SUBPARTITION");
    return Partition.bare(in.nameOrString(), Partition.Holds.HASHED)
        .withOptions(options(in, engines));
  }

  /** A partition's engine is always its table's. */
  private static Map<TableOption, String> options(Tokens in, Consumer<String> engines) {
    Located<TableSettings> settings = in.located(inner -> TableOptionParser.settings(inner, false));
    if (!settings.value().engineOptions().isEmpty()) {
      throw settings
          .at()
          .error(
              Code.NOT_SUPPORTED,
              "schemadiff cannot compare engine-defined options of a partition");
    }
    Optional.ofNullable(settings.value().engine()).ifPresent(engines);
    return settings.value().options();
  }

  private static List<Expression> row(Tokens in) {
    int start = in.position();
    if (in.at("(")) {
      List<Expression> row = in.bracketedList(PartitionParser::value);
      if (in.atAny(",", ")")) {
        return row;
      }
      in.moveTo(start);
    }
    return List.of(value(in));
  }

  private static Expression value(Tokens in) {
    return in.accept("MAXVALUE")
        ? Partition.MAXVALUE
        : ExpressionParser.tableExpression(in, ExpressionParser::arithmetic);
  }
}
