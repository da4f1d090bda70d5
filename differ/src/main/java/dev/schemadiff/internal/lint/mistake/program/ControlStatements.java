package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.lint.mistake.Declaration;
import dev.schemadiff.internal.lint.mistake.Declared;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Located;
import java.util.Set;

/**
 * Checks LEAVE and ITERATE, the statements on cursors and prepared statements, and GET DIAGNOSTICS.
 */
final class ControlStatements {
  private final ProgramCheck check;
  private final Declared declared;

  ControlStatements(ProgramCheck check, Declared declared) {
    this.check = check;
    this.declared = declared;
  }

  void jump(Tokens tokens) {
    String verb = tokens.next().key();
    check.parse(
        ProgramRules.MALFORMED_STATEMENT,
        tokens,
        verb + " label;",
        in -> {
          requireLabel(verb, in.located(Tokens::name));
          ProgramCheck.expectEnd(in);
        });
  }

  private void requireLabel(String verb, Located<String> label) {
    Set<String> labels = declared.names(Declaration.Kind.LOOP_LABEL);
    boolean leaves = verb.equals("LEAVE");
    if (leaves) {
      labels.addAll(declared.names(Declaration.Kind.BLOCK_LABEL));
    }
    if (!labels.contains(fold(label.value()))) {
      String target = leaves ? "block or loop" : "loop";
      check.report(
          ProgramRules.UNDECLARED_NAME,
          1308,
          label.at(),
          "has " + verb + " " + quote(label.value()) + " in no " + target + " of that label",
          ProgramCheck.nearest(
              label.value(),
              labels,
              "put the label before the "
                  + target
                  + "; a handler cannot use one that is outside it"));
    }
  }

  void cursor(Tokens tokens) {
    String verb = tokens.next().key();
    boolean fetches = verb.equals("FETCH");
    // This is how MariaDB's aggregate functions read their rows.
    if (fetches && tokens.at("GROUP", "NEXT", "ROW")) {
      return;
    }
    check.parse(
        ProgramRules.MALFORMED_STATEMENT,
        tokens,
        fetches
            ? "FETCH cursor INTO variable, …; with variables that are declared"
            : verb + " cursor;",
        in -> {
          if (fetches && !in.accept("NEXT", "FROM")) {
            in.accept("FROM");
          }
          Located<String> name = in.located(Tokens::name);
          Declaration.Kind kind = Declaration.Kind.CURSOR;
          check.requireDeclared(kind, name.at(), name.value(), declared.names(kind));
          if (fetches) {
            in.expect("INTO");
            in.commaList(new VariableUses(check, declared)::local);
          } else if (verb.equals("OPEN") && in.at("(")) {
            check.require(MARIADB, in, "a cursor with arguments");
            in.skipBalanced();
          }
          ProgramCheck.expectEnd(in);
        });
  }

  /** MariaDB takes any expression here, and MySQL only a string or user variables. */
  void prepared(Tokens tokens) {
    if (!tokens.atAny("PREPARE", "EXECUTE") || !check.isOn(MYSQL)) {
      return;
    }
    check.parse(
        ProgramRules.MALFORMED_STATEMENT,
        tokens,
        "SET @sql = …; PREPARE name FROM @sql; EXECUTE name [USING @variable, …];",
        in -> {
          boolean prepares = in.next().is("PREPARE");
          in.name();
          if (prepares) {
            in.expect("FROM");
          } else if (!in.accept("USING")) {
            ProgramCheck.expectEnd(in);
            return;
          }
          if (!in.at("@") && !(prepares && in.at(TokenKind.STRING))) {
            throw in.expected("a user variable");
          }
        });
  }

  void diagnostics(Tokens tokens) {
    check.parse(
        ProgramRules.MALFORMED_STATEMENT,
        tokens,
        "GET DIAGNOSTICS [CONDITION number] variable = item, …;",
        in -> {
          in.next();
          in.acceptAny("CURRENT", "STACKED");
          in.expect("DIAGNOSTICS");
          if (in.accept("CONDITION")) {
            ExpressionParser.term(in);
          }
          do {
            new VariableUses(check, declared).target(in);
            in.expect("=");
            in.nameOrString();
          } while (in.accept(","));
          ProgramCheck.expectEnd(in);
        });
  }
}
