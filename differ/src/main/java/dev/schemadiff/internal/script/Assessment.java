package dev.schemadiff.internal.script;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A step with its risks and its cost.
 *
 * @param size of its table, where a server has told it
 */
public record Assessment(Step step, List<Risk> risks, Cost cost, @Nullable TableSize size) {
  /** What {@code --fail-on} takes. */
  public enum Concern {
    DESTRUCTIVE,
    MAY_FAIL,
    BREAKING,
    BLOCKING
  }

  /** Why the step is of this concern, each with its table. Empty if it is not. */
  List<String> reasons(Concern concern) {
    // The reasons for a DROP name their table themselves.
    String table =
        step.statement() instanceof DropObjects
            ? ""
            : step.table().map(name -> "table " + name + ": ").orElse("");
    Stream<String> reasons =
        concern == Concern.BLOCKING
            ? Stream.of(cost).filter(Cost::blocksWrites).map(Cost::toString)
            : risks.stream()
                .filter(risk -> risk.kind().name().equals(concern.name()))
                .map(Risk::reason);
    return reasons.map(reason -> table + reason).toList();
  }

  /** All the workarounds that shape the statement. */
  public List<Workaround> workarounds() {
    return Stream.concat(step.workarounds().stream(), Stream.ofNullable(cost.forcedBy())).toList();
  }

  /** The comment lines above the statement, without their dashes. */
  public List<String> comments() {
    List<String> comments = new ArrayList<>(step.notes());
    workarounds().stream()
        .filter(workaround -> workaround.kind() != Workaround.Kind.SESSION_VARIABLE)
        .forEach(workaround -> comments.add("Workaround: " + workaround.explanation()));
    risks.forEach(
        risk ->
            comments.add(risk + (step.diff() == null ? "" : BackfillAdvice.on(risk, step.diff()))));
    if (step.diff() != null) {
      comments.add(
          (risks.isEmpty() ? "Safe for the data. " : "")
              + "Cost: "
              + cost
              + (cost.caveat() == null ? "" : "; " + cost.caveat()));
    }
    if (size != null) {
      comments.add("Size: " + size);
    }
    return comments;
  }
}
