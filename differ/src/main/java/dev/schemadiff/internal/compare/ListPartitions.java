package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches LIST partitions by their values. Old and new partitions that share a value are
 * reorganized together, and an old one is dropped only if all its values are gone.
 */
final class ListPartitions {
  /** Stands for the values of MariaDB's DEFAULT partition: all that no other lists. */
  private static final List<Expression> THE_REST = List.of();

  private final Partitioning oldPartitioning;
  private final Partitioning newPartitioning;
  private final List<Partition> before;
  private final List<Partition> after;
  private final BoundOrder order;

  /** The position of the new partition that holds each value. */
  private final Map<List<Expression>, Integer> newPositions;

  ListPartitions(Partitioning oldPartitioning, Partitioning newPartitioning, BoundOrder order) {
    this.oldPartitioning = oldPartitioning;
    this.newPartitioning = newPartitioning;
    before = oldPartitioning.partitions();
    after = newPartitioning.partitions();
    this.order = order;
    newPositions = positions(after);
  }

  PartitionDiff compare() {
    List<Partition> dropped = new ArrayList<>();
    List<Partition> kept = new ArrayList<>();
    Set<String> newNames = PartitionDiff.names(after);
    Set<Optional<List<String>>> newIdentities =
        newPositions.keySet().stream().map(order::identity).collect(Collectors.toSet());
    boolean hasNewValues = !positions(before).keySet().containsAll(newPositions.keySet());
    for (Partition partition : before) {
      List<List<Expression>> lost =
          values(partition).stream()
              .filter(value -> position(newPositions, value) == null)
              .toList();
      if (lost.isEmpty()) {
        kept.add(partition);
        continue;
      }
      boolean surelyGone = isDefault(partition) ? !hasNewValues : areGone(lost, newIdentities);
      if (lost.size() < values(partition).size()
          || !surelyGone
          || newNames.contains(fold(partition.name()))) {
        return PartitionDiff.whole(
            oldPartitioning, newPartitioning, PartitionDiff.Outcome.VALUES_LEFT_OUT);
      }
      dropped.add(partition);
    }
    return match(dropped, kept);
  }

  /** A value may live on in a spelling that its collation takes as equal, such as 'EU' for 'eu'. */
  private boolean areGone(List<List<Expression>> lost, Set<Optional<List<String>>> newIdentities) {
    return !newIdentities.contains(Optional.empty())
        && lost.stream()
            .map(order::identity)
            .allMatch(identity -> identity.isPresent() && !newIdentities.contains(identity));
  }

  private PartitionDiff match(List<Partition> dropped, List<Partition> kept) {
    // For each new partition, the first and last of the old ones that its rows come from.
    int[] first = new int[after.size()];
    int[] last = new int[after.size()];
    Arrays.fill(first, Integer.MAX_VALUE);
    Map<List<Expression>, Integer> oldPositions = positions(kept);
    Stream.concat(oldPositions.keySet().stream(), newPositions.keySet().stream())
        .forEach(
            value -> {
              Integer source = position(oldPositions, value);
              Integer destination = position(newPositions, value);
              if (source != null && destination != null) {
                first[destination] = Math.min(first[destination], source);
                last[destination] = Math.max(last[destination], source);
              }
            });

    List<Partition> added = new ArrayList<>();
    List<PartitionDiff.Run> runs = new ArrayList<>();
    for (int i :
        IntStream.range(0, after.size())
            .boxed()
            .sorted(Comparator.comparingInt(position -> first[position]))
            .toList()) {
      if (first[i] == Integer.MAX_VALUE) {
        added.add(after.get(i));
      } else {
        addToRuns(runs, first[i], last[i] + 1, after.get(i));
      }
    }
    runs.removeIf(run -> kept.subList(run.start(), run.end()).equals(run.into()));
    runs.forEach(run -> run.into().sort(Comparator.comparing(partition -> !isDefault(partition))));
    return new PartitionDiff(
        oldPartitioning,
        newPartitioning,
        PartitionDiff.Outcome.BY_PARTITION,
        dropped,
        kept,
        runs,
        added,
        List.of());
  }

  /** Extends the last run if the partition draws on it too, and otherwise starts another. */
  private static void addToRuns(List<PartitionDiff.Run> runs, int start, int end, Partition into) {
    PartitionDiff.Run open = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (open == null || start >= open.end()) {
      runs.add(new PartitionDiff.Run(start, end, new ArrayList<>(List.of(into))));
    } else {
      open.into().add(into);
      runs.set(
          runs.size() - 1,
          new PartitionDiff.Run(open.start(), Math.max(open.end(), end), open.into()));
    }
  }

  private static boolean isDefault(Partition partition) {
    return partition.holds() == Partition.Holds.DEFAULT;
  }

  private static Set<List<Expression>> values(Partition partition) {
    return isDefault(partition) ? Set.of(THE_REST) : partition.values();
  }

  private static Map<List<Expression>, Integer> positions(List<Partition> partitions) {
    Map<List<Expression>, Integer> positions = new HashMap<>();
    for (int i = 0; i < partitions.size(); i++) {
      for (List<Expression> value : values(partitions.get(i))) {
        positions.put(value, i);
      }
    }
    return positions;
  }

  private static @Nullable Integer position(
      Map<List<Expression>, Integer> positions, List<Expression> value) {
    return positions.containsKey(value) ? positions.get(value) : positions.get(THE_REST);
  }
}
