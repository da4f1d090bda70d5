package dev.schemadiff.internal.plan.partition;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The clauses, one to a statement, that add, drop and reorganize partitions, in an order that runs.
 */
final class PartitionClauses {
  private final PartitionDiff diff;
  private final List<Partition> kept;

  private PartitionClauses(PartitionDiff diff) {
    this.diff = diff;
    kept = diff.kept();
  }

  /** There are none if the table must be partitioned anew. */
  static List<AlterClause> of(PartitionDiff diff) {
    return switch (diff.outcome()) {
      case BY_PARTITION -> new PartitionClauses(diff).inOrder();
      case COALESCED ->
          List.of(
              new CoalescePartitions(
                  requireNonNull(diff.before()).partitions().size()
                      - requireNonNull(diff.after()).partitions().size()));
      case SAME, REPARTITIONED, VALUES_LEFT_OUT -> List.of();
    };
  }

  /** DROP discards rows, so it comes last unless the partitions that it drops are in the way. */
  private List<AlterClause> inOrder() {
    List<PartitionDiff.Run> runs = runsInOrder();
    List<AlterClause> clauses = new ArrayList<>();
    for (PartitionDiff.Run run : runs) {
      clauses.add(
          new ReorganizePartitions(
              ownNames(oldPartitions(run)), Definitions.partitions(run.into())));
    }
    if (!diff.added().isEmpty()) {
      clauses.add(add());
    }
    if (!diff.dropped().isEmpty()) {
      boolean first =
          droppedNamesAreNeeded() || runs.stream().anyMatch(this::enclosesDroppedPartition);
      clauses.add(first ? 0 : clauses.size(), new DropPartitions(ownNames(diff.dropped()), false));
    }
    return clauses;
  }

  /**
   * Neighbouring runs share a statement. A run that takes a name waits for the run that gives it
   * up, and if runs wait for each other, all become one.
   */
  private List<PartitionDiff.Run> runsInOrder() {
    List<PartitionDiff.Run> runs = join(diff.runs(), 0);
    Map<String, Integer> owners = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      for (String name : PartitionDiff.names(oldPartitions(runs.get(i)))) {
        owners.put(name, i);
      }
    }
    Function<Integer, List<Integer>> waitsFor =
        i ->
            PartitionDiff.names(runs.get(i).into()).stream()
                .map(owners::get)
                .filter(owner -> owner != null && !owner.equals(i))
                .toList();
    List<PartitionDiff.Run> ordered = new ArrayList<>();
    Set<Integer> done = new HashSet<>();
    for (int i : DependencyOrder.sort(IntStream.range(0, runs.size()).boxed().toList(), waitsFor)) {
      if (!done.containsAll(waitsFor.apply(i))) {
        return join(runs, kept.size());
      }
      done.add(i);
      ordered.add(runs.get(i));
    }
    return ordered;
  }

  /** Joins the runs that have at most {@code gap} unchanged partitions between them. */
  private List<PartitionDiff.Run> join(List<PartitionDiff.Run> runs, int gap) {
    List<PartitionDiff.Run> joined = new ArrayList<>();
    for (PartitionDiff.Run run : runs) {
      PartitionDiff.Run last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last == null || run.start() - last.end() > gap) {
        joined.add(new PartitionDiff.Run(run.start(), run.end(), new ArrayList<>(run.into())));
      } else {
        last.into().addAll(kept.subList(last.end(), run.start()));
        last.into().addAll(run.into());
        joined.set(joined.size() - 1, new PartitionDiff.Run(last.start(), run.end(), last.into()));
      }
    }
    return joined;
  }

  /**
   * ADD PARTITION PARTITIONS n will do only for partitions with the names that the server gives.
   */
  private AlterClause add() {
    Partitioning after = requireNonNull(diff.after());
    List<Partition> added = diff.added();
    if (after.scheme().isHashed()
        || after.scheme().method() == PartitionScheme.Method.SYSTEM_TIME) {
      int first = after.partitions().indexOf(added.get(0));
      List<Partition> defaults =
          Partitioning.defaultPartitions(after.scheme(), after.partitions().size());
      if (added.equals(defaults.subList(first, first + added.size()))) {
        return new AddPartitions(List.of(), added.size(), false);
      }
    }
    return new AddPartitions(Definitions.partitions(added), 0, false);
  }

  private boolean droppedNamesAreNeeded() {
    List<Partition> created = new ArrayList<>(diff.added());
    diff.runs().forEach(run -> created.addAll(run.into()));
    return !Collections.disjoint(PartitionDiff.names(created), PartitionDiff.names(diff.dropped()));
  }

  /** REORGANIZE PARTITION takes only neighbours (error 1519). */
  private boolean enclosesDroppedPartition(PartitionDiff.Run run) {
    List<String> all = ownNames(requireNonNull(diff.before()).partitions());
    return Collections.indexOfSubList(all, ownNames(oldPartitions(run))) < 0;
  }

  private List<Partition> oldPartitions(PartitionDiff.Run run) {
    return kept.subList(run.start(), run.end());
  }

  /** The partitions' names as they are spelled, without those of their subpartitions. */
  private static List<String> ownNames(List<Partition> partitions) {
    return partitions.stream().map(Partition::name).toList();
  }
}
