package dev.schemadiff.internal.plan.partition;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.PartitionMode;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.partition.Repartitioning;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.Map;

/** Chooses between PARTITION BY, which copies the table, and statements for single partitions. */
public final class PartitionPlanner {
  private static final String MAY_FAIL =
      "Some values no longer have a partition. This statement fails, and changes nothing, if a row"
          + " holds one.";

  private PartitionPlanner() {}

  /** {@code renames} has the new names of columns, by their old ones in lower case. */
  public static PartitionPlan plan(
      Table current, Table target, Map<String, String> renames, PartitionMode mode, Flavor flavor) {
    if (current.partitioning() == null && target.partitioning() == null) {
      return PartitionPlan.NOTHING;
    }
    TableDiff table = TableDiff.of(new ObjectName(null, target.name()), current, target, renames);
    PartitionDiff partitions =
        PartitionDiff.of(table.renamed(), target, mode == PartitionMode.ROTATE);
    if (partitions.before() == null
        || partitions.after() == null
        || !partitions.before().hasSchemeOf(partitions.after())) {
      return PartitionPlan.rebuild(List.of(), List.of());
    }
    List<AlterClause> clauses = PartitionClauses.of(partitions);
    Repartitioning.Alternative alternative =
        new Repartitioning.Alternative(table, partitions, clauses);
    List<Workaround> reasons =
        Workarounds.first(
                flavor, Repartitioning.class, workaround -> workaround.isNeeded(alternative))
            .stream()
            .map(Workaround.class::cast)
            .toList();
    if (partitions.outcome() == PartitionDiff.Outcome.VALUES_LEFT_OUT) {
      return PartitionPlan.rebuild(List.of(MAY_FAIL), reasons);
    }
    if (partitions.outcome() == PartitionDiff.Outcome.REPARTITIONED || !reasons.isEmpty()) {
      return PartitionPlan.rebuild(List.of(), reasons);
    }
    return byPartition(table, partitions, clauses);
  }

  private static PartitionPlan byPartition(
      TableDiff table, PartitionDiff partitions, List<AlterClause> clauses) {
    // The server does not drop a table's last partition (error 1508).
    if (partitions.kept().isEmpty()
        && !clauses.isEmpty()
        && clauses.get(0) instanceof DropPartitions) {
      return PartitionPlan.rebuild(List.of(MAY_FAIL), List.of());
    }
    boolean hashed = requireNonNull(partitions.after()).scheme().isHashed();
    boolean movesRows =
        clauses.stream().anyMatch(clause -> hashed || !(clause instanceof AddPartitions));
    // One copy can do both jobs, unless rows are to be dropped with their partition.
    return movesRows && partitions.dropped().isEmpty() && isCopiedAnyway(table)
        ? PartitionPlan.rebuild(keptRows(partitions), List.of())
        : new PartitionPlan(false, clauses, keptRows(partitions), List.of());
  }

  private static boolean isCopiedAnyway(TableDiff table) {
    return table.has(Change.EngineChanged.class)
        || table.changes(Change.ColumnRetyped.class).stream()
            .anyMatch(change -> change.before().type().kind() != change.after().type().kind());
  }

  /** A note for a user who may have expected the oldest RANGE partitions to be dropped. */
  private static List<String> keptRows(PartitionDiff partitions) {
    List<Partition> expired = partitions.expired();
    if (expired.isEmpty() || partitions.dropped().contains(expired.get(0))) {
      return List.of();
    }
    return List.of(
        "The rows of "
            + Quoting.quoteAll(expired.stream().map(Partition::name).toList())
            + " are kept, in "
            + quote(requireNonNull(partitions.after()).partitions().get(0).name())
            + ". To drop them instead, use --partitions rotate.");
  }
}
