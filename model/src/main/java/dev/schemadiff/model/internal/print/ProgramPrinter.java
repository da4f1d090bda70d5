package dev.schemadiff.model.internal.print;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes views, routines, triggers and events, with their bodies as they were written. */
final class ProgramPrinter {
  private ProgramPrinter() {}

  static String print(Statement statement) {
    if (statement instanceof CreateView create) {
      return view(create);
    }
    if (statement instanceof CreateRoutine create) {
      return routine(create);
    }
    if (statement instanceof AlterRoutine alter) {
      return "ALTER "
          + alter.kind()
          + " "
          + alter.name()
          + (alter.access() == null ? "" : " " + words(alter.access()))
          + (alter.invoker() == null
              ? ""
              : " SQL SECURITY " + (alter.invoker() ? "INVOKER" : "DEFINER"))
          + comment(" ", alter.comment(), null);
    }
    if (statement instanceof CreateTrigger create) {
      Trigger trigger = create.trigger();
      TriggerPlace place = create.place();
      return create(create.ifPresent())
          + definer(trigger.definer())
          + "TRIGGER "
          + create.name()
          + " "
          + trigger.moment()
          + (trigger.columns().isEmpty() ? "" : " OF " + Quoting.quoteAll(trigger.columns()))
          + " ON "
          + new ObjectName(create.name().database(), trigger.table())
          + " FOR EACH ROW"
          + (place == null
              ? ""
              : (place.follows() ? " FOLLOWS " : " PRECEDES ") + quote(place.other()))
          + "\n"
          + trigger.text().text();
    }
    if (statement instanceof CreateEvent create) {
      Event event = create.event();
      return create(create.ifPresent())
          + event(
              new AlterEvent(
                  create.name(),
                  event.definer(),
                  event.schedule(),
                  event.preserve() ? true : null,
                  null,
                  event.status() == Event.Status.ENABLE ? null : event.status(),
                  event.comment(),
                  event.body()));
    }
    return "ALTER " + event((AlterEvent) statement);
  }

  private static String view(CreateView create) {
    View view = create.view();
    List<String> columns = view.query().columns();
    return create(create.ifPresent())
        + (view.algorithm() == View.Algorithm.UNDEFINED
            ? ""
            : "ALGORITHM=" + view.algorithm() + " ")
        + definer(view.definer())
        + (view.invoker() ? "SQL SECURITY INVOKER " : "")
        + (view.duality() ? "JSON DUALITY " : "")
        + "VIEW "
        + create.name()
        + (columns.isEmpty() ? "" : " (" + Quoting.quoteAll(columns) + ")")
        + " AS\n"
        + view.text().text()
        + (view.checkOption() == View.CheckOption.NONE
            ? ""
            : "\nWITH " + view.checkOption() + " CHECK OPTION");
  }

  private static String routine(CreateRoutine create) {
    Routine routine = create.routine();
    Routine.Characteristics traits = routine.characteristics();
    return create(create.ifPresent())
        + definer(routine.definer())
        + (routine.aggregate() ? "AGGREGATE " : "")
        + routine.kind()
        + " "
        + create.name()
        + routine.parameters().text().text()
        + result(create)
        + (routine.deterministic() ? "\n  DETERMINISTIC" : "")
        + (traits.access() == Routine.Access.CONTAINS_SQL ? "" : "\n  " + words(traits.access()))
        + (traits.invoker() ? "\n  SQL SECURITY INVOKER" : "")
        + comment("\n  ", traits.comment(), routine.body())
        + "\n"
        + routine.text().text();
  }

  private static String result(CreateRoutine create) {
    Routine routine = create.routine();
    boolean oracle = routine.text().dialect().isOracle();
    String keyword = oracle ? " RETURN " : " RETURNS ";
    Column result = routine.result();
    if (result == null) {
      return routine.resultText() == null ? "" : keyword + routine.resultText().text().text();
    }
    return keyword
        + (oracle && result.type().kind() == TypeKind.DATE ? "mariadb_schema." : "")
        + result.type()
        + (result.options().containsKey(ColumnOption.COMPRESSED) ? " COMPRESSED" : "")
        + ElementPrinter.charset(create.resultCharset());
  }

  private static String event(AlterEvent event) {
    StringBuilder text = new StringBuilder(definer(event.definer()) + "EVENT " + event.name());
    Event.Schedule schedule = event.schedule();
    if (schedule != null) {
      text.append("\n  ON SCHEDULE ")
          .append(
              schedule.every() == null
                  ? "AT " + schedule.starts()
                  : "EVERY "
                      + schedule.every()
                      + (schedule.starts() == null ? "" : " STARTS " + schedule.starts()));
      text.append(schedule.ends() == null ? "" : " ENDS " + schedule.ends());
    }
    text.append(
        event.preserve() == null
            ? ""
            : event.preserve() ? "\n  ON COMPLETION PRESERVE" : "\n  ON COMPLETION NOT PRESERVE");
    text.append(event.status() == null ? "" : "\n  " + words(event.status()))
        .append(comment("\n  ", event.comment(), event.body()));
    return text + (event.body() == null ? "" : "\n  DO " + event.body().text().text());
  }

  private static String create(IfPresent ifPresent) {
    return ifPresent == IfPresent.REPLACE ? "CREATE OR REPLACE " : "CREATE ";
  }

  private static String definer(@Nullable String account) {
    return account == null ? "" : "DEFINER=" + account + " ";
  }

  private static String words(Enum<?> constant) {
    return constant.name().replace('_', ' ');
  }

  /**
   * A statement with a body runs in the body's mode, in which a backslash may be an ordinary
   * character.
   */
  private static String comment(String separator, @Nullable String comment, @Nullable Body body) {
    if (comment == null) {
      return "";
    }
    boolean escapes = body == null || body.text().dialect().mode().hasBackslashEscapes();
    return separator
        + "COMMENT "
        + (escapes ? Quoting.string(comment) : "'" + comment.replace("'", "''") + "'");
  }
}
