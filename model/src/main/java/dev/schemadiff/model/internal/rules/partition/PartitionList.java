package dev.schemadiff.model.internal.rules.partition;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.option.TableOptionRules;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table's partitions while they are edited. It keeps their names and values indexed, so that an
 * edit checks only the partitions that it adds. After a refusal it is of no further use.
 */
public final class PartitionList {
  private final Table table;
  private final PartitionScheme scheme;
  private final int subCount;
  private final BoundOrder order;
  private final List<Partition> partitions = new ArrayList<>();
  private final Map<String, Partition> byName = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<Object> listed = new HashSet<>();
  private List<Partition> published = List.of();

  PartitionList(Table table, PartitionScheme scheme, int subCount) {
    this.table = table;
    this.scheme = scheme;
    this.subCount = subCount;
    this.order = new BoundOrder(table, scheme);
  }

  /**
   * The list of a table's partitions. To spare indexing them again, {@code recent} is returned if
   * the table's partitions are the very ones that it last published.
   */
  public static PartitionList of(Table table, @Nullable PartitionList recent) {
    Partitioning partitioning = requireNonNull(table.partitioning());
    @SuppressWarnings("ReferenceEquality") // Comparing the elements is the cost to be spared.
    boolean current = recent != null && recent.published == partitioning.partitions();
    if (recent != null && current) {
      return recent;
    }
    PartitionList list =
        new PartitionList(table, partitioning.scheme(), partitioning.subpartitionCount());
    partitioning.partitions().forEach(partition -> list.claim(partition, Span.NONE));
    list.partitions.addAll(partitioning.partitions());
    return list;
  }

  public int size() {
    return partitions.size();
  }

  public Set<String> names() {
    return byName.keySet();
  }

  /** The position of a partition from 0, or -1 if there is none. */
  @SuppressWarnings("ReferenceEquality")
  public int positionOf(String name) {
    Partition wanted = byName.get(fold(name));
    int position = wanted == null ? -1 : 0;
    while (wanted != null && partitions.get(position) != wanted) {
      position++;
    }
    return position;
  }

  /** The sign of a partition's upper bound less {@code bound}, or 0 if that cannot be known. */
  public int compareBound(int position, List<Expression> bound) {
    return order.compare(partitions.get(position).bound(), bound).orElse(0);
  }

  public void remove(int position) {
    Partition partition = partitions.remove(position);
    byName.remove(fold(partition.name()));
    names.remove(fold(partition.name()));
    partition.subpartitions().forEach(subpartition -> names.remove(fold(subpartition.name())));
    listed.remove(partition.holds());
    listedRows(partition).forEach(row -> listed.remove(identity(row)));
  }

  public void insert(
      int start, List<Located<Partition>> written, Span clause, Environment environment) {
    if ((long) (size() + written.size()) * Math.max(1, subCount) > Partitioning.MAX_PARTITIONS) {
      throw clause.error(
          "a table can have at most "
              + Partitioning.MAX_PARTITIONS
              + " partitions and subpartitions");
    }
    PartitionBounds bounds = new PartitionBounds(table, scheme, environment);
    int last = size() + written.size() - 1;
    int position = start;
    for (Located<Partition> located : written) {
      Span at = located.at();
      checkKind(located.value(), position == last && position > 0, at);
      Partition partition =
          withSubpartitions(bounds.evaluate(located.value(), at), at, environment);
      claim(partition, at);
      if (partition.holds() == Partition.Holds.LESS_THAN
          && position > 0
          && order.compare(partitions.get(position - 1).bound(), partition.bound()).orElse(-1)
              >= 0) {
        throw at.error(
            "the bound of partition "
                + quote(partition.name())
                + " must be greater than the one before it");
      }
      partitions.add(position++, partition);
    }
  }

  /** Ends an edit: checks the list as a whole, and returns it for the table to keep. */
  public List<Partition> publish(Span at) {
    if (partitions.isEmpty()) {
      throw at.error("a table cannot lose all its partitions");
    }
    if (scheme.method() == PartitionScheme.Method.SYSTEM_TIME) {
      checkKind(partitions.get(0), false, at);
      checkKind(partitions.get(size() - 1), true, at);
    }
    published = List.copyOf(partitions);
    return published;
  }

  private void checkKind(Partition partition, boolean last, Span at) {
    Partition.Holds expected =
        switch (scheme.method()) {
          case RANGE -> Partition.Holds.LESS_THAN;
          case LIST ->
              partition.holds() == Partition.Holds.DEFAULT
                      && !listed.contains(Partition.Holds.DEFAULT)
                  ? Partition.Holds.DEFAULT
                  : Partition.Holds.IN;
          case HASH, KEY -> Partition.Holds.HASHED;
          case SYSTEM_TIME -> last ? Partition.Holds.CURRENT : Partition.Holds.HISTORY;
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

  /**
   * Fills in the subpartitions that a definition leaves out, and moves the options of the partition
   * to them. The server too shows options only on the subpartitions.
   */
  private Partition withSubpartitions(Partition partition, Span at, Environment environment) {
    Map<TableOption, String> options = options(Map.of(), partition.options(), at, environment);
    List<Partition> subpartitions =
        partition.subpartitions().isEmpty()
            ? partition.defaultSubpartitions(subCount)
            : partition.subpartitions();
    if (subpartitions.size() != subCount) {
      throw at.error(
          "partition " + quote(partition.name()) + " must have " + subCount + " subpartitions");
    }

    return partition
        .withOptions(subCount == 0 ? options : Map.of())
        .withSubpartitions(
            subpartitions.stream()
                .map(sub -> sub.withOptions(options(options, sub.options(), at, environment)))
                .toList());
  }

  private Map<TableOption, String> options(
      Map<TableOption, String> inherited,
      Map<TableOption, String> stated,
      Span at,
      Environment environment) {
    Map<TableOption, String> options = inherited;
    for (Map.Entry<TableOption, String> entry : stated.entrySet()) {
      options =
          Maps.with(
              options,
              entry.getKey(),
              TableOptionRules.stored(entry.getKey(), entry.getValue(), at, environment));
    }
    // TABLESPACE innodb_file_per_table is the default, so it is left out. MySQL 8 shows it on all
    // partitions as soon as one has it.
    String ownFile = TableOption.TABLESPACE.reset();
    boolean isUsual =
        ownFile.equals(options.get(TableOption.TABLESPACE))
            && ownFile.equals(table.options().getOrDefault(TableOption.TABLESPACE, ownFile));
    return isUsual ? Maps.with(options, TableOption.TABLESPACE, null) : options;
  }

  /** Notes the names and LIST values of a partition, and refuses those that are taken. */
  private void claim(Partition partition, Span at) {
    claim(partition.name(), at);
    partition.subpartitions().forEach(subpartition -> claim(subpartition.name(), at));
    byName.put(fold(partition.name()), partition);
    listed.add(partition.holds());
    for (List<Expression> row : listedRows(partition)) {
      if (!listed.add(identity(row))) {
        throw PartitionBounds.listedTwice(partition, row, at);
      }
    }
  }

  private static Set<List<Expression>> listedRows(Partition partition) {
    return partition.holds() == Partition.Holds.IN ? partition.values() : Set.of();
  }

  private Object identity(List<Expression> row) {
    return order.identity(row).map(Object.class::cast).orElse(row);
  }

  private void claim(String name, Span at) {
    if (!names.add(fold(name))) {
      throw at.find(name)
          .error("table " + quote(table.name()) + " has two partitions named " + quote(name))
          .withCode(1517);
    }
  }
}
