package dev.schemadiff.internal.plan.partition;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Plans RANGE partitions by their bounds: between two bounds that both sides have, the old
 * partitions become the new ones.
 */
final class RangePlanner {
  private final List<Partition> before;
  private final List<Partition> after;
  private final BoundOrder order;

  RangePlanner(List<Partition> before, List<Partition> after, BoundOrder order) {
    this.before = before;
    this.after = after;
    this.order = order;
  }

  PartitionPlan plan(boolean rotate) {
    List<Expression> top = after.get(after.size() - 1).bound();
    int end = before.stream().map(Partition::bound).toList().indexOf(top) + 1;
    if (end == 0) {
      if (order.compare(top, before.get(before.size() - 1).bound()).orElse(0) <= 0) {
        return PartitionPlan.rebuildOrFail();
      }
      end = before.size();
    }
    int expired = Math.min(expiredCount(), end);
    int start = rotate ? expired : 0;
    List<Partition> kept = before.subList(start, end);
    Map<List<Expression>, Integer> newPositions = new HashMap<>();
    after.forEach(partition -> newPositions.put(partition.bound(), newPositions.size()));
    List<Reorganization> runs = new ArrayList<>();
    int oldStart = 0;
    int newStart = 0;
    for (int i = 0; i < kept.size(); i++) {
      Integer shared = newPositions.get(kept.get(i).bound());
      if (shared == null && i < kept.size() - 1) {
        continue;
      }
      int newEnd = shared == null ? after.size() : shared + 1;
      // A change of collation can turn the order of string bounds round.
      if (newEnd <= newStart) {
        return PartitionPlan.rebuildOrFail();
      }
      List<Partition> into = after.subList(newStart, newEnd);
      if (!kept.subList(oldStart, i + 1).equals(into)) {
        runs.add(new Reorganization(oldStart, i + 1, into));
      }
      oldStart = i + 1;
      newStart = newEnd;
    }
    List<Partition> dropped =
        Stream.concat(
                before.subList(0, start).stream(), before.subList(end, before.size()).stream())
            .toList();
    List<String> notes =
        expired == 0 || rotate
            ? List.of()
            : List.of(
                "The rows of "
                    + Quoting.quoteAll(
                        before.subList(0, expired).stream().map(Partition::name).toList())
                    + " are kept, in "
                    + quote(after.get(0).name())
                    + ". To drop them instead, use --partitions rotate.");
    return new PartitionPlan(
        false,
        Reorganization.sequence(dropped, kept, runs, after.subList(newStart, after.size())),
        notes);
  }

  /**
   * How many leading partitions a rotation would have dropped: those before the new first one, or
   * all if it lies beyond them.
   */
  private int expiredCount() {
    Partition first = after.get(0);
    int position =
        before.stream()
            .map(partition -> fold(partition.name()))
            .toList()
            .indexOf(fold(first.name()));
    int count =
        position >= 0
            ? position
            : Collections.disjoint(Reorganization.names(before), Reorganization.names(after))
                ? before.size()
                : 0;
    return count > 0 && order.compare(before.get(count - 1).bound(), first.bound()).orElse(0) < 0
        ? count
        : 0;
  }
}
