package dev.schemadiff.internal.view;

import dev.schemadiff.Change;
import dev.schemadiff.Cost;
import dev.schemadiff.Risk;
import dev.schemadiff.Step;
import dev.schemadiff.Workaround;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.live.TableSize;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** The public form of a step. */
public record StepView(
    String sql,
    List<Change> changes,
    List<Risk> risks,
    Cost cost,
    List<Workaround> workarounds,
    OptionalLong tableRows,
    OptionalLong tableBytes)
    implements Step {
  private record WorkaroundView(String name, String explanation) implements Workaround {}

  /** The steps of a migration, in order. */
  public static List<Step> allOf(Migration migration, ChangeViews views) {
    List<Assessment> assessments = migration.assessments();

    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < assessments.size(); i++) {
      Assessment assessed = assessments.get(i);
      TableSize size = assessed.size();
      steps.add(
          new StepView(
              migration.writer().sql(assessed.step()),
              views.ofStep(i),
              views.risksOfStep(i),
              views.costOfStep(i),
              assessed.workarounds().stream()
                  .<Workaround>map(each -> new WorkaroundView(each.name(), each.explanation()))
                  .toList(),
              size == null ? OptionalLong.empty() : OptionalLong.of(size.rows()),
              size == null ? OptionalLong.empty() : OptionalLong.of(size.bytes())));
    }
    return List.copyOf(steps);
  }

  @Override
  public String toString() {
    return sql;
  }
}
