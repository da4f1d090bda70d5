package dev.schemadiff.internal.plan.partition;

import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_COLUMNS_IN_EXPRESSIONS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.PartitionMode;
import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the smallest statements for a change of partitions. */
public final class PartitionPlanner {
  private PartitionPlanner() {}

  public static PartitionPlan plan(
      Table current, Table target, Map<String, String> renames, PartitionMode mode, Flavor flavor) {
    Partitioning after = target.partitioning();
    if (current.partitioning() == null || after == null) {
      return current.partitioning() == null && after == null
          ? PartitionPlan.NOTHING
          : PartitionPlan.rebuild();
    }
    Table renamed = current.renameColumns(name -> renames.getOrDefault(fold(name), name));
    Partitioning before = requireNonNull(renamed.partitioning());
    boolean restated =
        !flavor.has(RENAMES_COLUMNS_IN_EXPRESSIONS)
            && !before.columns().equals(current.partitioning().columns());
    if (restated
        || !before.hasSchemeOf(after)
        || before.columns().stream()
            .anyMatch(
                name ->
                    !GeneratedColumns.canBecome(
                        renamed.column(name).orElseThrow(), target.column(name).orElseThrow()))) {
      return PartitionPlan.rebuild();
    }
    // KEY () hashes the primary key, and the server does not always move the rows when that
    // changes.
    if (before.scheme().method() == PartitionScheme.Method.KEY
        && before.scheme().columns().isEmpty()
        && !uniqueKeys(renamed).equals(uniqueKeys(target))) {
      return PartitionPlan.rebuild();
    }
    if (before.equals(after)) {
      return PartitionPlan.NOTHING;
    }
    // A table that is copied for the sake of these columns may as well be copied once. Its old
    // bounds may not fit their new types.
    if (before.columns().stream()
        .anyMatch(
            name ->
                !renamed.column(name).orElseThrow().hasTypeOf(target.column(name).orElseThrow()))) {
      return PartitionPlan.rebuild();
    }
    BoundOrder order = new BoundOrder(target, after.scheme());
    PartitionPlan plan =
        switch (after.scheme().method()) {
          case RANGE ->
              new RangePlanner(before.partitions(), after.partitions(), order)
                  .plan(mode == PartitionMode.ROTATE);
          case LIST -> new ListPlanner(before.partitions(), after.partitions(), order).plan();
          case HASH, KEY -> hashed(before.partitions(), after);
          case SYSTEM_TIME -> history(before.partitions(), after);
        };
    boolean copied =
        !renamed.engine().equals(target.engine())
            || target.columns().stream()
                .anyMatch(
                    column ->
                        renamed
                            .column(column.name())
                            .filter(old -> old.type().kind() != column.type().kind())
                            .isPresent());
    boolean movesRows =
        plan.clauses().stream()
            .anyMatch(clause -> !(clause instanceof AddPartitions) || after.scheme().isHashed());
    return copied
            && movesRows
            && plan.clauses().stream().noneMatch(DropPartitions.class::isInstance)
        ? new PartitionPlan(true, List.of(), plan.notes())
        : plan;
  }

  private static Set<List<String>> uniqueKeys(Table table) {
    return table
        .primaryKey()
        .map(Stream::of)
        .orElseGet(
            () ->
                table.indexes().values().stream().filter(index -> index.shape().kind().isUnique()))
        .map(index -> index.shape().columns())
        .collect(Collectors.toSet());
  }

  private static PartitionPlan hashed(List<Partition> before, Partitioning target) {
    List<Partition> after = target.partitions();
    int shared = Math.min(before.size(), after.size());
    if (before.size() == after.size()) {
      List<Reorganization> runs =
          IntStream.range(0, shared)
              .filter(i -> !before.get(i).equals(after.get(i)))
              .mapToObj(i -> new Reorganization(i, i + 1, List.of(after.get(i))))
              .toList();
      return PartitionPlan.of(Reorganization.inOrder(before, runs));
    }
    if (!before.subList(0, shared).equals(after.subList(0, shared))) {
      return PartitionPlan.rebuild();
    }
    return PartitionPlan.of(
        List.of(
            shared == after.size()
                ? new CoalescePartitions(before.size() - shared)
                : add(target, shared, after.size())));
  }

  /**
   * History partitions can be added in place. Anything else is a rebuild, as DROP PARTITION would
   * discard history.
   */
  private static PartitionPlan history(List<Partition> before, Partitioning target) {
    List<Partition> after = target.partitions();
    int kept = before.size() - 1;
    boolean grows =
        after.size() > before.size()
            && before.subList(0, kept).equals(after.subList(0, kept))
            && before.get(kept).equals(after.get(after.size() - 1));
    return grows
        ? PartitionPlan.of(List.of(add(target, kept, after.size() - 1)))
        : PartitionPlan.rebuild();
  }

  /**
   * A count will do only while all the partitions have the names that the server would give them.
   */
  private static AlterClause add(Partitioning target, int from, int to) {
    List<Partition> added = target.partitions().subList(from, to);
    boolean counted =
        added.equals(
            Partitioning.defaultPartitions(target.scheme(), target.partitions().size())
                .subList(from, to));
    return counted
        ? new AddPartitions(List.of(), added.size(), false)
        : new AddPartitions(Definitions.partitions(added), 0, false);
  }
}
