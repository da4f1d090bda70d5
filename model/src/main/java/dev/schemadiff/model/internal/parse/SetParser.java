package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.syntax.Statement.RunQuery;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.syntax.Statement.WithVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads SET and SELECT … INTO. Values stay text until they are needed. */
public final class SetParser {
  private SetParser() {}

  static Statement set(Tokens in, Hints hints) {
    if (in.atAny("PASSWORD", "ROLE", "TRANSACTION", "RESOURCE")
        || in.at("DEFAULT", "ROLE")
        || in.peek(1).is("TRANSACTION")) {
      return StatementParser.passOver(in);
    }
    boolean forStatement = in.accept("STATEMENT");
    List<Assignment> assignments =
        in.commaList(SetParser::assignment).stream().flatMap(List::stream).toList();
    if (!forStatement) {
      return new SetVariables(assignments);
    }
    in.expect("FOR");
    in.descend();
    Statement statement = StatementParser.statement(in, hints);
    in.ascend();
    return new WithVariables(assignments, statement);
  }

  private static List<Assignment> assignment(Tokens in) {
    boolean names = in.accept("NAMES");
    if (names || in.accept("CHARSET") || in.accept("CHARACTER", "SET")) {
      int start = in.position();
      in.nameOrString();
      SqlText charset = in.textSince(start);
      if (in.accept("COLLATE")) {
        in.nameOrString();
      }
      return (names
              ? Stream.of("character_set_client", "character_set_connection")
              : Stream.of("character_set_client"))
          .map(name -> new Assignment(new Variable(true, name), charset))
          .toList();
    }
    Variable variable;
    if (in.atAny("@", "@@")) {
      variable = ExpressionParser.variable(in);
    } else {
      String scope = in.acceptAny("GLOBAL", "PERSIST", "PERSIST_ONLY") ? "global." : "";
      in.acceptAny("SESSION", "LOCAL");
      StringBuilder name = new StringBuilder(scope + in.nameOrString());
      while (in.accept(".")) {
        name.append('.').append(in.nameOrString());
      }
      variable = new Variable(true, fold(name.toString()));
    }
    in.oneOf("=", ":=");
    return List.of(new Assignment(variable, value(in)));
  }

  /** The text up to the next comma or the end of the list. */
  public static SqlText value(Tokens in) {
    int start = in.position();
    while (!atEndOfValue(in)) {
      in.skipBalanced();
    }
    if (in.position() == start) {
      throw in.expected("a value");
    }
    return in.textSince(start);
  }

  private static boolean atEndOfValue(Tokens in) {
    // FOR ends the values of SET STATEMENT, unless it is part of NEXT VALUE FOR.
    return in.at("FOR")
        ? !in.peek(-1).is("VALUE")
        : in.atStatementEnd() || in.atAny(",", ")", "USING");
  }

  /**
   * A variable that a statement stores into. A routine's local variable is held as a system
   * variable.
   */
  public static Variable target(Tokens in) {
    return in.at("@") ? ExpressionParser.variable(in) : new Variable(true, fold(in.nameOrString()));
  }

  /** A query matters only for the variables that it sets, and the handlers that it sets off. */
  static Statement query(Tokens in) {
    int start = in.position();
    List<Variable> targets = List.of();
    String beforeInto = "";
    while (!in.atStatementEnd()) {
      if (in.at("INTO") && !in.peek(1).is("OUTFILE") && !in.peek(1).is("DUMPFILE")) {
        beforeInto = in.textSince(start).text() + " ";
        in.next();
        targets = in.commaList(SetParser::target);
        start = in.position();
      } else {
        in.next();
      }
    }
    return new RunQuery(
        new SqlText(beforeInto + in.textSince(start).text(), in.dialect()), targets);
  }

  /** A statement on rows is passed over, but the variables that it sets become unknown. */
  static Statement changingRows(Tokens in) {
    List<Assignment> assignments = new ArrayList<>();
    while (!in.atStatementEnd()) {
      if (in.at("@") && in.peek(2).is(":=")) {
        assignments.add(new Assignment(ExpressionParser.variable(in), null));
      } else {
        in.next();
      }
    }
    return assignments.isEmpty() ? StatementParser.passOver(in) : new SetVariables(assignments);
  }
}
