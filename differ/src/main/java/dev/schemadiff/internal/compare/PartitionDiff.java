package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of each old partition belong among the new ones.
 *
 * @param outcome whether the lists say anything; they are empty unless it is {@code BY_PARTITION}
 * @param dropped the old partitions that go with their rows
 * @param kept the other old partitions, in their order
 * @param runs the neighbours among {@code kept} that become something else, in their order
 * @param added the new partitions that no old one becomes
 * @param expired the leading RANGE partitions that a rotation drops, whether or not it is asked for
 */
public record PartitionDiff(
    @Nullable Partitioning before,
    @Nullable Partitioning after,
    Outcome outcome,
    List<Partition> dropped,
    List<Partition> kept,
    List<Run> runs,
    List<Partition> added,
    List<Partition> expired) {
  /** How the old partitions relate to the new ones. */
  public enum Outcome {
    SAME,
    /** Partitions are added, dropped or reorganized, as the lists say. */
    BY_PARTITION,
    /** The last HASH or KEY partitions go, and their rows pass to the others. */
    COALESCED,
    /** Any row may belong in any partition. */
    REPARTITIONED,
    /** As {@code REPARTITIONED}, and some values that had a partition may have none. */
    VALUES_LEFT_OUT
  }

  /** The kept partitions from {@code start} up to {@code end}, and what they become. */
  public record Run(int start, int end, List<Partition> into) {}

  /**
   * Compares the partitions of two tables whose columns have the same names.
   *
   * @param rotate whether leading RANGE partitions that go are dropped, and not merged into the
   *     first that stays
   */
  public static PartitionDiff of(Table oldTable, Table newTable, boolean rotate) {
    Partitioning before = oldTable.partitioning();
    Partitioning after = newTable.partitioning();
    if (Equivalence.same(before, after)) {
      return whole(before, after, Outcome.SAME);
    }
    if (before == null || after == null || !before.hasSchemeOf(after)) {
      return whole(before, after, Outcome.REPARTITIONED);
    }
    // Bounds of two types cannot be compared.
    for (String name : before.columns()) {
      if (!oldTable.column(name).orElseThrow().hasTypeOf(newTable.column(name).orElseThrow())) {
        return whole(before, after, Outcome.REPARTITIONED);
      }
    }
    BoundOrder order = new BoundOrder(newTable, after.scheme());
    return switch (after.scheme().method()) {
      case RANGE -> new RangePartitions(before, after, order).compare(rotate);
      case LIST -> new ListPartitions(before, after, order).compare();
      case HASH, KEY -> hashed(before, after);
      case SYSTEM_TIME -> history(before, after);
    };
  }

  static PartitionDiff whole(
      @Nullable Partitioning before, @Nullable Partitioning after, Outcome outcome) {
    return new PartitionDiff(
        before, after, outcome, List.of(), List.of(), List.of(), List.of(), List.of());
  }

  private static PartitionDiff keepingAll(
      Partitioning before, Partitioning after, List<Run> runs, List<Partition> added) {
    return new PartitionDiff(
        before,
        after,
        Outcome.BY_PARTITION,
        List.of(),
        before.partitions(),
        runs,
        added,
        List.of());
  }

  /** A hash decides a row's partition by its position, so partitions are matched by position. */
  private static PartitionDiff hashed(Partitioning before, Partitioning after) {
    List<Partition> old = before.partitions();
    List<Partition> now = after.partitions();
    if (old.size() == now.size()) {
      List<Run> runs =
          IntStream.range(0, old.size())
              .filter(i -> !old.get(i).equals(now.get(i)))
              .mapToObj(i -> new Run(i, i + 1, List.of(now.get(i))))
              .toList();
      return keepingAll(before, after, runs, List.of());
    }
    int shared = Math.min(old.size(), now.size());
    if (!old.subList(0, shared).equals(now.subList(0, shared))) {
      return whole(before, after, Outcome.REPARTITIONED);
    }
    return shared == now.size()
        ? whole(before, after, Outcome.COALESCED)
        : keepingAll(before, after, List.of(), now.subList(shared, now.size()));
  }

  /**
   * HISTORY partitions can be added just before the CURRENT one, which is the last. None counts as
   * dropped, as that would discard history.
   */
  private static PartitionDiff history(Partitioning before, Partitioning after) {
    List<Partition> old = before.partitions();
    List<Partition> now = after.partitions();
    int current = old.size() - 1;
    boolean grows =
        now.size() > old.size()
            && old.subList(0, current).equals(now.subList(0, current))
            && old.get(current).equals(now.get(now.size() - 1));
    return grows
        ? keepingAll(before, after, List.of(), now.subList(current, now.size() - 1))
        : whole(before, after, Outcome.REPARTITIONED);
  }

  /** The names of the partitions and their subpartitions, in lower case. */
  public static Set<String> names(List<Partition> partitions) {
    Set<String> names = new LinkedHashSet<>();
    for (Partition partition : partitions) {
      names.add(fold(partition.name()));
      partition.subpartitions().forEach(subpartition -> names.add(fold(subpartition.name())));
    }
    return names;
  }

  /** The changes: reorganizations first, then what is added, then what is dropped. */
  public List<Change.OfPartitioning> changes(ObjectName table) {
    return switch (outcome) {
      case SAME -> List.of();
      case REPARTITIONED, VALUES_LEFT_OUT ->
          List.of(new Change.Repartitioned(table, before, after));
      case COALESCED ->
          List.of(
              new Change.PartitionsReorganized(
                  table, requireNonNull(before).partitions(), requireNonNull(after).partitions()));
      case BY_PARTITION -> changesByPartition(table);
    };
  }

  private List<Change.OfPartitioning> changesByPartition(ObjectName table) {
    List<Change.OfPartitioning> changes = new ArrayList<>();
    for (Run run : runs) {
      // Copies, so that a change does not keep a list of thousands of partitions in memory.
      List<Partition> from = List.copyOf(kept.subList(run.start(), run.end()));
      changes.add(new Change.PartitionsReorganized(table, from, List.copyOf(run.into())));
    }
    if (!added.isEmpty()) {
      changes.add(new Change.PartitionsAdded(table, List.copyOf(added)));
    }
    if (!dropped.isEmpty()) {
      changes.add(new Change.PartitionsDropped(table, dropped));
    }
    return changes;
  }
}
