package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.BINARY_RETURN_COLLATION;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.parse.DeclaredTypes;
import dev.schemadiff.model.internal.rules.column.ColumnRules;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Comments;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs CREATE and ALTER of routines, triggers and events. It passes views to {@link Views}. */
final class ProgramStatements {
  private ProgramStatements() {}

  static boolean execute(Statement statement, StatementContext run) {
    if (statement instanceof CreateView create) {
      Views.create(create, run);
    } else if (statement instanceof CreateRoutine create) {
      createRoutine(create, run);
    } else if (statement instanceof AlterRoutine alter) {
      alterRoutine(alter, run);
    } else if (statement instanceof CreateTrigger create) {
      createTrigger(create, run);
    } else if (statement instanceof AlterEvent alter) {
      alterEvent(alter, run);
    } else if (statement instanceof CreateEvent create) {
      ObjectName name = run.qualifiedProgram(create.name());
      if (run.mayCreate(ObjectKind.EVENT, name, create.ifPresent())) {
        run.put(name, create.event().withSchedule(evaluate(create.event().schedule(), run)));
      }
    } else {
      return false;
    }
    return true;
  }

  private static void createRoutine(CreateRoutine create, StatementContext run) {
    ObjectName name = run.qualifiedProgram(create.name());
    Routine routine =
        RoutineQualifiers.removeFrom(
            create.routine(), run.catalog().writtenName(ObjectStore.databaseOf(name)));
    if (!run.mayCreate(routine.kind(), name, create.ifPresent())) {
      return;
    }
    if (routine.kind() == ObjectKind.PACKAGE_BODY) {
      run.store().require(ObjectKind.PACKAGE, name, run.at());
    }
    dropBody(routine, name, run);
    Collation inherited = run.database(ObjectStore.databaseOf(name)).collation();
    Column written = routine.result();
    Column result =
        written == null ? null : normalizeResult(written, create.resultCharset(), inherited, run);
    run.put(
        name,
        routine.with(
            copy -> {
              copy.result = result;
              copy.databaseCollation = DeclaredTypes.useDatabaseDefault(routine) ? inherited : null;
            }));
  }

  /** The server stores the type after RETURNS as it would that of a column. */
  private static Column normalizeResult(
      Column result, CharsetSpec written, Collation inherited, StatementContext run) {
    CharsetSpec charset =
        new CharsetSpec(
            written.charset(),
            written.collation(),
            written.binary() && run.flavor().has(BINARY_RETURN_COLLATION));
    Located<ColumnDefinition> definition =
        new Located<>(run.at(), new ColumnDefinition(result, charset, true, false));
    Column stored = ColumnRules.normalize(definition, inherited, run.environment());
    return result.with(
        column -> {
          column.type = stored.type();
          column.collation = stored.collation();
        });
  }

  /** A package that is dropped or replaced takes its body with it. */
  static void dropBody(SchemaObject object, ObjectName name, StatementContext run) {
    if (object.kind() == ObjectKind.PACKAGE) {
      run.store()
          .find(ObjectKind.PACKAGE_BODY, name)
          .ifPresent(body -> run.store().remove(ObjectStore.databaseOf(name), body));
    }
  }

  private static void alterRoutine(AlterRoutine alter, StatementContext run) {
    ObjectName name = run.qualifiedProgram(alter.name());
    Routine routine = (Routine) run.store().require(alter.kind(), name, run.at());
    Routine.Characteristics old = routine.characteristics();
    run.put(
        name,
        routine.with(
            copy ->
                copy.characteristics =
                    new Routine.Characteristics(
                        requireNonNullElse(alter.access(), old.access()),
                        requireNonNullElse(alter.invoker(), old.invoker()),
                        alter.comment() == null
                            ? old.comment()
                            : Comments.storedOrNone(alter.comment()))));
  }

  private static void createTrigger(CreateTrigger create, StatementContext run) {
    ObjectName name = run.qualifiedProgram(create.name());
    String database = ObjectStore.databaseOf(name);
    Trigger trigger =
        create.trigger().at(run.catalog().server().stored(create.trigger().table()), 0);
    run.store().require(ObjectKind.TABLE, new ObjectName(database, trigger.table()), run.at());
    if (!run.mayCreate(ObjectKind.TRIGGER, name, create.ifPresent())) {
      return;
    }
    List<Trigger> peers = new ArrayList<>(peers(database, trigger, run));
    TriggerPlace place = create.place();
    List<String> names = peers.stream().map(Trigger::name).toList();
    if (place != null && !names.contains(place.other())) {
      throw run.at()
          .missing(
              "there is no "
                  + trigger.moment()
                  + " trigger "
                  + quote(place.other())
                  + " on this table",
              place.other(),
              names);
    }
    Optional<Trigger> replaced =
        run.store().find(ObjectKind.TRIGGER, name).map(Trigger.class::cast);
    peers.add(
        place == null ? peers.size() : names.indexOf(place.other()) + (place.follows() ? 1 : 0),
        trigger);
    replaced.ifPresent(old -> renumber(database, peers(database, old, run), run));
    renumber(database, peers, run);
  }

  /**
   * The table's other triggers with the same time and event, such as BEFORE INSERT, in firing
   * order.
   */
  static List<Trigger> peers(String database, Trigger trigger, StatementContext run) {
    return run.store().triggersOf(new ObjectName(database, trigger.table())).stream()
        .filter(other -> other.firesWith(trigger) && !other.name().equals(trigger.name()))
        .toList();
  }

  /** Stores triggers so that they fire in the order of the list. */
  static void renumber(String database, List<Trigger> triggers, StatementContext run) {
    for (int i = 0; i < triggers.size(); i++) {
      run.store().put(database, triggers.get(i).at(triggers.get(i).table(), i));
    }
  }

  private static void alterEvent(AlterEvent alter, StatementContext run) {
    ObjectName name = run.qualifiedProgram(alter.name());
    Event old = (Event) run.store().require(ObjectKind.EVENT, name, run.at());
    ObjectName newName = new ObjectName(name.database(), old.name());
    if (alter.renameTo() != null) {
      newName = run.qualifiedProgram(alter.renameTo());
      run.mayCreate(ObjectKind.EVENT, newName, IfPresent.FAIL);
      run.store().remove(ObjectStore.databaseOf(name), old);
    }
    // Whoever alters an event becomes its definer, unless the statement names one.
    run.put(
        newName,
        new Event(
            newName.name(),
            alter.definer(),
            alter.schedule() == null ? old.schedule() : evaluate(alter.schedule(), run),
            requireNonNullElse(alter.preserve(), old.preserve()),
            requireNonNullElse(alter.status(), old.status()),
            alter.comment() == null ? old.comment() : Comments.storedOrNone(alter.comment()),
            requireNonNullElse(alter.body(), old.body()),
            old.origin()));
  }

  private static Event.Schedule evaluate(Event.Schedule schedule, StatementContext run) {
    return new Event.Schedule(
        schedule.every(), evaluate(schedule.starts(), run), evaluate(schedule.ends(), run));
  }

  /**
   * Works out an event's AT, STARTS or ENDS. One that depends on the clock, such as {@code NOW() +
   * INTERVAL 1 DAY}, stays an expression.
   */
  private static @Nullable Expression evaluate(@Nullable Expression time, StatementContext run) {
    if (time == null) {
      return null;
    }
    return run.environment()
        .evaluator()
        .evaluate(time.meaning())
        .flatMap(value -> Moment.parse(value.value()))
        .filter(moment -> !moment.hasZeroPart())
        .map(moment -> Expression.of(Literal.string(moment.text(0))))
        .orElse(time);
  }
}
