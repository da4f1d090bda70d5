package dev.schemadiff.internal.plan.partition;

import dev.schemadiff.internal.plan.Step;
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
 */
public record PartitionPlan(boolean rebuilds, List<AlterClause> clauses, List<String> notes) {
  static final PartitionPlan NOTHING = of(List.of());

  static PartitionPlan of(List<AlterClause> clauses) {
    return new PartitionPlan(false, clauses, List.of());
  }

  static PartitionPlan rebuild(String... notes) {
    return new PartitionPlan(true, List.of(), List.of(notes));
  }

  /** REORGANIZE would delete the rows that lose their place. PARTITION BY refuses instead. */
  static PartitionPlan rebuildOrFail() {
    return rebuild(
        "Some values no longer have a partition. This statement fails, and changes nothing, if a"
            + " row holds one.");
  }

  public List<Step> steps(ObjectName table) {
    List<Step> steps = new ArrayList<>();
    for (AlterClause clause : clauses) {
      Step step =
          Step.of(AlterTable.of(table, List.of(clause)))
              .noting(steps.isEmpty() ? notes : List.of());
      steps.add(step);
    }
    return steps;
  }
}
