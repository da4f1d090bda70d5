package dev.schemadiff.internal.script;

import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A statement that gives a view or stored program its definer: a CREATE, or ALTER EVENT.
 *
 * @param redefined makes the same statement with another definer
 */
public record ProgramStatement(
    ObjectKind kind,
    ObjectName name,
    @Nullable String definer,
    Function<@Nullable String, Statement> redefined) {
  public static Optional<ProgramStatement> of(Statement statement) {
    if (statement instanceof CreateView create) {
      return of(
          create.name(),
          create.view(),
          other ->
              new CreateView(
                  create.name(),
                  create.ifPresent(),
                  create.alter(),
                  create.view().withDefiner(other)));
    }
    if (statement instanceof CreateRoutine create) {
      return of(
          create.name(),
          create.routine(),
          other ->
              new CreateRoutine(
                  create.name(),
                  create.ifPresent(),
                  create.routine().withDefiner(other),
                  create.resultCharset()));
    }
    if (statement instanceof CreateTrigger create) {
      return of(
          create.name(),
          create.trigger(),
          other ->
              new CreateTrigger(
                  create.name(),
                  create.ifPresent(),
                  create.trigger().withDefiner(other),
                  create.place()));
    }
    if (statement instanceof CreateEvent create) {
      return of(
          create.name(),
          create.event(),
          other ->
              new CreateEvent(
                  create.name(), create.ifPresent(), create.event().withDefiner(other)));
    }
    if (statement instanceof AlterEvent alter) {
      return Optional.of(
          new ProgramStatement(
              ObjectKind.EVENT,
              alter.name(),
              alter.definer(),
              other ->
                  new AlterEvent(
                      alter.name(),
                      other,
                      alter.schedule(),
                      alter.preserve(),
                      alter.renameTo(),
                      alter.status(),
                      alter.comment(),
                      alter.body())));
    }
    return Optional.empty();
  }

  private static Optional<ProgramStatement> of(
      ObjectName name, Program program, Function<@Nullable String, Statement> redefined) {
    return Optional.of(new ProgramStatement(program.kind(), name, program.definer(), redefined));
  }
}
