package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.lint.mistake.Declaration;
import dev.schemadiff.internal.lint.mistake.Declared;
import dev.schemadiff.internal.lint.mistake.ProgramBody;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.Flow;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks blocks, branches, loops and handlers: their labels, and the order of what they hold. */
final class CompoundStatements {
  private final ProgramCheck check;

  /** What a block holds, in the order in which it must. */
  private enum Section {
    VARIABLES("a variable or condition"),
    CURSORS("a cursor"),
    HANDLERS("a handler"),
    STATEMENTS("a statement");

    private final String item;

    Section(String item) {
      this.item = item;
    }
  }

  CompoundStatements(ProgramCheck check) {
    this.check = check;
  }

  void check(ProgramBody.Node node) {
    Flow flow = node.flow();
    if (flow instanceof Flow.Block block) {
      label(block.label(), node.declared());
      order(block);
      repeatedNames(block);
    } else if (flow instanceof Flow.Choice choice) {
      choice.branches().forEach(branch -> inner(branch.then(), branch.condition()));
    } else if (flow instanceof Flow.Loop loop) {
      label(loop.label(), node.declared());
      inner(loop.body(), loop.control());
      if (loop.kind() == Flow.LoopKind.FOR && !check.isOn(MARIADB)) {
        malformed(loop.control(), "only MariaDB has a FOR loop", "write a WHILE loop");
      }
    } else if (flow instanceof Flow.Handler handler) {
      requireStatement(handler.action());
    }
  }

  /** Reports a declaration that stands where only a statement can, as outside any block. */
  void requireStatement(Flow flow) {
    if (section(flow) != Section.STATEMENTS) {
      check.report(
          ProgramRules.MISPLACED_DECLARATION,
          ProgramCheck.SYNTAX_ERROR,
          firstWord(flow),
          "has a DECLARE that is not at the start of a block",
          "move it to just after a BEGIN");
    }
  }

  private void inner(Flow.Block statements, @Nullable Located<SqlText> condition) {
    statements.steps().forEach(this::requireStatement);
    if (statements.steps().isEmpty()) {
      malformed(
          condition, "a branch or loop has no statement", "put BEGIN END; there to do nothing");
    }
  }

  private void malformed(@Nullable Located<SqlText> near, String what, String cure) {
    check.report(
        ProgramRules.MALFORMED_STATEMENT,
        ProgramCheck.SYNTAX_ERROR,
        near == null ? Span.NONE : near.at(),
        "has a syntax error: " + what,
        cure);
  }

  private void label(Flow.@Nullable Label label, Declared outside) {
    if (label == null) {
      return;
    }
    String name = label.name().value();
    if (outside.has(Declaration.Kind.BLOCK_LABEL, name)
        || outside.has(Declaration.Kind.LOOP_LABEL, name)) {
      check.report(
          ProgramRules.MISPLACED_DECLARATION,
          1309,
          label.name().at(),
          "has label " + quote(name) + " within a statement of the same label",
          "rename one of them");
    }
    Located<String> atEnd = label.atEnd();
    if (atEnd != null && !atEnd.value().equals(name)) {
      check.report(
          ProgramRules.UNDECLARED_NAME,
          1310,
          atEnd.at(),
          "ends the statement labelled " + quote(name) + " with label " + quote(atEnd.value()),
          "write the same label at both ends");
    }
  }

  private void order(Flow.Block block) {
    Section reached = Section.VARIABLES;
    for (Flow step : block.steps()) {
      Section section = section(step);
      if (section.compareTo(reached) >= 0) {
        reached = section;
        continue;
      }
      int inDeclarations = section == Section.VARIABLES ? 1337 : 1338;
      check.report(
          ProgramRules.MISPLACED_DECLARATION,
          reached == Section.STATEMENTS ? ProgramCheck.SYNTAX_ERROR : inDeclarations,
          firstWord(step),
          "declares " + section.item + " after " + reached.item,
          "a block has its variables and conditions first, then cursors, handlers and statements");
    }
  }

  private Section section(Flow step) {
    if (step instanceof Flow.Handler) {
      return Section.HANDLERS;
    }
    List<Declaration> names = declarations(step);
    if (names.isEmpty()) {
      return Section.STATEMENTS;
    }
    return names.get(0).kind() == Declaration.Kind.CURSOR ? Section.CURSORS : Section.VARIABLES;
  }

  private List<Declaration> declarations(Flow step) {
    Tokens in = step instanceof Flow.Simple simple ? check.body().at(simple.position()) : null;
    return in != null && in.at("DECLARE") ? Declaration.readAll(in) : List.of();
  }

  private Span firstWord(Flow declaration) {
    Tokens in =
        check
            .body()
            .at(
                declaration instanceof Flow.Handler handler
                    ? handler.position()
                    : ((Flow.Simple) declaration).position());
    return in.span(in.peek());
  }

  private void repeatedNames(Flow.Block block) {
    Set<List<Object>> seen = new HashSet<>();
    for (Flow step : block.steps()) {
      for (Declaration each : declarations(step)) {
        if (!seen.add(List.of(each.kind(), each.name().value()))) {
          repeated(each);
        }
      }
    }
  }

  private void repeated(Declaration declaration) {
    int errorNumber =
        switch (declaration.kind()) {
          case CONDITION -> 1332;
          case CURSOR -> 1333;
          default -> 1331;
        };
    String name = Names.word(declaration.kind()) + " " + quote(declaration.name().value());
    check.report(
        ProgramRules.MISPLACED_DECLARATION,
        errorNumber,
        declaration.name().at(),
        "declares " + name + " twice in one block",
        "remove or rename one of them");
  }
}
