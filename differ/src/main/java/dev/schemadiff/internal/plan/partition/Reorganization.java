package dev.schemadiff.internal.plan.partition;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run of old partitions, from {@code start} up to {@code end}, and what it becomes. */
record Reorganization(int start, int end, List<Partition> into) {
  /**
   * The clauses for runs that are in order and do not overlap. Neighbours share a statement, and a
   * run that takes a name waits for the one that gives it up. If that goes round in a ring, all are
   * one run.
   */
  static List<AlterClause> inOrder(List<Partition> old, List<Reorganization> separate) {
    List<Reorganization> runs = join(old, separate, 0);
    Map<String, Integer> holders = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      for (String name : names(old.subList(runs.get(i).start, runs.get(i).end))) {
        holders.put(name, i);
      }
    }
    Function<Integer, List<Integer>> waitsFor =
        i ->
            names(runs.get(i).into).stream()
                .map(holders::get)
                .filter(holder -> holder != null && !holder.equals(i))
                .toList();
    List<AlterClause> clauses = new ArrayList<>();
    Set<Integer> done = new HashSet<>();
    for (int i : DependencyOrder.sort(IntStream.range(0, runs.size()).boxed().toList(), waitsFor)) {
      if (!done.containsAll(waitsFor.apply(i))) {
        return List.of(join(old, runs, old.size()).get(0).clause(old));
      }
      done.add(i);
      clauses.add(runs.get(i).clause(old));
    }
    return clauses;
  }

  /** Joins the runs that have at most {@code gap} unchanged partitions between them. */
  private static List<Reorganization> join(
      List<Partition> old, List<Reorganization> runs, int gap) {
    List<Reorganization> joined = new ArrayList<>();
    for (Reorganization run : runs) {
      Reorganization last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last == null || run.start - last.end > gap) {
        joined.add(new Reorganization(run.start, run.end, new ArrayList<>(run.into)));
      } else {
        last.into.addAll(old.subList(last.end, run.start));
        last.into.addAll(run.into);
        joined.set(joined.size() - 1, new Reorganization(last.start, run.end, last.into));
      }
    }
    return joined;
  }

  /** The names of the partitions and their subpartitions, in lower case. */
  static Set<String> names(List<Partition> partitions) {
    Set<String> names = new LinkedHashSet<>();
    for (Partition partition : partitions) {
      names.add(fold(partition.name()));
      partition.subpartitions().forEach(subpartition -> names.add(fold(subpartition.name())));
    }
    return names;
  }

  /** Puts ADD after the reorganizations, and DROP last unless its names are needed. */
  static List<AlterClause> sequence(
      List<Partition> dropped,
      List<Partition> kept,
      List<Reorganization> runs,
      List<Partition> added) {
    List<AlterClause> clauses = new ArrayList<>(inOrder(kept, runs));
    if (!added.isEmpty()) {
      clauses.add(new AddPartitions(Definitions.partitions(added), 0, false));
    }
    if (!dropped.isEmpty()) {
      Set<String> needed =
          names(
              Stream.concat(runs.stream().flatMap(run -> run.into.stream()), added.stream())
                  .toList());
      clauses.add(Collections.disjoint(needed, names(dropped)) ? clauses.size() : 0, drop(dropped));
    }
    return clauses;
  }

  static AlterClause drop(List<Partition> partitions) {
    return new DropPartitions(partitions.stream().map(Partition::name).toList(), false);
  }

  private AlterClause clause(List<Partition> old) {
    return new ReorganizePartitions(
        old.subList(start, end).stream().map(Partition::name).toList(),
        Definitions.partitions(into));
  }
}
