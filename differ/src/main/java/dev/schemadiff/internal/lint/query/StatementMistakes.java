package dev.schemadiff.internal.lint.query;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.internal.lint.mistake.ProgramBody;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.StrictParser;
import dev.schemadiff.model.internal.schema.Program;
import java.util.List;
import java.util.function.Consumer;

/** Finds the statements and expressions of a stored program that the server cannot parse. */
public final class StatementMistakes implements MistakeFinder<Program> {
  @Override
  public List<Rule> rules() {
    return List.of(QueryRules.BODY_SYNTAX);
  }

  @Override
  public Class<Program> type() {
    return Program.class;
  }

  @Override
  public void find(Definition<Program> definition, Consumer<Finding> found) {
    QueryRules.report(
        pieces(definition.object()).stream()
            .flatMap(piece -> parse(piece).mistakes().stream())
            .filter(mistake -> mistake.kind() == QueryMistake.Kind.SYNTAX)
            .map(
                mistake ->
                    QueryRules.finding(QueryRules.BODY_SYNTAX, definition.subject(), mistake))
            .toList(),
        found);
  }

  static List<ProgramBody.Piece> pieces(Program program) {
    return ProgramBody.of(program).map(ProgramBody::pieces).orElse(List.of());
  }

  static StrictParser.Parsed parse(ProgramBody.Piece piece) {
    return switch (piece.kind()) {
      case STATEMENT -> StrictParser.statement(piece.tokens(), piece.variables());
      case EXPRESSION -> StrictParser.expression(piece.tokens(), piece.variables());
      case CURSOR_QUERY -> StrictParser.query(piece.tokens(), piece.variables());
    };
  }
}
