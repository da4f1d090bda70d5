package dev.schemadiff.internal.lint.query;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.ProgramBody;
import dev.schemadiff.model.internal.query.names.NameResolver;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.StrictParser;
import dev.schemadiff.model.internal.query.syntax.Tree;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Trigger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the statements of stored programs that fail when they run. The server looks up no name when
 * it creates a program, so these never stop a plan.
 */
public final class FailingStatements implements Inspector {
  private static final String NAME = "(?:`[^`]++`|[\\w$\\P{ASCII}]++)";

  /**
   * A table that a program makes, changes or removes. It is looked for in the text, so as to find
   * it in the string of a prepared statement too.
   */
  private static final Pattern DEFINED_TABLE =
      Pattern.compile(
          "(?i)\\b(?:(?:CREATE|REPLACE|TEMPORARY|ALTER|DROP|RENAME)\\s+(?:TABLE|VIEW|SEQUENCE)(?:\\s+IF(?:\\s+NOT)?\\s+EXISTS)?|TO|RENAME(?!\\s+(?:TO|TABLE)\\b))"
              + "\\b\\s*(?:"
              + NAME
              + "\\.)?("
              + NAME
              + ")");

  @Override
  public List<Rule> rules() {
    return List.of(QueryRules.BROKEN_PROGRAM, QueryRules.FAILING_STATEMENT);
  }

  @Override
  public void inspect(Inspection inspection) {
    Set<String> madeAtRunTime =
        inspection.schema().all(Program.class).stream()
            .flatMap(program -> DEFINED_TABLE.matcher(program.object().text().text()).results())
            .map(match -> fold(match.group(1).replace("`", "")))
            .collect(Collectors.toSet());
    for (Named<Program> program : inspection.all(Program.class)) {
      Definition<Program> definition =
          new Definition<>(
              program.name(),
              program.object(),
              inspection.schema(),
              inspection.server(),
              inspection.options());
      SchemaLookup lookup =
          new SchemaLookup(
              definition,
              Outside.of(inspection),
              Schema.databaseOf(program.name()),
              name -> madeAtRunTime.contains(fold(name)));
      List<QueryMistake> mistakes = new ArrayList<>();
      StatementMistakes.pieces(program.object())
          .forEach(piece -> mistakes.addAll(resolve(piece, definition, lookup)));
      mistakes.addAll(0, lookup.mistakes());
      QueryRules.report(
          mistakes.stream().map(mistake -> finding(definition, mistake)).toList(),
          inspection::report);
    }
  }

  private static List<QueryMistake> resolve(
      ProgramBody.Piece piece, Definition<Program> definition, SchemaLookup lookup) {
    StrictParser.Parsed parsed = StatementMistakes.parse(piece);
    Tree tree = parsed.tree();
    if (tree == null
        || parsed.mistakes().stream()
            .anyMatch(mistake -> mistake.kind() == QueryMistake.Kind.SYNTAX)) {
      return List.of();
    }
    Set<String> variables = new HashSet<>(piece.variables());
    if (definition.object() instanceof Trigger) {
      variables.addAll(List.of("new", "old"));
    }
    parsed.routines().forEach(lookup::check);
    NameResolver resolver =
        new NameResolver(definition.flavor(), definition.server().names(), lookup, variables);
    return Stream.concat(parsed.mistakes().stream(), resolver.statement(tree).stream()).toList();
  }

  private static Finding finding(Definition<Program> definition, QueryMistake mistake) {
    boolean isMissing = mistake.kind() == QueryMistake.Kind.MISSING;
    return QueryRules.finding(
        isMissing ? QueryRules.BROKEN_PROGRAM : QueryRules.FAILING_STATEMENT,
        definition.subject(),
        mistake);
  }
}
