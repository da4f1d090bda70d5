package dev.schemadiff.internal.assess.risk;

import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells the risks of a statement from what it changes. */
public final class Risks {
  private Risks() {}

  /**
   * The risks of a step of a plan. Besides those of its statement, it has those that only the whole
   * plan shows, such as a view that still reads a dropped column.
   */
  public static List<Risk> of(Step step, Flavor flavor) {
    StatementChanges statement = step.statementChanges();
    List<Risk> risks = new ArrayList<>(DataLoss.of(statement, flavor));
    risks.addAll(remarks(step, Step.Topic.FAILURE, Risk.Kind.MAY_FAIL));
    risks.addAll(failures(statement, flavor));
    risks.addAll(BreakingChanges.of(statement));
    risks.addAll(remarks(step, Step.Topic.BREAKAGE, Risk.Kind.BREAKING));
    return List.copyOf(risks);
  }

  /** The risks of a statement on its own. */
  public static List<Risk> of(StatementChanges statement, Flavor flavor) {
    List<Risk> risks = new ArrayList<>(DataLoss.of(statement, flavor));
    risks.addAll(failures(statement, flavor));
    risks.addAll(BreakingChanges.of(statement));
    return risks;
  }

  private static List<Risk> remarks(Step step, Step.Topic topic, Risk.Kind kind) {
    return step.remarks().stream()
        .filter(remark -> remark.topic() == topic)
        .map(remark -> new Risk(kind, remark.text(), Optional.ofNullable(remark.cause())))
        .toList();
  }

  /** The ways in which existing data may make a statement fail. */
  private static List<Risk> failures(StatementChanges statement, Flavor flavor) {
    TableDiff diff = statement.diff();
    List<Obstacle> obstacles =
        diff == null
            ? Obstacles.ofSequence(statement)
            : Obstacles.of(diff, List.of(statement), flavor);
    return obstacles.stream()
        .map(obstacle -> new Risk(Risk.Kind.MAY_FAIL, obstacle.reason(), obstacle.cause()))
        .toList();
  }
}
