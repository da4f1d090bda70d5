package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.stage.FillsNewColumn;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Plans the new columns that cannot be added with their default, as a {@link FillsNewColumn} says.
 *
 * <p>Before the table's main statement, such a column is added as nullable, gets its default, and
 * is filled by an UPDATE. In that order, no row that is inserted meanwhile is left without a value.
 * NOT NULL and the indexes come with the main statement.
 */
final class ColumnFills {
  /** The engines that are known to take NULL and UPDATE. */
  private static final Set<Engine> ENGINES = Set.of(Engine.INNODB, Engine.MYISAM, Engine.MEMORY);

  private final Rehearsal rehearsal;
  private final FillSteps steps;
  private final ObjectName name;
  private final Table after;

  /** {@code renames} has the new names of the columns that are yet to be renamed. */
  ColumnFills(Rehearsal rehearsal, Schema target, ObjectName name, Map<String, String> renames) {
    this.rehearsal = rehearsal;
    this.steps = new FillSteps(rehearsal, target, name, renames);
    this.name = name;
    this.after = target.table(name).orElseThrow();
  }

  /** Adds and fills the columns that it can, and returns a note on each of the others. */
  List<String> plan(Resumption resumption) {
    List<String> notes = new ArrayList<>();
    for (FillsNewColumn workaround : Workarounds.of(rehearsal.flavor(), FillsNewColumn.class)) {
      for (Column column : after.columns()) {
        if (workaround.needsFilling(column) && steps.sourceOf(column.name()).isEmpty()) {
          whyNotToFill(column)
              .ifPresentOrElse(
                  why -> notes.add(unfilled(column, why)),
                  () -> addAndFill(column, List.of(workaround)));
        } else if (workaround.needsFilling(column)
            && resumption.isUnfilled(name.name(), column.name())) {
          fill(column, List.of(workaround));
        }
      }
    }
    return notes;
  }

  private static String unfilled(Column column, String why) {
    return "MySQL refuses to add %s with its default, which a later statement sets. Existing rows do not get it, as %s. To give it to them, add the column as nullable and fill it before this plan is made."
        .formatted(quote(column.name()), why);
  }

  private Optional<String> whyNotToFill(Column column) {
    Table current = rehearsal.table(name);
    if (rehearsal.catalog().triggersOf(name).stream()
        .anyMatch(trigger -> trigger.moment().contains("UPDATE"))) {
      return Optional.of("an UPDATE would fire the table's triggers");
    }
    if (!ENGINES.contains(current.engine())) {
      return Optional.of("engine " + current.engine().name() + " may not take an UPDATE");
    }
    if (!column.expressions().stream()
        .flatMap(expression -> expression.columns().stream())
        .allMatch(this::isSettled)) {
      return Optional.of("it reads a column that is yet to change");
    }
    // The columns that are yet to go may leave no room in the row. The rehearsal knows all such
    // limits.
    return current.column(column.name()).isEmpty() && rehearsal.wouldAccept(addition(column))
        ? Optional.empty()
        : Optional.of("the column must wait for the table's other changes");
  }

  /** Whether a column of the new table already has its name and its values. */
  private boolean isSettled(String column) {
    Column goal = after.column(column).orElseThrow();
    return steps
        .sourceOf(column)
        .filter(old -> old.name().equalsIgnoreCase(column) && old.hasTypeOf(goal))
        .filter(old -> goal.generation() == null || goal.generation().equals(old.generation()))
        .isPresent();
  }

  private void addAndFill(Column column, List<Workaround> reasons) {
    rehearsal.add(
        addition(column)
            .withWorkarounds(reasons)
            .noting(
                List.of(
                    "MySQL refuses to add "
                        + quote(column.name())
                        + " with its default. The next statements set that, and fill the rows.")));
    fill(column, reasons);
  }

  /** If a run was interrupted, the column may have its default already. */
  private void fill(Column column, List<Workaround> reasons) {
    Table added = rehearsal.table(name);
    int place = added.columns().indexOf(added.column(column.name()).orElseThrow());
    Table withDefault =
        added.with(table -> table.columns.set(place, column.with(early -> early.nullable = true)));
    steps.stepTo(withDefault).ifPresent(step -> rehearsal.add(step.withWorkarounds(reasons)));
    rehearsal.add(
        steps
            .update(column.name(), null, reasons)
            .remarking(Step.Topic.FAILURE, List.of(FillSteps.unfitValues(column.name()))));
  }

  private Step addition(Column column) {
    return steps.stepTo(steps.withEmpty(List.of(column))).orElseThrow();
  }
}
