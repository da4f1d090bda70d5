package dev.schemadiff.internal.lint.mistake.program;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Rule;

/** The rules on routines, triggers and events. */
final class ProgramRules {
  static final Rule TRIGGER_ROW =
      rule(
          "trigger-row",
          "A trigger uses `NEW` or `OLD` in a way that the server refuses. An `INSERT` has no `OLD`"
              + " row and a `DELETE` no `NEW` row, only a `BEFORE` trigger can set `NEW`, and each"
              + " column must exist.",
          "CREATE TABLE t (id INT PRIMARY KEY, a INT);\n"
              + "CREATE TRIGGER g AFTER INSERT ON t FOR EACH ROW SET NEW.a = 1;");

  static final Rule MALFORMED_DECLARATION =
      rule(
          "malformed-declaration",
          "A parameter, variable, cursor, condition or handler is not written as the server"
              + " requires. Most often its type is missing, misspelled or from another database.",
          "CREATE PROCEDURE p(name VARCHAR) SELECT name;");

  static final Rule MISPLACED_DECLARATION =
      rule(
          "misplaced-declaration",
          "A declaration is out of order, or a name is declared twice. A block starts with its"
              + " variables and conditions. Then come its cursors, its handlers and last its"
              + " statements.",
          "DELIMITER //\nCREATE PROCEDURE p() BEGIN SET @a = 1; DECLARE n INT; END//");

  static final Rule UNDECLARED_NAME =
      rule(
          "undeclared-name",
          "A stored program uses a variable, label, cursor or condition that is not declared"
              + " there.",
          "CREATE PROCEDURE p(OUT total INT) SET totl = 1;");

  static final Rule MISPLACED_RETURN =
      rule(
          "misplaced-return",
          "A function has no `RETURN`, or a procedure, trigger or event has one.",
          "CREATE PROCEDURE p() RETURN 1;");

  static final Rule MALFORMED_STATEMENT =
      rule(
          "malformed-statement",
          "A statement in a stored program starts with an unknown word, or one that only programs"
              + " have is not written as the server requires.",
          "CREATE PROCEDURE p() PRINT 'hello';");

  static final Rule DISALLOWED_STATEMENT =
      rule(
          "disallowed-statement",
          "A stored program has a statement that its kind may not have. A function or trigger"
              + " cannot return a result set, commit or run dynamic SQL, and no program can lock"
              + " tables or load a file.",
          "CREATE TABLE t (id INT PRIMARY KEY);\n"
              + "CREATE TRIGGER g AFTER INSERT ON t FOR EACH ROW SELECT NEW.id;");

  static final Rule EVENT_SCHEDULE =
      rule(
          "event-schedule",
          "An event has an interval or a time that the server refuses.",
          "CREATE EVENT e ON SCHEDULE EVERY 0 DAY DO SET @a = 1;");

  private ProgramRules() {}

  private static Rule rule(String name, String reason, String example) {
    return new Rule(name, Level.ERROR, Rule.Group.MISTAKES, reason, Example.of(example));
  }
}
