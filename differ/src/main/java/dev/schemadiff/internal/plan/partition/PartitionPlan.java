package dev.schemadiff.internal.plan.partition;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;

/**
 * How a table gets its new partitions.
 *
 * @param rebuilds whether by PARTITION BY or REMOVE PARTITIONING, in the table's main statement
 * @param clauses otherwise, a statement each, after the main one
 * @param notes for the first of these statements
 * @param workarounds why it says PARTITION BY, where a workaround is the reason
 */
public record PartitionPlan(
    boolean rebuilds, List<AlterClause> clauses, List<String> notes, List<Workaround> workarounds) {
  static final PartitionPlan NOTHING = new PartitionPlan(false, List.of(), List.of(), List.of());

  static PartitionPlan rebuild(List<String> notes, List<Workaround> workarounds) {
    return new PartitionPlan(true, List.of(), notes, workarounds);
  }

  public List<Step> steps(ObjectName table) {
    List<Step> steps = new ArrayList<>();
    for (AlterClause clause : clauses) {
      steps.add(
          Step.of(AlterTable.of(table, List.of(clause)))
              .noting(steps.isEmpty() ? notes : List.of()));
    }
    return steps;
  }
}
