package dev.schemadiff.internal.lint.query;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.query.names.Columns;
import dev.schemadiff.model.internal.query.names.NameResolver;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.StrictParser;
import dev.schemadiff.model.internal.query.syntax.Tree.Query;
import dev.schemadiff.model.internal.query.syntax.Tree.Select;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds what the server would refuse in a view's query. */
public final class ViewMistakes implements MistakeFinder<View> {
  @Override
  public List<Rule> rules() {
    return List.of(QueryRules.VIEW_SYNTAX, QueryRules.INVALID_VIEW, QueryRules.BROKEN_VIEW);
  }

  @Override
  public Class<View> type() {
    return View.class;
  }

  @Override
  public void find(Definition<View> definition, Consumer<Finding> found) {
    report(
        definition,
        mistakes(
            definition, new Outside(definition.options(), Set.of()), table -> Optional.empty()),
        found);
  }

  /**
   * The server stores a view with its stars written out and each column qualified. So in a history,
   * a column that a table gains later makes nothing in the view ambiguous.
   */
  @Override
  public void inspect(Inspection inspection) {
    Outside outside = Outside.of(inspection);
    for (Named<View> view : inspection.all(View.class)) {
      Definition<View> definition =
          new Definition<>(
              view.name(),
              view.object(),
              inspection.schema(),
              inspection.server(),
              inspection.options());
      List<QueryMistake> mistakes = mistakes(definition, outside, table -> Optional.empty());
      if (mistakes.stream().anyMatch(mistake -> mistake.kind() == QueryMistake.Kind.INVALID)) {
        View created = asCreated(view.object(), inspection.side().journal());
        List<QueryMistake> atCreation = mistakes(definition, outside, created.query()::relation);
        mistakes.removeIf(
            mistake ->
                mistake.kind() == QueryMistake.Kind.INVALID && !atCreation.contains(mistake));
      }
      report(definition, mistakes, inspection::report);
    }
  }

  private static View asCreated(View view, Journal journal) {
    return journal.entries().stream()
        .flatMap(entry -> entry.edits().stream())
        .flatMap(edit -> Stream.ofNullable(edit.after() instanceof View after ? after : null))
        .filter(
            after ->
                after.origin().location().equals(view.origin().location())
                    && after.name().equals(view.name()))
        .findFirst()
        .orElse(view);
  }

  /** {@code earlier} gives the tables that are to be taken as they once were. */
  private static List<QueryMistake> mistakes(
      Definition<View> definition,
      Outside outside,
      Function<ObjectName, Optional<Relation>> earlier) {
    View view = definition.object();
    if (view.unmodelled().isPresent()) {
      return new ArrayList<>();
    }
    StrictParser.Parsed parsed = StrictParser.view(view.query().tokens());
    List<QueryMistake> mistakes = new ArrayList<>(parsed.mistakes());
    if (mistakes.stream().noneMatch(QueryMistake::isCertain)
        && parsed.tree() instanceof Query query) {
      String home = view.query().otherContext().orElse(Schema.databaseOf(definition.name()));
      SchemaLookup lookup = new SchemaLookup(definition, outside, home, name -> false);
      NameResolver.StoredTables tables =
          table ->
              earlier
                  .apply(table.name())
                  .flatMap(Relation::fields)
                  .map(Columns::of)
                  .orElseGet(() -> lookup.columnsOf(table));
      mistakes.addAll(
          new NameResolver(definition.flavor(), definition.server().names(), tables, Set.of())
              .view(query, view.query().columns()));
      parsed.routines().forEach(lookup::check);
      mistakes.addAll(0, lookup.mistakes());
      checkOption(view, query).ifPresent(mistakes::add);
    }
    return mistakes;
  }

  /** WITH CHECK OPTION is for writes, so the server refuses it on a view that takes none. */
  private static Optional<QueryMistake> checkOption(View view, Query query) {
    boolean groups =
        query.terms().get(0) instanceof Select select
            && (select.isDistinct() || !select.groupBy().isEmpty());
    boolean takesNoWrites =
        groups || query.terms().size() > 1 || view.algorithm() == View.Algorithm.TEMPTABLE;
    return view.checkOption() != View.CheckOption.NONE && takesNoWrites
        ? Optional.of(
            QueryMistake.invalid(query.at(), 1368, "has WITH CHECK OPTION, but is not updatable"))
        : Optional.empty();
  }

  private static void report(
      Definition<View> definition, List<QueryMistake> mistakes, Consumer<Finding> found) {
    QueryRules.report(
        mistakes.stream().map(mistake -> finding(definition, mistake)).toList(), found);
  }

  private static Finding finding(Definition<View> definition, QueryMistake mistake) {
    Rule rule =
        switch (mistake.kind()) {
          case SYNTAX -> QueryRules.VIEW_SYNTAX;
          case MISSING -> QueryRules.BROKEN_VIEW;
          case INVALID -> QueryRules.INVALID_VIEW;
        };
    Finding finding = QueryRules.finding(rule, definition.subject(), mistake);
    boolean lacksObject =
        rule.equals(QueryRules.BROKEN_VIEW) && Set.of(1146, 1305).contains(mistake.errorNumber());
    return lacksObject && mistake.isCertain()
        ? finding.withNote("if it is defined elsewhere, name it in ", SettingName.EXCLUDE)
        : finding;
  }
}
