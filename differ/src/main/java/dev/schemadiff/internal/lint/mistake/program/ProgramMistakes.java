package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Declared;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.internal.lint.mistake.ProgramBody;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Flow;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the mistakes in the frame of a routine, trigger or event. They cost the most, as a plan
 * drops the old program before it creates the new one.
 */
public final class ProgramMistakes implements MistakeFinder<Program> {
  @Override
  public List<Rule> rules() {
    return List.of(
        ProgramRules.TRIGGER_ROW,
        ProgramRules.MALFORMED_DECLARATION,
        ProgramRules.MISPLACED_DECLARATION,
        ProgramRules.UNDECLARED_NAME,
        ProgramRules.MISPLACED_RETURN,
        ProgramRules.MALFORMED_STATEMENT,
        ProgramRules.DISALLOWED_STATEMENT);
  }

  @Override
  public Class<Program> type() {
    return Program.class;
  }

  @Override
  public void find(Definition<Program> definition, Consumer<Finding> mistakes) {
    ProgramBody.of(definition.object())
        .ifPresent(body -> check(new ProgramCheck(definition, body, mistakes)));
  }

  private static void check(ProgramCheck check) {
    if (check.program() instanceof Routine routine) {
      new DeclaredTypeCheck(check).parameters(routine);
    }
    CompoundStatements compound = new CompoundStatements(check);
    compound.requireStatement(check.body().nodes().get(0).flow());
    boolean returns = false;
    for (ProgramBody.Node node : check.body().nodes()) {
      if (node.flow() instanceof Flow.Simple simple) {
        Tokens in = check.body().at(simple.position());
        returns |= in.at("RETURN");
        simple(check, in, node.declared());
      } else {
        compound.check(node);
      }
    }
    if (!returns && check.program().kind() == ObjectKind.FUNCTION) {
      lacksReturn(check);
    }
    if (check.program() instanceof Trigger trigger) {
      new TriggerRows(check, trigger).checkReferences();
    }
    VariableUses.checkLimits(check);
    Conditions.checkHandlers(check);
  }

  private static void simple(ProgramCheck check, Tokens in, Declared declared) {
    switch (in.peek().key()) {
      case "DECLARE" -> new DeclaredTypeCheck(check).declaration(in);
      case "RETURN" -> returning(check, in);
      case "LEAVE", "ITERATE" -> new ControlStatements(check, declared).jump(in);
      case "OPEN", "FETCH", "CLOSE" -> new ControlStatements(check, declared).cursor(in);
      case "GET" -> new ControlStatements(check, declared).diagnostics(in);
      case "SIGNAL", "RESIGNAL" -> new Conditions(check, declared).signal(in);
      case "SET" -> new VariableUses(check, declared).set(in);
      default -> {
        int start = in.position();
        StatementOutline outline = StatementOutline.read(in);
        AllowedStatements.check(check, outline);
        new VariableUses(check, declared).into(outline);
        new ControlStatements(check, declared).prepared(check.body().at(start));
      }
    }
  }

  private static void returning(ProgramCheck check, Tokens in) {
    Span word = in.span(in.next());
    int errorNumber = in.atStatementEnd() ? ProgramCheck.SYNTAX_ERROR : 1313;
    if (check.program().kind() != ObjectKind.FUNCTION) {
      check.report(
          ProgramRules.MISPLACED_RETURN,
          errorNumber,
          word,
          "has a RETURN, which only a function may have",
          "to stop early, give the outermost BEGIN a label and LEAVE that");
    } else if (in.atStatementEnd()) {
      check.report(
          ProgramRules.MISPLACED_RETURN,
          errorNumber,
          word,
          "has a RETURN without a value",
          "write RETURN NULL if there is none");
    }
  }

  /** In MariaDB's grammar, the body of a function is a RETURN or a compound statement. */
  private static void lacksReturn(ProgramCheck check) {
    boolean isSimple = check.body().nodes().get(0).flow() instanceof Flow.Simple;
    Tokens in = check.body().at(0);
    check.report(
        ProgramRules.MISPLACED_RETURN,
        isSimple && check.isOn(MARIADB) ? ProgramCheck.SYNTAX_ERROR : 1320,
        in.span(in.peek()),
        "has no RETURN",
        "add one, or make it a procedure");
  }
}
