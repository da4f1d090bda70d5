package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.parse.DeclaredTypes;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.column.TypeRules;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Checks a routine's parameters, and the declarations of variables, cursors and conditions. */
final class DeclaredTypeCheck {
  private static final Releases FUNCTION_PARAMETER_MODES = MARIADB.from("10.8");
  private static final Releases PARAMETER_DEFAULTS = MARIADB.from("11.8");

  private final ProgramCheck check;

  DeclaredTypeCheck(ProgramCheck check) {
    this.check = check;
  }

  void parameters(Routine routine) {
    boolean isFunction = routine.kind() == ObjectKind.FUNCTION;
    Set<String> names = new HashSet<>();
    check.parse(
        ProgramRules.MALFORMED_DECLARATION,
        routine.parameters().tokens(),
        "each parameter as "
            + (isFunction ? "" : "[IN | OUT | INOUT] ")
            + "name type, such as n VARCHAR(40)",
        list -> list.bracketedListOrNone(in -> parameter(in, isFunction, names)));
  }

  private String parameter(Tokens in, boolean isOfFunction, Set<String> earlier) {
    if (isOfFunction && in.atAny("IN", "OUT", "INOUT")) {
      check.require(FUNCTION_PARAMETER_MODES, in, "IN or OUT on a function's parameter");
    }
    in.acceptAny("IN", "OUT", "INOUT");
    Located<String> name = in.located(Tokens::name);
    if (!earlier.add(fold(name.value()))) {
      check.report(
          ProgramRules.MISPLACED_DECLARATION,
          1330,
          name.at(),
          "has two parameters named " + quote(name.value()),
          "rename one of them");
    }
    type(in);
    if (in.at("DEFAULT")) {
      check.require(PARAMETER_DEFAULTS, in, "a parameter's DEFAULT");
      while (!in.atEnd() && !in.atAny(",", ")")) {
        in.skipBalanced();
      }
    }
    return name.value();
  }

  void declaration(Tokens tokens) {
    tokens.next();
    Token second = tokens.peek(1);
    if (second.is("CURSOR") || tokens.at("CURSOR")) {
      check.parse(
          ProgramRules.MALFORMED_DECLARATION,
          tokens,
          "DECLARE name CURSOR FOR SELECT …;",
          this::cursor);
    } else if (second.is("CONDITION")) {
      check.parse(
          ProgramRules.MALFORMED_DECLARATION,
          tokens,
          "DECLARE name CONDITION FOR {number | SQLSTATE 'state'};",
          this::condition);
    } else {
      String form =
          tokens.at("HANDLER")
              ? "DECLARE {CONTINUE | EXIT} HANDLER FOR …"
              : "DECLARE name type [DEFAULT value];";
      check.parse(ProgramRules.MALFORMED_DECLARATION, tokens, form, this::variables);
    }
  }

  private void cursor(Tokens in) {
    in.name();
    in.expect("CURSOR");
    if (in.at("(")) {
      check.require(MARIADB, in, "a cursor with parameters");
      in.skipBalanced();
    }
    in.expect("FOR");
    if (!in.atAny("SELECT", "WITH", "TABLE", "VALUES", "(")) {
      throw in.expected("a query");
    }
    int into = StatementOutline.read(in).into();
    if (into > 0) {
      in.moveTo(into - 1);
      check.report(
          ProgramRules.MALFORMED_DECLARATION,
          1323,
          in.span(in.peek()),
          "has INTO in a cursor's query",
          "name the variables in FETCH");
    }
  }

  private void condition(Tokens in) {
    in.name();
    in.expect("CONDITION", "FOR");
    Conditions.value(check, in);
    ProgramCheck.expectEnd(in);
  }

  private void variables(Tokens in) {
    in.commaList(Tokens::name);
    type(in);
    if (!in.accept("DEFAULT")) {
      ProgramCheck.expectEnd(in);
    } else if (in.atStatementEnd()) {
      throw in.expected("a value");
    }
  }

  private void type(Tokens in) {
    if (in.at("TYPE", "OF") || in.at("ROW")) {
      check.require(MARIADB, in, "a ROW or TYPE OF");
      while (!in.atStatementEnd() && !in.atAny(",", ")", "DEFAULT")) {
        in.skipBalanced();
      }
    } else if (!(check.isOn(MYSQL) && in.accept("SERIAL"))) {
      Located<DeclaredTypes.Type> type = in.located(DeclaredTypes::read);
      // On other types than strings, the server ignores these or has errors of its own.
      if (in.accept("COLLATE") || in.accept("REF_SYSTEM_ID", "=")) {
        in.next();
      }
      limits(type);
    }
  }

  private void limits(Located<DeclaredTypes.Type> declared) {
    CharsetSpec charset = declared.value().charset();
    if (charset.collation() != null && charset.charset() == null && check.isOn(MYSQL)) {
      check.report(
          ProgramRules.MALFORMED_DECLARATION,
          1235,
          declared.at(),
          "has a COLLATE without CHARACTER SET, which MySQL takes only in a table",
          "name the character set too");
      return;
    }
    // The database's default may only be assumed, so it is first taken to have one byte a
    // character.
    Definition<Program> definition = check.definition();
    Collation usual =
        requireNonNull(definition.schema().databases().get(Schema.databaseOf(definition.name())))
            .collation();
    beyondLimits(declared, CharacterSet.LATIN1.defaultCollation(definition.flavor()))
        .or(() -> beyondLimits(declared, usual).map(Finding::unsure))
        .ifPresent(check.mistakes());
  }

  private Optional<Finding> beyondLimits(
      Located<DeclaredTypes.Type> declared, Collation inherited) {
    DataType type = declared.value().type();
    ServerSettings server = check.definition().server();
    Collation collation;
    try {
      collation =
          declared
              .value()
              .charset()
              .resolve(inherited, server.variables().charsets(), declared.at());
    } catch (Refusal refusal) {
      return refused(declared.at(), refusal.code(), refusal);
    }
    String mode = check.program().text().dialect().mode().toString();
    ServerVariables session = server.variables().with(ServerVariable.SQL_MODE, mode, Span.NONE);
    try {
      TypeRules.check(
          type,
          collation,
          declared.at(),
          new Environment(session, server.zone(), false, false, null));
      return Optional.empty();
    } catch (Refusal refusal) {
      return refused(declared.at(), errorForSize(type), refusal);
    }
  }

  private Optional<Finding> refused(Span type, int errorNumber, Refusal refusal) {
    return Optional.of(
        check.mistake(
            ProgramRules.MALFORMED_DECLARATION,
            errorNumber,
            type,
            "declares a type that is not valid: " + refusal.reason(),
            "a variable's type has the same limits as a column's"));
  }

  private static int errorForSize(DataType type) {
    return switch (type.kind().family()) {
      case CHARACTERS, BYTES -> 1074;
      case INTEGER, BIT -> 1439;
      case MEMBERS -> 1291;
      case DECIMAL -> type.scale() > type.length() ? 1427 : 1426;
      case TEMPORAL -> 1426;
      default -> 0;
    };
  }
}
