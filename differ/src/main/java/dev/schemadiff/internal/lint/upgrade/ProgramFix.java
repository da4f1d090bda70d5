package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.CREATE_OR_REPLACE;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps that give a view or stored program a new definition. The planner would not, as neither
 * quotes round a name nor the saved sql_mode is a difference.
 */
final class ProgramFix {
  private ProgramFix() {}

  static List<Step> steps(Named<Program> old, Program fixed, Move move) {
    ObjectName name = old.name();
    List<Step> steps = new ArrayList<>();
    boolean isReplacedRoutine = fixed instanceof Routine && move.from.has(CREATE_OR_REPLACE);
    boolean replaces = fixed instanceof View || fixed instanceof Event || isReplacedRoutine;
    if (!replaces) {
      String loss =
          fixed instanceof Routine
              ? "Grants on this " + fixed.kind().noun() + " go with it: give them again."
              : "Until the trigger is created again, writes to its table do not fire it.";
      steps.add(Step.of(new DropObjects(fixed.kind(), name)).noting(List.of(loss)));
    }
    Step create =
        Step.of(statement(name, fixed, replaces ? IfPresent.REPLACE : IfPresent.FAIL, move));
    create =
        old.object() instanceof View view
            ? SessionNeeds.forProgram(create, fixed, move.from)
                .inDatabase(view.query().otherContext().orElse(name.database()))
            : create.setting("sql_mode", Quoting.string(fixed.text().dialect().mode().toString()));
    Collation usual = CharacterSet.UTF8MB4.defaultCollation(move.from);
    if (MovedCollations.isUnknown(usual, move)) {
      create =
          create.setting(
              "collation_connection", Quoting.string(MovedCollations.shared(usual, move).name()));
    }
    steps.add(create);
    return steps;
  }

  private static Statement statement(
      ObjectName name, Program program, IfPresent ifPresent, Move move) {
    if (program instanceof Event event) {
      // This leaves its schedule alone, which is in the time zone that the event was created in.
      return new AlterEvent(name, event.definer(), null, null, null, null, null, event.body());
    }
    if (program instanceof Trigger trigger) {
      return new CreateTrigger(name, ifPresent, trigger, placeOf(name, trigger, move));
    }
    if (program instanceof Routine routine
        && routine.result() != null
        && routine.result().collation() != null) {
      return new CreateRoutine(
          name, ifPresent, routine, CharsetSpec.of(routine.result().collation(), move.from));
    }
    return Definitions.create(name, program, ifPresent, move.from);
  }

  /** A trigger keeps its place among the others, where a new one would fire last. */
  private static @Nullable TriggerPlace placeOf(ObjectName name, Trigger trigger, Move move) {
    return requireNonNull(move.inspection.schema().databases().get(Schema.databaseOf(name)))
        .all(Trigger.class)
        .stream()
        .filter(other -> other.firesWith(trigger) && other.order() == trigger.order() + 1)
        .findFirst()
        .map(next -> new TriggerPlace(false, next.name()))
        .orElse(null);
  }
}
