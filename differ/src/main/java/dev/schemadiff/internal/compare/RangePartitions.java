package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Matches RANGE partitions by their bounds. Between two bounds that both sides have, the old
 * partitions become the new ones. With old bounds 10, 20, 30 and new bounds 10, 25, 30, the
 * partitions below 20 and 30 become those below 25 and 30.
 */
final class RangePartitions {
  private final Partitioning oldPartitioning;
  private final Partitioning newPartitioning;
  private final List<Partition> before;
  private final List<Partition> after;
  private final BoundOrder order;

  RangePartitions(Partitioning oldPartitioning, Partitioning newPartitioning, BoundOrder order) {
    this.oldPartitioning = oldPartitioning;
    this.newPartitioning = newPartitioning;
    before = oldPartitioning.partitions();
    after = newPartitioning.partitions();
    this.order = order;
  }

  PartitionDiff compare(boolean rotate) {
    List<Expression> top = after.get(after.size() - 1).bound();
    int end = before.stream().map(Partition::bound).toList().indexOf(top) + 1;
    if (end == 0) {
      if (order.compare(top, before.get(before.size() - 1).bound()).orElse(0) <= 0) {
        return valuesLeftOut();
      }
      end = before.size();
    }
    int expired = Math.min(expiredCount(), end);
    int start = rotate ? expired : 0;
    Set<Partition> leftBehind = new HashSet<>(newPartitioning.expired().value());
    List<Partition> kept =
        before.subList(start, end).stream()
            .filter(partition -> !leftBehind.contains(partition))
            .toList();

    Map<List<Expression>, Integer> newPositions = new HashMap<>();
    after.forEach(partition -> newPositions.put(partition.bound(), newPositions.size()));
    List<PartitionDiff.Run> runs = new ArrayList<>();
    int oldStart = 0;
    int newStart = 0;
    for (int i = 0; i < kept.size(); i++) {
      Integer shared = newPositions.get(kept.get(i).bound());
      if (shared == null && i < kept.size() - 1) {
        continue;
      }
      int newEnd = shared == null ? after.size() : shared + 1;
      // A change of collation can reverse the order of string bounds.
      if (newEnd <= newStart) {
        return valuesLeftOut();
      }
      List<Partition> into = after.subList(newStart, newEnd);
      if (!kept.subList(oldStart, i + 1).equals(into)) {
        runs.add(new PartitionDiff.Run(oldStart, i + 1, into));
      }
      oldStart = i + 1;
      newStart = newEnd;
    }
    List<Partition> dropped = new ArrayList<>(before.subList(0, start));
    before.subList(start, end).stream().filter(leftBehind::contains).forEach(dropped::add);
    dropped.addAll(before.subList(end, before.size()));
    return new PartitionDiff(
        oldPartitioning,
        newPartitioning,
        PartitionDiff.Outcome.BY_PARTITION,
        dropped,
        kept,
        runs,
        after.subList(newStart, after.size()),
        before.subList(0, expired));
  }

  private PartitionDiff valuesLeftOut() {
    return PartitionDiff.whole(
        oldPartitioning, newPartitioning, PartitionDiff.Outcome.VALUES_LEFT_OUT);
  }

  /**
   * How many leading partitions a rotation drops: those before the new first one, or all if the new
   * ones lie beyond them.
   */
  private int expiredCount() {
    Partition first = after.get(0);
    int count =
        before.stream()
            .map(partition -> fold(partition.name()))
            .toList()
            .indexOf(fold(first.name()));
    if (count < 0) {
      boolean allNew =
          Collections.disjoint(PartitionDiff.names(before), PartitionDiff.names(after));
      count = allNew ? before.size() : 0;
    }
    return count > 0 && order.compare(before.get(count - 1).bound(), first.bound()).orElse(0) < 0
        ? count
        : 0;
  }
}
