package dev.schemadiff.model.internal.rules;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Evaluates the bounds of a table's partitions, gives them their subpartitions, and checks the list
 * as a whole.
 */
public final class PartitionList {
  private final Table table;
  private final PartitionScheme scheme;
  private final int subCount;
  private final Environment environment;
  private final BoundOrder order;
  private final Set<String> names = new HashSet<>();
  private final Set<Object> listed = new HashSet<>();

  public PartitionList(Table table, PartitionScheme scheme, int subCount, Environment environment) {
    this.table = table;
    this.scheme = scheme;
    this.subCount = subCount;
    this.environment = environment;
    this.order = new BoundOrder(table, scheme);
  }

  public List<Partition> resolve(List<Located<Partition>> written, Span clause) {
    if ((long) written.size() * Math.max(1, subCount) > Partitioning.MAX_PARTITIONS) {
      throw clause.error(
          "a table can have at most "
              + Partitioning.MAX_PARTITIONS
              + " partitions and subpartitions");
    }
    List<Partition> partitions = new ArrayList<>();
    for (Located<Partition> located : written) {
      Span at = located.at();
      checkKind(located.value(), partitions.size() == written.size() - 1, at);
      Partition partition = withSubpartitions(withValues(located.value(), at), at);
      if (partition.holds() == Partition.Holds.LESS_THAN
          && !partitions.isEmpty()
          && order
                  .compare(partitions.get(partitions.size() - 1).bound(), partition.bound())
                  .orElse(-1)
              >= 0) {
        throw at.error(
            "the bound of partition "
                + quote(partition.name())
                + " must be greater than the one before it");
      }
      partitions.add(partition);
    }
    return List.copyOf(partitions);
  }

  private void checkKind(Partition partition, boolean last, Span at) {
    Partition.Holds expected =
        switch (scheme.method()) {
          case RANGE -> Partition.Holds.LESS_THAN;
          case LIST ->
              partition.holds() == Partition.Holds.DEFAULT && listed.add(Partition.Holds.DEFAULT)
                  ? Partition.Holds.DEFAULT
                  : Partition.Holds.IN;
          case HASH, KEY -> Partition.Holds.HASHED;
          case SYSTEM_TIME ->
              last && !names.isEmpty() ? Partition.Holds.CURRENT : Partition.Holds.HISTORY;
        };
    if (partition.holds() != expected) {
      String wanted =
          switch (expected) {
            case LESS_THAN -> "VALUES LESS THAN";
            case IN -> "VALUES IN";
            case HASHED -> "no VALUES";
            default -> expected.name();
          };
      throw at.error(
          "partition "
              + quote(partition.name())
              + " must have "
              + wanted
              + " under "
              + scheme.method()
              + " partitioning");
    }
  }

  private Partition withValues(Partition partition, Span at) {
    Set<List<Expression>> rows = new LinkedHashSet<>();
    int width = Math.max(1, scheme.columns().size());
    for (List<Expression> written : partition.values()) {
      if (written.size() != width) {
        throw at.error(
            "partition "
                + quote(partition.name())
                + " must give "
                + width
                + " value(s), one for each partitioning column");
      }
      List<Expression> row =
          IntStream.range(0, width).mapToObj(i -> evaluate(written.get(i), i, at)).toList();
      if (partition.holds() == Partition.Holds.IN
          && !listed.add(order.identity(row).map(Object.class::cast).orElse(row))) {
        throw at.error(
            "partition "
                + quote(partition.name())
                + " lists "
                + row.stream().map(String::valueOf).collect(joining(", "))
                + ", which is listed before it");
      }
      rows.add(row);
    }
    return partition.withValues(Collections.unmodifiableSet(rows));
  }

  private Expression evaluate(Expression written, int position, Span at) {
    boolean range = scheme.method() == PartitionScheme.Method.RANGE;
    if (written.equals(Partition.MAXVALUE)) {
      if (!range) {
        throw at.error("MAXVALUE cannot stand in a list");
      }
      return written;
    }
    Literal value =
        environment
            .evaluator()
            .evaluate(written.meaning())
            .orElseThrow(
                () ->
                    at.error(
                        "schemadiff cannot work out " + written + "; write its value instead"));
    if (value.equals(Literal.NULL)) {
      if (range) {
        throw at.error("NULL cannot be a bound");
      }
      return Expression.of(value);
    }
    Column column =
        scheme.expression() == null
            ? table.column(scheme.columns().get(position)).orElseThrow()
            : null;
    boolean integer = column == null || column.type().kind().isInteger();
    Optional<Expression> stored = Optional.empty();
    if (column == null
        && value.kind() == LiteralKind.NUMBER
        && !value.value().contains(".")
        && !value.value().contains("e")) {
      stored = Optional.of(Expression.of(value));
    } else if (column != null && integer == (value.kind() == LiteralKind.NUMBER)) {
      stored = StoredValue.of(value, column.type(), column.collation(), environment.flavor());
    }
    Expr meaning =
        stored
            .orElseThrow(
                () ->
                    at.error(
                        written
                            + " is not "
                            + (column == null
                                ? "an integer"
                                : "a value of "
                                    + column.type()
                                    + " column "
                                    + quote(column.name()))))
            .meaning();
    if (!(written.meaning() instanceof Literal)) {
      environment.explain(at, () -> written + " is stored as " + ExprPrinter.print(meaning));
    }
    // A plan runs in the server's time zone, not in one that the source has set.
    return new Expression(
        environment.zoneStated() && integer ? meaning : written.written(), meaning);
  }

  /**
   * Where there are subpartitions the options are theirs, as the server shows none on the
   * partition.
   */
  private Partition withSubpartitions(Partition partition, Span at) {
    claim(partition.name(), at);
    Map<TableOption, String> options = options(Map.of(), partition.options(), at);
    List<Partition> subpartitions =
        partition.subpartitions().isEmpty()
            ? partition.defaultSubpartitions(subCount)
            : partition.subpartitions();
    if (subpartitions.size() != subCount) {
      throw at.error(
          "partition " + quote(partition.name()) + " must have " + subCount + " subpartitions");
    }
    subpartitions.forEach(subpartition -> claim(subpartition.name(), at));
    return partition
        .withOptions(subCount == 0 ? options : Map.of())
        .withSubpartitions(
            subpartitions.stream()
                .map(sub -> sub.withOptions(options(options, sub.options(), at)))
                .toList());
  }

  private Map<TableOption, String> options(
      Map<TableOption, String> inherited, Map<TableOption, String> stated, Span at) {
    Map<TableOption, String> options = inherited;
    for (Map.Entry<TableOption, String> entry : stated.entrySet()) {
      options =
          Maps.with(
              options,
              entry.getKey(),
              TableOptionRules.stored(entry.getKey(), entry.getValue(), at, environment));
    }
    return options;
  }

  private void claim(String name, Span at) {
    if (!names.add(fold(name))) {
      throw at.find(name)
          .error("table " + quote(table.name()) + " has two partitions named " + quote(name))
          .withCode(1517);
    }
  }
}
