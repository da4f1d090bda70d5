package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.ObjectKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Which statements exist, and which of them a stored program may have. A function or trigger runs
 * within another statement, so it can neither end the transaction nor send rows to the client:
 *
 * <pre>CREATE TRIGGER g AFTER INSERT ON t FOR EACH ROW SELECT NEW.id  -- error 1415</pre>
 */
final class AllowedStatements {
  /** The first words of statements, but for those that {@link ProgramMistakes} sends elsewhere. */
  private static final List<String> FIRST_WORDS =
      List.of(
          ("( ALTER ANALYZE BACKUP BINLOG CACHE CALL CHANGE CHECK CHECKSUM CLONE COMMIT CREATE"
                  + " DEALLOCATE DELETE DESC DESCRIBE DO DROP EXECUTE EXPLAIN FLUSH GRANT HANDLER HELP"
                  + " IMPORT INSERT INSTALL KILL LOAD LOCK OPTIMIZE PREPARE PURGE RELEASE RENAME"
                  + " REPAIR REPLACE RESET RESTART REVOKE ROLLBACK SAVEPOINT SELECT SHOW SHUTDOWN"
                  + " START STOP TABLE TRUNCATE UNINSTALL UNLOCK UPDATE USE VALUES WITH XA")
              .split(" ", -1));

  private static final List<String> OTHER_FIRST_WORDS =
      List.of("DECLARE", "RETURN", "LEAVE", "ITERATE", "FETCH", "CLOSE", "SIGNAL", "ELSEIF", "SET");

  private AllowedStatements() {}

  /** Why the server refuses a statement. */
  private record Ban(int errorNumber, String what, String cure) {}

  static void check(ProgramCheck check, StatementOutline statement) {
    if (!FIRST_WORDS.contains(statement.word(0))) {
      unknown(check, statement);
      return;
    }
    ObjectKind kind = check.program().kind();
    boolean isInStatement = kind == ObjectKind.FUNCTION || kind == ObjectKind.TRIGGER;
    inAnyProgram(statement)
        .or(() -> isInStatement ? withinStatement(check, statement) : Optional.empty())
        .ifPresent(
            ban ->
                check.report(
                    ProgramRules.DISALLOWED_STATEMENT,
                    ban.errorNumber(),
                    statement.first(),
                    ban.what(),
                    ban.cure()));
  }

  private static void unknown(ProgramCheck check, StatementOutline statement) {
    String word = statement.word(0);
    boolean assigns = statement.words().contains("=") || statement.words().contains(":=");
    List<String> known = new ArrayList<>(FIRST_WORDS);
    known.addAll(OTHER_FIRST_WORDS);
    String cure =
        assigns && statement.word(1).matches("[.=]|:=")
            ? "an assignment starts with SET"
            : ProgramCheck.nearest(
                word, known, "write a statement of " + check.definition().flavor());
    check.report(
        ProgramRules.MALFORMED_STATEMENT,
        ProgramCheck.SYNTAX_ERROR,
        statement.first(),
        word.startsWith("<") || word.isEmpty()
            ? "has a syntax error: expected a statement"
            : "has a syntax error: no statement starts with " + quote(word),
        cure);
  }

  private static Optional<Ban> inAnyProgram(StatementOutline statement) {
    String verb = statement.word(0);
    String name =
        switch (verb) {
          case "CREATE", "ALTER", "DROP" -> verb + " " + statement.objectKind();
          case "LOCK", "UNLOCK", "LOAD", "CHECK" -> verb + " " + statement.word(1);
          default -> verb;
        };
    int errorNumber =
        switch (name) {
          case "USE", "HANDLER", "HELP", "ALTER VIEW", "CHECK TABLE", "LOAD DATA", "LOAD XML" ->
              1314;
          case "LOCK TABLE", "LOCK TABLES", "UNLOCK TABLE", "UNLOCK TABLES" -> 1314;
          case "CREATE PROCEDURE", "CREATE TRIGGER" -> 1303;
          case "CREATE FUNCTION" -> statement.words().contains("SONAME") ? 0 : 1303;
          case "DROP PROCEDURE", "DROP FUNCTION", "ALTER PROCEDURE", "ALTER FUNCTION" -> 1357;
          case "CREATE EVENT" -> 1576;
          default -> 0;
        };
    return errorNumber == 0
        ? Optional.empty()
        : ban(
            errorNumber,
            "runs " + name + ", which no stored program may",
            "run it from the client");
  }

  private static Optional<Ban> withinStatement(ProgramCheck check, StatementOutline statement) {
    String which = ", which a " + check.program().kind().noun() + " may not";
    String verb = statement.word(0);
    if (sendsRows(check, statement)) {
      return ban(1415, "returns a result set" + which, "SELECT … INTO a variable, or leave it out");
    }
    boolean dropsPrepared = verb.equals("DROP") && statement.word(1).equals("PREPARE");
    if (dropsPrepared || verb.matches("PREPARE|EXECUTE|DEALLOCATE")) {
      return ban(1336, "runs dynamic SQL" + which, "do that in a procedure that the client calls");
    }
    if (verb.matches("FLUSH|RESET")) {
      return ban(1336, "runs " + verb + which, "do that in a procedure that the client calls");
    }
    return endsTransaction(statement)
        ? ban(
            1422,
            "ends the transaction by " + verb + which,
            "leave that to the client; SIGNAL undoes the statement, and TEMPORARY tables are"
                + " allowed")
        : Optional.empty();
  }

  private static boolean sendsRows(ProgramCheck check, StatementOutline statement) {
    if (statement.word(0).matches("INSERT|REPLACE|DELETE")) {
      return check.isOn(MARIADB) && statement.words().contains("RETURNING");
    }
    boolean reports =
        statement.word(0).matches("SHOW|EXPLAIN|DESC|DESCRIBE|ANALYZE|OPTIMIZE|CHECKSUM|REPAIR");
    return (reports || statement.isQuery()) && statement.into() == 0;
  }

  private static boolean endsTransaction(StatementOutline statement) {
    return switch (statement.word(0)) {
      case "COMMIT", "TRUNCATE", "ALTER", "RENAME", "GRANT", "REVOKE" -> true;
      case "ROLLBACK" -> !statement.words().contains("TO");
      case "START" -> statement.word(1).equals("TRANSACTION");
      case "CREATE", "DROP" -> !statement.objectKind().equals("TEMPORARY");
      default -> false;
    };
  }

  private static Optional<Ban> ban(int errorNumber, String what, String cure) {
    return Optional.of(new Ban(errorNumber, what, cure));
  }
}
