package dev.schemadiff.internal.lint.gate;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.all.Mistakes;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the mistakes in what the steps of a plan create or change. */
final class PlannedDefinitions {
  private final Comparison comparison;
  private @Nullable Schema renamedOld;

  private PlannedDefinitions(Comparison comparison) {
    this.comparison = comparison;
  }

  /** A step that creates an object, or else alters it. */
  private record Target(ObjectKind kind, ObjectName name, boolean isCreated) {}

  static List<Finding> mistakesIn(Migration migration) {
    Map<List<Object>, Target> targets = new LinkedHashMap<>();
    for (Step step : migration.steps()) {
      Target target = targetOf(step.statement());
      if (target != null) {
        targets.putIfAbsent(List.of(target.kind(), target.name()), target);
      }
    }
    PlannedDefinitions definitions = new PlannedDefinitions(migration.comparison());
    List<Finding> mistakes = new ArrayList<>();
    for (Target target : targets.values()) {
      mistakes.addAll(definitions.mistakesIn(target));
    }
    return mistakes;
  }

  private static @Nullable Target targetOf(Statement statement) {
    if (statement instanceof Statement.AlterTable alter) {
      return new Target(ObjectKind.TABLE, alter.name(), false);
    }
    if (statement instanceof Statement.CreateTable create) {
      return new Target(ObjectKind.TABLE, create.name(), true);
    }
    if (statement instanceof Statement.CreateView create) {
      return new Target(ObjectKind.VIEW, create.name(), true);
    }
    if (statement instanceof Statement.CreateRoutine create) {
      return new Target(create.routine().kind(), create.name(), true);
    }
    if (statement instanceof Statement.CreateTrigger create) {
      return new Target(ObjectKind.TRIGGER, create.name(), true);
    }
    if (statement instanceof Statement.CreateEvent create) {
      return new Target(ObjectKind.EVENT, create.name(), true);
    }
    return statement instanceof Statement.AlterEvent alter
        ? new Target(ObjectKind.EVENT, alter.name(), false)
        : null;
  }

  private List<Finding> mistakesIn(Target target) {
    SchemaObject object = comparison.target().find(target.kind(), target.name()).orElse(null);
    if (object == null) {
      return List.of();
    }
    Definition<?> definition =
        new Definition<>(
            target.name(), object, comparison.target(), comparison.server(), comparison.options());
    List<Finding> mistakes = Mistakes.introduced(definition, null);
    if (target.isCreated() || mistakes.isEmpty()) {
      return mistakes;
    }
    return Mistakes.introduced(
        definition, renamedOld().find(target.kind(), target.name()).orElse(null));
  }

  private Schema renamedOld() {
    if (renamedOld == null) {
      Renames renames = comparison.renames();
      renamedOld = renames.applyToColumns(renames.applyToTables(comparison.old()));
    }
    return renamedOld;
  }
}
