package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.mistake.Declaration;
import dev.schemadiff.internal.lint.mistake.Declared;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.ProgramBody;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.flavor.SystemVariables;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Checks the places where a name can only be a variable: the targets of SET and INTO, and LIMIT.
 * Anywhere else an unknown name may be a column, which the server looks up only when it runs.
 */
final class VariableUses {
  /** The words that start a SET which is no list of assignments, unless {@code =} follows. */
  private static final String[] OTHER_FORMS = {
    "PASSWORD", "ROLE", "DEFAULT", "RESOURCE", "TRANSACTION", "STATEMENT", "AUTHORIZATION", "PATH"
  };

  private final ProgramCheck check;
  private final Set<String> variables;

  VariableUses(ProgramCheck check, Declared declared) {
    this.check = check;
    this.variables = declared.names(Declaration.Kind.VARIABLE);
  }

  /** Reads a local variable, or a field of one of MariaDB's ROW variables. */
  String local(Tokens in) {
    Located<String> name = in.located(Tokens::nameOrString);
    check.requireDeclared(Declaration.Kind.VARIABLE, name.at(), name.value(), variables);
    if (in.accept(".")) {
      in.nameOrString();
    }
    return name.value();
  }

  /** Reads a local variable or a user variable. */
  String target(Tokens in) {
    return in.at("@") ? ExpressionParser.variable(in).name() : local(in);
  }

  void into(StatementOutline statement) {
    if (!statement.isQuery() || statement.into() == 0) {
      return;
    }
    Tokens in = check.body().at(statement.into());
    boolean isFile = in.at("OUTFILE") || in.peek(1).kind() == TokenKind.STRING;
    if (!isFile || in.at("@")) {
      check.parse(
          ProgramRules.MALFORMED_STATEMENT,
          in,
          "INTO variable, …",
          list -> list.commaList(this::target));
    }
  }

  static void checkLimits(ProgramCheck check) {
    if (!check.body().hasWord("LIMIT")) {
      return;
    }
    for (ProgramBody.Piece piece : check.body().pieces()) {
      for (Tokens in = piece.tokens(); !in.atEnd(); ) {
        if (!in.acceptAny(".", "@") && in.accept("LIMIT")) {
          limit(check, in, piece.variables());
        } else if (!in.atEnd()) {
          in.next();
        }
      }
    }
  }

  private static void limit(ProgramCheck check, Tokens in, Set<String> variables) {
    do {
      if (in.atEnd() || in.at("ROWS")) {
        return;
      }
      Token count = in.next();
      if (count.isName()) {
        check.requireDeclared(Declaration.Kind.VARIABLE, in.span(count), count.value(), variables);
      }
    } while (in.acceptAny(",", "OFFSET"));
  }

  void set(Tokens tokens) {
    tokens.next();
    check.parse(
        ProgramRules.MALFORMED_STATEMENT, tokens, "SET variable = value, …", this::assignments);
  }

  private void assignments(Tokens in) {
    do {
      boolean hasScope =
          !assigns(in) && in.acceptAny("GLOBAL", "SESSION", "LOCAL", "PERSIST", "PERSIST_ONLY");
      if (in.at("PASSWORD") || (in.atAny(OTHER_FORMS) && !assigns(in))) {
        return;
      }
      if (assigns(in) || !in.atAny("NAMES", "CHARSET", "CHARACTER", "CHAR")) {
        assigned(in, hasScope);
      }
      while (!in.atStatementEnd() && !in.at(",")) {
        in.skipBalanced();
      }
    } while (in.accept(","));
  }

  /** Whether the word ahead is the start of what is assigned to. */
  private static boolean assigns(Tokens in) {
    return in.peek(1).is("=") || in.peek(1).is(":=") || in.peek(1).is(".");
  }

  private void assigned(Tokens in, boolean hasScope) {
    if (in.accept("@")) {
      // A user variable's name may have dots and digits anywhere, so it may be several tokens.
      // MySQL even takes an empty name.
      if (!in.atAny("=", ":=") || !check.isOn(MYSQL)) {
        in.next();
      }
      while (isPartOfName(in)) {
        in.next();
      }
      in.oneOf("=", ":=");
      return;
    }
    int start = in.position();
    boolean isSystem = in.accept("@@") || hasScope;
    if (isSystem
        && in.peek(1).is(".")
        && in.acceptAny("GLOBAL", "SESSION", "LOCAL", "PERSIST", "PERSIST_ONLY")) {
      in.next();
    }
    List<String> parts = new ArrayList<>();
    do {
      parts.add(in.nameOrString());
    } while (in.accept("."));
    Span at = in.since(start);
    in.oneOf("=", ":=");
    if (isSystem || !variables.contains(fold(parts.get(0)))) {
      notLocal(parts, at);
    }
  }

  private static boolean isPartOfName(Tokens in) {
    boolean continues = in.at(".") || in.at(TokenKind.WORD) || in.at(TokenKind.NUMBER);
    return continues && in.peek().start() == in.peek(-1).end();
  }

  private void notLocal(List<String> parts, Span at) {
    String first = parts.get(0);
    boolean isRow = parts.size() == 2 && fold(first).matches("new|old");
    if (isRow && check.program() instanceof Trigger trigger) {
      new TriggerRows(check, trigger).checkAssignment(first, at);
    } else if (!SystemVariables.mayExist(
        check.definition().flavor(), parts.get(parts.size() - 1))) {
      // The variables of MySQL's components have a dot, as in validate_password.length.
      boolean mayBeComponent = parts.size() > 1 && !isRow && !isTable(first);
      Finding unknown = unknown(parts, at);
      check.mistakes().accept(mayBeComponent ? unknown.unsure() : unknown);
    } else if (first.equalsIgnoreCase("autocommit")) {
      autocommit(at);
    }
  }

  private boolean isTable(String name) {
    Definition<Program> definition = check.definition();
    return definition
        .schema()
        .table(new ObjectName(definition.name().database(), name))
        .isPresent();
  }

  private Finding unknown(List<String> parts, Span at) {
    String name = String.join(".", parts);
    String last = parts.get(parts.size() - 1);
    boolean isColumn =
        check.program() instanceof Trigger trigger
            && new TriggerRows(check, trigger)
                .table()
                .flatMap(table -> table.column(last))
                .isPresent();
    return check.mistake(
        ProgramRules.UNDECLARED_NAME,
        parts.size() > 1 && check.isOn(MARIADB) ? 4081 : 1193,
        at,
        "sets " + quote(name) + ", which is neither declared nor a system variable",
        isColumn
            ? "write NEW." + quote(last) + " for the column"
            : ProgramCheck.nearest(
                name, variables, "DECLARE it, or put @ before it for a user variable"));
  }

  private void autocommit(Span at) {
    ObjectKind kind = check.program().kind();
    if (kind == ObjectKind.FUNCTION || kind == ObjectKind.TRIGGER) {
      check.report(
          ProgramRules.DISALLOWED_STATEMENT,
          1445,
          at,
          "sets autocommit, which a " + kind.noun() + " may not",
          "leave that to the client");
    }
  }
}
