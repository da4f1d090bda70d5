package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.lint.mistake.Declaration;
import dev.schemadiff.internal.lint.mistake.Declared;
import dev.schemadiff.internal.lint.mistake.ProgramBody;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.Flow;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;

/** Checks the conditions that DECLARE, a handler and SIGNAL name. */
final class Conditions {
  private static final String SQLSTATE = "SQLSTATE ";

  private static final String[] SIGNAL_ITEMS = {
    "MESSAGE_TEXT", "MYSQL_ERRNO", "CLASS_ORIGIN", "SUBCLASS_ORIGIN", "CONSTRAINT_CATALOG",
        "CONSTRAINT_SCHEMA",
    "CONSTRAINT_NAME", "CATALOG_NAME", "SCHEMA_NAME", "TABLE_NAME", "COLUMN_NAME", "CURSOR_NAME"
  };

  private final ProgramCheck check;
  private final Declared declared;

  Conditions(ProgramCheck check, Declared declared) {
    this.check = check;
    this.declared = declared;
  }

  /** Reads an error number or an SQL state, and gives it in one spelling. */
  static String value(ProgramCheck check, Tokens in) {
    if (!in.accept("SQLSTATE")) {
      Located<BigInteger> number = in.located(Tokens::wholeNumber);
      if (number.value().signum() == 0) {
        check.report(
            ProgramRules.MALFORMED_DECLARATION,
            1525,
            number.at(),
            "names error 0, which means success",
            "name an error");
      }
      return number.value().toString();
    }
    in.accept("VALUE");
    Located<String> state = in.located(Tokens::string);
    if (!state.value().matches("(?!00)[0-9A-Z]{5}")) {
      check.report(
          ProgramRules.MALFORMED_STATEMENT,
          1407,
          state.at(),
          "has an SQLSTATE that is not valid",
          "write five digits or capitals that do not start with 00, such as '45000'");
    }
    return SQLSTATE + state.value();
  }

  /** Checks the handlers of each block, of which no two may have the same condition. */
  static void checkHandlers(ProgramCheck check) {
    IdentityHashMap<Flow, Set<String>> handledBeside = new IdentityHashMap<>();
    for (ProgramBody.Node node : check.body().nodes()) {
      if (node.flow() instanceof Flow.Block block) {
        Set<String> handled = new HashSet<>();
        block.steps().forEach(step -> handledBeside.put(step, handled));
      } else if (node.flow() instanceof Flow.Handler handler) {
        Set<String> handled = handledBeside.getOrDefault(handler, new HashSet<>());
        check.parse(
            ProgramRules.MALFORMED_DECLARATION,
            check.body().at(handler.position() + 1),
            "DECLARE {CONTINUE | EXIT} HANDLER FOR {number | SQLSTATE 'state' | name | NOT FOUND |"
                + " SQLEXCEPTION}",
            in -> new Conditions(check, node.declared()).handler(in, handled));
      }
    }
  }

  private void handler(Tokens in, Set<String> handled) {
    in.oneOf("CONTINUE", "EXIT");
    in.expect("HANDLER", "FOR");
    do {
      Located<String> condition = in.located(this::handled);
      if (!handled.add(condition.value())) {
        check.report(
            ProgramRules.MISPLACED_DECLARATION,
            1413,
            condition.at(),
            "handles " + condition.value() + " twice in one block",
            "remove one of them, or put it in a block of its own");
      }
    } while (in.accept(","));
  }

  private String handled(Tokens in) {
    if (in.accept("NOT", "FOUND")) {
      return "NOT FOUND";
    }
    if (in.atAny("SQLEXCEPTION", "SQLWARNING")) {
      return in.next().key();
    }
    return in.peek().isName() ? named(in).orElse(quote(in.peek(-1).value())) : value(check, in);
  }

  /** Reads the name of a condition, and gives its value unless it is undeclared or malformed. */
  private Optional<String> named(Tokens in) {
    Located<String> name = in.located(Tokens::name);
    Declaration.Kind kind = Declaration.Kind.CONDITION;
    check.requireDeclared(kind, name.at(), name.value(), declared.names(kind));
    return declared
        .find(kind, name.value())
        .map(
            declaration -> {
              Tokens value = check.body().at(declaration.rest());
              value.accept("CONDITION", "FOR");
              String prefix = value.accept("SQLSTATE") ? SQLSTATE : "";
              value.accept("VALUE");
              return prefix + value.peek().value();
            });
  }

  void signal(Tokens tokens) {
    check.parse(
        ProgramRules.MALFORMED_STATEMENT,
        tokens,
        "SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = value; each value is a literal or a variable",
        in -> {
          boolean mayOmitCondition = in.next().is("RESIGNAL");
          if (!mayOmitCondition || !(in.atStatementEnd() || in.at("SET"))) {
            signalled(in);
          }
          if (in.accept("SET")) {
            Set<String> items = new HashSet<>();
            in.commaList(each -> item(each, items));
          }
          ProgramCheck.expectEnd(in);
        });
  }

  private void signalled(Tokens in) {
    if (in.at("SQLSTATE")) {
      value(check, in);
      return;
    }
    if (!in.peek().isName()) {
      throw in.expected("SQLSTATE or the name of a condition");
    }
    Span name = in.span(in.peek());
    if (named(in).filter(value -> value.matches("\\d+")).isPresent()) {
      check.report(
          ProgramRules.MALFORMED_STATEMENT,
          1646,
          name,
          "signals a condition that stands for an error number",
          "declare it for an SQLSTATE, and give the number as MYSQL_ERRNO");
    }
  }

  private String item(Tokens in, Set<String> earlier) {
    Span at = in.span(in.peek());
    String item =
        check.isOn(MARIADB) && in.at("ROW_NUMBER") ? in.next().key() : in.oneOf(SIGNAL_ITEMS);
    if (!earlier.add(item)) {
      check.report(
          ProgramRules.MALFORMED_STATEMENT,
          1641,
          at,
          "sets " + item + " twice",
          "remove one of them");
    }
    in.expect("=");
    boolean endsItem =
        in.peek(1).is(",") || in.peek(1).is(";") || in.peek(1).kind() == TokenKind.END;
    boolean isName = in.peek().isName() && endsItem;
    if (in.peek().isName() && in.peek(1).is("(")) {
      check.report(
          ProgramRules.MALFORMED_STATEMENT,
          check.isOn(MARIADB) ? 1327 : ProgramCheck.SYNTAX_ERROR,
          in.span(in.next()),
          "calls a function in a SIGNAL, which takes only literals and variables",
          "SET a variable to the value first");
      in.skipBalanced();
    } else if (isName && check.isOn(MARIADB)) {
      new VariableUses(check, declared).local(in);
    } else if (in.at("(")) {
      throw in.expected("a literal or a variable");
    } else {
      ExpressionParser.term(in);
    }
    return item;
  }
}
