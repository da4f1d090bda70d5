package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.lint.mistake.Declaration;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Checks a trigger's NEW and OLD. The server takes {@code NEW.a} for the trigger's row wherever a
 * column can stand, even in a query that has a table with that alias.
 */
final class TriggerRows {
  /** The words after which {@code old.t} is a table or routine in a database of that name. */
  private static final Set<String> BEFORE_OBJECT =
      Set.of(
          ("FROM JOIN STRAIGHT_JOIN INTO UPDATE TABLE TABLES CALL USING EXISTS INSERT REPLACE"
                  + " DELETE IGNORE LOW_PRIORITY HIGH_PRIORITY DELAYED QUICK FOR OF LIKE NEXTVAL"
                  + " LASTVAL SETVAL")
              .split(" ", -1));

  private static final Set<String> STARTS_TABLES =
      Set.of("FROM", "UPDATE", "TABLE", "USING", "DELETE");

  private static final Set<String> ENDS_TABLES =
      Set.of(";", "SET", "WHERE", "GROUP", "ORDER", "HAVING", "SELECT", "INTO", "KEY");

  private final ProgramCheck check;
  private final Trigger trigger;

  TriggerRows(ProgramCheck check, Trigger trigger) {
    this.check = check;
    this.trigger = trigger;
  }

  Optional<Table> table() {
    Definition<Program> definition = check.definition();
    return definition.schema().table(new ObjectName(definition.name().database(), trigger.table()));
  }

  /** Checks {@code SET NEW.a = …} or {@code SET OLD.a = …}. */
  void checkAssignment(String row, Span at) {
    if (row.equalsIgnoreCase("OLD")) {
      check.report(
          ProgramRules.TRIGGER_ROW,
          1362,
          at,
          "sets the OLD row, which is read-only",
          "set NEW in a BEFORE trigger");
    } else if (trigger.moment().startsWith("AFTER") && exists("NEW")) {
      check.report(
          ProgramRules.TRIGGER_ROW,
          1362,
          at,
          "sets the NEW row after it has been written",
          "make it a BEFORE trigger");
    }
  }

  private boolean exists(String row) {
    return !trigger.moment().endsWith(row.equals("NEW") ? "DELETE" : "INSERT");
  }

  /** Checks that each row that is named exists, and has the column. */
  void checkReferences() {
    // For each bracket that is open, whether a comma there is followed by a table.
    Deque<Boolean> listsTables = new ArrayDeque<>(List.of(false));
    boolean expectsObject = false;
    for (Tokens in = check.body().at(0); !in.atEnd(); in.next()) {
      if (!expectsObject && atColumnOfRow(in)) {
        reference(in);
      }
      String key = in.peek(-1).is(".") ? "" : in.peek().key();
      follow(key, in.peek(-1).is("KEY"), listsTables);
      if (!key.equals("(")) {
        expectsObject = key.equals(",") ? listsTables.element() : BEFORE_OBJECT.contains(key);
      }
    }
  }

  private static void follow(String key, boolean isAfterKey, Deque<Boolean> listsTables) {
    if (key.equals("(")) {
      listsTables.push(false);
    } else if (key.equals(")") && listsTables.size() > 1) {
      listsTables.pop();
    } else if (STARTS_TABLES.contains(key) || ENDS_TABLES.contains(key)) {
      listsTables.pop();
      listsTables.push(STARTS_TABLES.contains(key) && !isAfterKey);
    }
  }

  private boolean atColumnOfRow(Tokens in) {
    Token row = in.peek();
    if (!in.peek(1).is(".") || !row.isWordOrName() || !fold(row.value()).matches("new|old")) {
      return false;
    }
    boolean isInLongerName = in.peek(-1).is(".") || in.peek(-1).is("@") || in.peek(3).is(".");
    boolean isColumn = in.peek(2).isWordOrName() && !in.peek(3).is("(");
    return isColumn && !isInLongerName && !isRowVariable(row.value());
  }

  /** MariaDB lets a ROW variable be called {@code new}. */
  private boolean isRowVariable(String name) {
    return check.isOn(MARIADB)
        && check.body().nodes().stream()
            .anyMatch(node -> node.declared().has(Declaration.Kind.VARIABLE, name));
  }

  private void reference(Tokens in) {
    String row = in.peek().value().toUpperCase(Locale.ROOT);
    String column = in.peek(2).value();
    Span at = new Span(in.lexed().batch(), in.peek().start(), in.peek(2).end());
    if (!exists(row)) {
      String event = trigger.moment().substring(trigger.moment().indexOf(' ') + 1);
      check.report(
          ProgramRules.TRIGGER_ROW,
          1363,
          at,
          "uses " + row + ", but there is no such row on " + event,
          "did you mean " + (row.equals("NEW") ? "OLD" : "NEW") + "?");
      return;
    }
    table()
        .filter(table -> table.column(column).isEmpty() && !isHidden(table, column))
        .ifPresent(
            table ->
                check.report(
                    ProgramRules.TRIGGER_ROW,
                    1054,
                    at,
                    "names column "
                        + quote(column)
                        + ", which table "
                        + quote(table.name())
                        + " does not have",
                    ProgramCheck.nearest(
                        column,
                        table.columnNames(),
                        "add the column, or take it out of the trigger")));
  }

  /** A system-versioned table that declares no ROW START and ROW END has hidden ones. */
  private static boolean isHidden(Table table, String column) {
    return table.versioned() && fold(column).matches("row_start|row_end");
  }
}
