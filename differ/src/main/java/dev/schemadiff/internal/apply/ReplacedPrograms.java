package dev.schemadiff.internal.apply;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.apply.Attempt.Cause;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.program.ObjectSteps;
import dev.schemadiff.internal.script.ProgramStatement;
import dev.schemadiff.internal.script.Stopped;
import dev.schemadiff.internal.script.VariableOverrides;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Guards the programs that a plan creates anew. MySQL must drop one first, and MariaDB's CREATE OR
 * REPLACE does the same within, so a CREATE that fails could leave none at all.
 */
final class ReplacedPrograms {
  /** A routine, trigger or event of that name exists already. */
  private static final Set<Integer> EXISTS = Set.of(1304, 1359, 1537);

  /** A table, column or library is missing, which an earlier statement of the plan may bring. */
  private static final Set<Integer> TOO_EARLY = Set.of(1054, 1146, 1305);

  private final Session session;
  private final StepSender sender;
  private final LivePlan plan;
  private final Comparison comparison;
  private boolean holdsTable;

  ReplacedPrograms(Session session, StepSender sender, LivePlan plan) {
    this.session = session;
    this.sender = sender;
    this.plan = plan;
    comparison = plan.migration().comparison();
  }

  /** The program whose place a step's CREATE takes. */
  private Optional<Program> oldProgram(Step step) {
    return ProgramStatement.of(step.statement())
        .filter(create -> !(step.statement() instanceof Statement.AlterEvent))
        .flatMap(create -> comparison.old().find(create.kind(), create.name()))
        .map(Program.class::cast);
  }

  boolean replaces(Step step) {
    return oldProgram(step).isPresent();
  }

  boolean isDroppedToBeCreated(int index) {
    List<Step> steps = plan.steps();
    return index + 1 < steps.size()
        && steps.get(index).statement() instanceof Statement.DropObjects drop
        && oldProgram(steps.get(index + 1))
            .filter(
                old ->
                    old.kind() == drop.kind()
                        && old.name().equalsIgnoreCase(drop.names().get(0).name()))
            .isPresent();
  }

  /**
   * Sends each CREATE while the old program still exists. The server parses it and checks the
   * account's privileges, and only then finds that the name is taken, so nothing is changed.
   */
  void haveParsed() {
    for (Step step : plan.steps()) {
      Optional<Statement> trial = oldProgram(step).flatMap(old -> trial(step.statement(), old));
      if (trial.isEmpty()) {
        continue;
      }
      Program old = oldProgram(step).orElseThrow();
      Attempt attempt =
          sender.send(step.bare(trial.get(), step.database()), session.cancellation());
      boolean isParsed =
          EXISTS.contains(attempt.errorNumber()) || TOO_EARLY.contains(attempt.errorNumber());
      if (attempt.cause() == Cause.ERROR && !isParsed) {
        throw new Stopped(
            Message.of(
                "the server refuses the new definition of " + old.key() + ", so the old one stays"),
            List.of(attempt.error() + " (error " + attempt.errorNumber() + ")"));
      }
      if (!attempt.succeeded() && !isParsed) {
        throw Messages.error(
            Code.CONNECTION,
            session.database().name(),
            "the new definition of " + old.key() + " could not be tried: " + attempt.error());
      }
    }
  }

  /**
   * A trigger is tried on a table that does not exist. That is found out after the parsing too, and
   * takes no lock on a table in use.
   */
  private static Optional<Statement> trial(Statement statement, Program old) {
    if (statement instanceof CreateTrigger create) {
      return Optional.of(
          new CreateTrigger(
              create.name(), IfPresent.FAIL, create.trigger().at(Notes.TABLE + "_none", 0), null));
    }
    if (statement instanceof CreateRoutine create) {
      return Optional.of(
          new CreateRoutine(
              create.name(), IfPresent.FAIL, create.routine(), create.resultCharset()));
    }
    return statement instanceof CreateEvent create && old.name().equals(create.event().name())
        ? Optional.of(new CreateEvent(create.name(), IfPresent.FAIL, create.event()))
        : Optional.empty();
  }

  /** A program takes its definer from the old one, which a second run would no longer find. */
  void noteDefiners() throws SQLException {
    String account = comparison.reading().sides().get(0).source().account().orElseThrow().name();
    for (int i = 0; i < plan.steps().size(); i++) {
      if (!isDroppedToBeCreated(i)) {
        continue;
      }
      ProgramStatement create =
          ProgramStatement.of(plan.steps().get(i + 1).statement()).orElseThrow();
      String definer = create.definer();
      boolean isStated =
          comparison
              .fresh()
              .find(create.kind(), create.name())
              .map(fresh -> ((Program) fresh).definer())
              .isPresent();
      boolean wouldBeLost = definer != null && !definer.equals(account) && !isStated;
      if (wouldBeLost && new NeededPrivileges(session, plan).mayKeepNotes()) {
        plan.notes()
            .put(
                session,
                new Notes.Key(Notes.Topic.DEFINER, create.name().name(), create.kind().name()),
                requireNonNull(definer));
      }
    }
  }

  /**
   * Between DROP TRIGGER and CREATE TRIGGER, a write would fire neither trigger. So the table is
   * locked for that moment, if the account may do that.
   */
  Attempt lockTable(Step create) throws SQLException {
    if (!(create.statement() instanceof CreateTrigger trigger)) {
      return Attempt.done(0);
    }
    ObjectName table = ObjectName.of(trigger.trigger().table());
    if (!(oldAfterRenames(create) instanceof Trigger old && old.table().equals(table.name()))) {
      return Attempt.done(0);
    }

    Attempt attempt =
        sender
            .watcher()
            .run(
                "LOCK TABLES " + table + " WRITE",
                new Subject(ObjectKind.TABLE, List.of(table)),
                session.cancellation());
    holdsTable = attempt.succeeded();
    if (attempt.cause() != Cause.ERROR) {
      return attempt;
    }
    session
        .listener()
        .notice(
            "for a moment, writes to "
                + table
                + " will not fire trigger "
                + trigger.name()
                + ", as the table cannot be locked: "
                + attempt.error());
    return Attempt.done(0);
  }

  void unlockTable() throws SQLException {
    if (holdsTable && !session.isLost()) {
      session.queries().execute("UNLOCK TABLES");
    }
    holdsTable = false;
  }

  private Program oldAfterRenames(Step create) {
    Program old = oldProgram(create).orElseThrow();
    return (Program)
        comparison
            .renames()
            .applyToTables(comparison.old())
            .find(old.kind(), ObjectName.of(old.name()))
            .orElseThrow();
  }

  /** The steps that would create the old program again. They are made while it still exists. */
  List<Step> restoration(Step create) throws SQLException {
    Program old = oldAfterRenames(create);
    ObjectName name = ObjectName.of(old.name());
    Schema schema = comparison.old();
    ObjectSteps steps = new ObjectSteps(schema, comparison.flavor());
    List<Step> creation =
        steps.of(name, old instanceof Trigger trigger ? trigger.at(trigger.table(), 0) : old);
    if (old instanceof Trigger trigger) {
      creation =
          List.of(
              creation
                  .get(0)
                  .withStatement(
                      new CreateTrigger(name, IfPresent.FAIL, trigger, placeOf(trigger))));
    }
    return VariableOverrides.fit(creation, schema, comparison.server().variables());
  }

  /** The plan may have moved the table's other triggers by now, so the server is asked. */
  private @Nullable TriggerPlace placeOf(Trigger trigger) throws SQLException {
    List<String> group =
        session
            .queries()
            .column(
                "SELECT trigger_name FROM information_schema.triggers WHERE event_object_schema = "
                    + Queries.literal(session.database().database())
                    + " AND event_object_table = "
                    + Queries.literal(trigger.table())
                    + " AND CONCAT(action_timing, ' ', event_manipulation) = "
                    + Queries.literal(trigger.moment())
                    + " ORDER BY action_order");
    int next = group.indexOf(trigger.name()) + 1;
    return next > 0 && next < group.size() ? new TriggerPlace(false, group.get(next)) : null;
  }

  /** A program of which the server says nothing is taken to be missing. */
  boolean exists(Step create) {
    Program old = oldProgram(create).orElseThrow();
    Optional<String> definition =
        new Subject(old.kind(), List.of(ObjectName.of(old.name()))).definition(session.queries());
    return definition.map(text -> !text.isEmpty()).orElse(old.kind() == ObjectKind.VIEW);
  }

  /** Returns nothing if the old program is back, and else what the user needs to create it. */
  List<Message> restore(List<Step> restoration) {
    for (Step step : restoration) {
      Attempt attempt = sender.send(step, new Cancellation());
      if (!attempt.succeeded()) {
        return Stream.concat(
                Stream.of(
                    "the program may now be missing, as its old definition could not be put back: "
                        + attempt.error(),
                    "it was:"),
                Passwords.mask(plan.migration().writer().script(restoration)).lines())
            .map(Message::of)
            .toList();
      }
    }
    return List.of();
  }
}
