package dev.schemadiff.model.internal.replay;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Interval;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;

/** The rows of VIEWS, ROUTINES, TRIGGERS and EVENTS. */
final class ProgramRows {
  private ProgramRows() {}

  static void views(SchemaObject object, SchemaTable out) {
    if (object instanceof View view) {
      out.rowOf(view)
          .set("check_option", view.checkOption().name())
          .set("security_type", view.invoker() ? "INVOKER" : "DEFINER")
          .set("algorithm", view.algorithm().name());
    }
  }

  static void routines(SchemaObject object, SchemaTable out) {
    if (!(object instanceof Routine routine) || routine.kind() == ObjectKind.LIBRARY) {
      return;
    }
    out.row()
        .set("specific_name", routine.name())
        .set("routine_name", routine.name())
        .set("routine_type", routine.kind().toString())
        .setYesOrNo("is_deterministic", routine.deterministic())
        .set("sql_data_access", SchemaTable.words(routine.characteristics().access()))
        .set("security_type", routine.characteristics().invoker() ? "INVOKER" : "DEFINER")
        .set("routine_comment", requireNonNullElse(routine.characteristics().comment(), ""));
    if (routine.isInSql()) {
      out.set("routine_body", "SQL").set("routine_definition", routine.text().text());
    }
    Column result = routine.result();
    if (result != null) {
      ColumnRows.type(result, out);
      out.set("dtd_identifier", ColumnRows.columnType(result.type(), out));
    } else if (routine.kind() == ObjectKind.PROCEDURE) {
      out.set("data_type", "").setNull("dtd_identifier");
    }
  }

  static void triggers(SchemaObject object, SchemaTable out) {
    if (object instanceof Trigger trigger) {
      String[] timingAndEvent = trigger.moment().split(" ", 2);
      out.row()
          .set("trigger_name", trigger.name())
          .set("action_timing", timingAndEvent[0])
          .set("event_manipulation", timingAndEvent[1])
          .set("event_object_table", trigger.table())
          .set("action_order", trigger.order() + 1)
          .set("action_statement", trigger.text().text())
          .set("action_orientation", "ROW")
          .setNull("action_condition");
    }
  }

  static void events(SchemaObject object, SchemaTable out) {
    if (object instanceof Event event) {
      Interval every = event.schedule().every();
      out.row()
          .set("event_name", event.name())
          .set("event_body", "SQL")
          .set("event_definition", event.text().text())
          .set("event_type", every == null ? "ONE TIME" : "RECURRING")
          .set("interval_field", every == null ? null : every.unit())
          .set("on_completion", event.preserve() ? "PRESERVE" : "NOT PRESERVE")
          .set("event_comment", requireNonNullElse(event.comment(), ""));
      if (every == null || !every.amount().contains(":")) {
        out.set("interval_value", every == null ? null : every.amount());
      }
      if (event.status() != Event.Status.DISABLE_ON_SLAVE) {
        out.set("status", event.status() + "D");
      }
    }
  }
}
