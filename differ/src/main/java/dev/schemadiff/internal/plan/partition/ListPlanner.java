package dev.schemadiff.internal.plan.partition;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
 * Plans LIST partitions by their values: old and new partitions that share one are reorganized
 * together.
 */
final class ListPlanner {
  /** Stands for all the values that no partition lists. */
  private static final List<Expression> THE_REST = List.of();

  private final List<Partition> before;
  private final List<Partition> after;
  private final BoundOrder order;
  private final Map<List<Expression>, Integer> newHolders;

  ListPlanner(List<Partition> before, List<Partition> after, BoundOrder order) {
    this.before = before;
    this.after = after;
    this.order = order;
    this.newHolders = holders(after);
  }

  PartitionPlan plan() {
    List<Partition> dropped = new ArrayList<>();
    List<Partition> kept = new ArrayList<>();
    Set<String> newNames = Reorganization.names(after);
    Set<Optional<List<String>>> newIdentities =
        newHolders.keySet().stream().map(order::identity).collect(Collectors.toSet());
    boolean newValues = !holders(before).keySet().containsAll(newHolders.keySet());
    for (Partition partition : before) {
      List<List<Expression>> lost =
          values(partition).stream().filter(value -> holder(newHolders, value) == null).toList();
      if (lost.isEmpty()) {
        kept.add(partition);
        continue;
      }
      // A value may live on under another spelling that its collation takes as equal.
      boolean surelyGone =
          isDefault(partition)
              ? !newValues
              : !newIdentities.contains(Optional.empty())
                  && lost.stream()
                      .map(order::identity)
                      .allMatch(
                          identity -> identity.isPresent() && !newIdentities.contains(identity));
      if (lost.size() < values(partition).size()
          || !surelyGone
          || newNames.contains(fold(partition.name()))) {
        return PartitionPlan.rebuildOrFail();
      }
      dropped.add(partition);
    }
    return plan(dropped, kept);
  }

  private PartitionPlan plan(List<Partition> dropped, List<Partition> kept) {
    // For each new partition, the span of the old ones that its rows come from.
    int[] first = new int[after.size()];
    int[] last = new int[after.size()];
    Arrays.fill(first, Integer.MAX_VALUE);
    Map<List<Expression>, Integer> oldHolders = holders(kept);
    Stream.concat(oldHolders.keySet().stream(), newHolders.keySet().stream())
        .forEach(
            value -> {
              Integer source = holder(oldHolders, value);
              Integer destination = holder(newHolders, value);
              if (source != null && destination != null) {
                first[destination] = Math.min(first[destination], source);
                last[destination] = Math.max(last[destination], source);
              }
            });
    List<Partition> added = new ArrayList<>();
    List<Reorganization> spans = new ArrayList<>();
    for (int i :
        IntStream.range(0, after.size())
            .boxed()
            .sorted(Comparator.comparingInt(position -> first[position]))
            .toList()) {
      Reorganization open = spans.isEmpty() ? null : spans.get(spans.size() - 1);
      if (first[i] == Integer.MAX_VALUE) {
        added.add(after.get(i));
      } else if (open == null || first[i] >= open.end()) {
        spans.add(
            new Reorganization(first[i], last[i] + 1, new ArrayList<>(List.of(after.get(i)))));
      } else {
        open.into().add(after.get(i));
        spans.set(
            spans.size() - 1,
            new Reorganization(open.start(), Math.max(open.end(), last[i] + 1), open.into()));
      }
    }
    spans.removeIf(span -> kept.subList(span.start(), span.end()).equals(span.into()));
    spans.forEach(
        span -> span.into().sort(Comparator.comparing(partition -> !isDefault(partition))));
    if (spans.stream().anyMatch(span -> movesDefault(kept, span))) {
      return PartitionPlan.rebuild();
    }
    List<AlterClause> clauses =
        new ArrayList<>(Reorganization.sequence(dropped, kept, spans, added));
    Set<String> defaults =
        kept.stream()
            .filter(ListPlanner::isDefault)
            .map(Partition::name)
            .collect(Collectors.toSet());
    // Runs that were apart may have been joined.
    if (clauses.stream()
        .anyMatch(
            clause ->
                clause instanceof ReorganizePartitions run
                    && run.names().size() > 1
                    && !Collections.disjoint(run.names(), defaults))) {
      return PartitionPlan.rebuild();
    }
    // A partition that is to be dropped may stand inside a run, which must be of neighbours.
    Map<String, Integer> positions = new HashMap<>();
    before.forEach(partition -> positions.put(partition.name(), positions.size()));
    boolean inTheWay =
        clauses.stream()
            .anyMatch(
                clause ->
                    clause instanceof ReorganizePartitions run
                        && requireNonNull(positions.get(run.names().get(run.names().size() - 1)))
                                - requireNonNull(positions.get(run.names().get(0)))
                            >= run.names().size());
    if (inTheWay && clauses.remove(Reorganization.drop(dropped))) {
      clauses.add(0, Reorganization.drop(dropped));
    }
    return kept.isEmpty() && clauses.get(0) instanceof DropPartitions
        ? PartitionPlan.rebuildOrFail()
        : PartitionPlan.of(clauses);
  }

  /**
   * During REORGANIZE, MariaDB sends unlisted values to the position that the DEFAULT partition had
   * before. If that is another partition's now, rows are misplaced; if it is none, the server
   * crashes. The position surely stays only when DEFAULT is split, alone, and comes first. 11.4
   * refuses it as the only result.
   */
  private static boolean movesDefault(List<Partition> old, Reorganization span) {
    return span.into().stream().anyMatch(ListPlanner::isDefault)
        && !(span.end() - span.start() == 1
            && isDefault(old.get(span.start()))
            && span.into().size() > 1);
  }

  private static boolean isDefault(Partition partition) {
    return partition.holds() == Partition.Holds.DEFAULT;
  }

  private static Set<List<Expression>> values(Partition partition) {
    return isDefault(partition) ? Set.of(THE_REST) : partition.values();
  }

  private static Map<List<Expression>, Integer> holders(List<Partition> partitions) {
    Map<List<Expression>, Integer> holders = new HashMap<>();
    for (int i = 0; i < partitions.size(); i++) {
      for (List<Expression> value : values(partitions.get(i))) {
        holders.put(value, i);
      }
    }
    return holders;
  }

  private static @Nullable Integer holder(
      Map<List<Expression>, Integer> holders, List<Expression> value) {
    return holders.containsKey(value) ? holders.get(value) : holders.get(THE_REST);
  }
}
