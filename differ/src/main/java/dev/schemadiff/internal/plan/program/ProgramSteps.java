package dev.schemadiff.internal.plan.program;

import static dev.schemadiff.model.internal.flavor.Capability.CREATE_OR_REPLACE;

import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.program.ProgramRecreation;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Adds the steps that drop or create one stored program. */
record ProgramSteps(Rehearsal rehearsal) {
  /** The program of this kind and name, as the steps so far have left it. */
  <T extends Program> Optional<T> current(Named<T> program, Class<T> type) {
    return rehearsal.catalog().find(program.object().kind(), program.name()).map(type::cast);
  }

  boolean exists(Named<? extends Program> program) {
    return rehearsal.catalog().find(program.object().kind(), program.name()).isPresent();
  }

  /** Why a program is created anew although a statement could change it in place, if it is. */
  List<ProgramRecreation> reasonsToRecreate(Program before, Program after) {
    return Workarounds.of(rehearsal.flavor(), ProgramRecreation.class).stream()
        .filter(workaround -> workaround.isNeeded(before, after))
        .toList();
  }

  void drop(Named<? extends Program> program) {
    rehearsal.add(dropping(program));
  }

  private Step dropping(Named<? extends Program> program) {
    Step step = Step.of(new DropObjects(program.object().kind(), program.name()));
    // Before MariaDB 11.4, only sql_mode ORACLE has DROP PACKAGE.
    return program.object() instanceof Routine routine && routine.kind().isPackage()
        ? SessionNeeds.forProgram(step, routine, rehearsal.flavor())
        : step;
  }

  /**
   * Creates a program. One that exists is dropped just before, unless OR REPLACE will do.
   *
   * @param replaceable whether there is an old one that OR REPLACE can take the place of
   * @param reasons the workarounds because of which it is not altered
   */
  void create(
      Named<? extends Program> named,
      boolean replaceable,
      List<? extends Workaround> reasons,
      Function<IfPresent, Statement> statement) {
    Program program = named.object();
    Step create = Step.of(statement.apply(IfPresent.FAIL));
    if (replaceable && rehearsal.flavor().has(CREATE_OR_REPLACE)) {
      create = Step.of(statement.apply(IfPresent.REPLACE)).withWorkarounds(reasons);
    } else if (exists(named)) {
      List<String> notes =
          program instanceof Routine
              ? List.of("Grants on this " + program.kind().noun() + " go with it: give them again.")
              : List.of();
      rehearsal.add(dropping(named).withWorkarounds(reasons).noting(notes));
    }
    rehearsal.add(SessionNeeds.forProgram(create, program, rehearsal.flavor()));
  }
}
