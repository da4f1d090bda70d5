package dev.schemadiff.internal.script;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.Definer;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * A replaced view or program keeps its definer, unless the new schema says {@code
 * DEFINER=CURRENT_USER} or the user asks for {@link Definer#CURRENT}. Neither is a difference, so
 * they apply only to what the plan creates for another reason.
 *
 * @param target the schema that the steps give
 */
record Definers(List<Step> steps, Schema target) {
  static Definers of(List<Step> planned, Comparison comparison) {
    List<Step> steps = new ArrayList<>();
    IdentityHashMap<SchemaObject, Program> redefined = new IdentityHashMap<>();
    boolean always = comparison.options().definer() == Definer.CURRENT;
    for (Step step : planned) {
      ProgramStatement statement = ProgramStatement.of(step.statement()).orElse(null);
      Optional<Program> asked =
          Optional.ofNullable(statement)
              .flatMap(found -> comparison.fresh().find(found.kind(), found.name()))
              .map(Program.class::cast)
              .filter(Program::hasCurrentDefiner);
      if (statement == null || (!always && asked.isEmpty())) {
        steps.add(step);
        continue;
      }
      String definer = always ? null : asked.orElseThrow().definer();
      Program program =
          (Program) comparison.target().find(statement.kind(), statement.name()).orElseThrow();
      redefined.put(program, program.withDefiner(definer));
      steps.add(step.withStatement(statement.redefined().apply(definer)));
    }
    Schema target = comparison.target();
    return new Definers(
        steps,
        redefined.isEmpty()
            ? target
            : target.mapObjects(
                (name, object) -> requireNonNullElse(redefined.get(object), object)));
  }
}
