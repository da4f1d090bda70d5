package dev.schemadiff.internal.lint.advice;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds statements on one table that are better as one. They are combined in the place of the
 * first, so only definitions of other tables may stand between them: an UPDATE or a view may rely
 * on what has been done so far.
 */
final class CombinedAlters {
  private final ServerSettings server;

  /** The statements on each table since the last one that others may depend on. */
  private final Map<ObjectName, List<WrittenStatement>> runs = new LinkedHashMap<>();

  private CombinedAlters(ServerSettings server) {
    this.server = server;
  }

  static void report(List<WrittenStatement> statements, ServerSettings server) {
    CombinedAlters search = new CombinedAlters(server);
    statements.forEach(search::next);
    search.endAll();
  }

  private void next(WrittenStatement statement) {
    TableDiff diff = statement.diff();
    if (diff == null) {
      if (!(statement.changes.statement() instanceof CreateTable create
          && create.query() == null)) {
        endAll();
      }
    } else if (AlterText.of(statement).isEmpty()) {
      endAll();
    } else if (statement.isOnOldTable) {
      List<WrittenStatement> run = runs.computeIfAbsent(diff.name(), unused -> new ArrayList<>());
      if (!run.stream().allMatch(earlier -> areIndependent(earlier, statement))) {
        end(run);
      }
      run.add(statement);
    }
  }

  /**
   * A column that changes twice may be meant to, as when text passes through BLOB to another
   * character set. And servers go wrong where one statement both drops and adds a foreign key, or
   * renames its column beside other work.
   */
  private static boolean areIndependent(WrittenStatement first, WrittenStatement second) {
    boolean sameSession =
        first.executed.dialect().equals(second.executed.dialect())
            && first.changes.checksForeignKeys() == second.changes.checksForeignKeys();
    boolean replacesForeignKey = !first.changes.changes(Change.ForeignKeyDropped.class).isEmpty();
    boolean isDelicate =
        replacesForeignKey || renamesBesideForeignKeys(first) || renamesBesideForeignKeys(second);
    return sameSession && !isDelicate && Collections.disjoint(columnsOf(first), columnsOf(second));
  }

  private static boolean renamesBesideForeignKeys(WrittenStatement statement) {
    TableDiff diff = requireNonNull(statement.diff());
    return diff.has(Change.ColumnRenamed.class)
        && !(diff.referenced().isEmpty() && diff.after().foreignKeys().isEmpty());
  }

  /** The old and new names of the columns that a statement changes. */
  private static Set<String> columnsOf(WrittenStatement statement) {
    Set<String> names = new HashSet<>();
    for (Change.OfColumn change : statement.changes.changes(Change.OfColumn.class)) {
      names.add(fold(change.column().name()));
      if (change instanceof Change.OfKeptColumn kept) {
        names.add(fold(kept.before().name()));
      }
    }
    return names;
  }

  private void endAll() {
    runs.values().forEach(this::end);
    runs.clear();
  }

  private void end(List<WrittenStatement> run) {
    List<WrittenStatement> rebuilds =
        run.stream().filter(statement -> requireNonNull(statement.cost).rebuilds()).toList();
    if (rebuilds.size() > 1) {
      combine(
          run.subList(
              run.indexOf(rebuilds.get(0)), run.indexOf(rebuilds.get(rebuilds.size() - 1)) + 1),
          rebuilds.size());
    }
    for (int i = 1; i < run.size(); i++) {
      renameIndex(run.get(i - 1), run.get(i));
    }
    run.clear();
  }

  private void combine(List<WrittenStatement> statements, int rebuilds) {
    WrittenStatement first = statements.get(0);
    WrittenStatement last = statements.get(statements.size() - 1);
    List<AlterText> texts =
        statements.stream().map(statement -> AlterText.of(statement).orElseThrow()).toList();
    AlterText all =
        texts
            .get(0)
            .with(texts.stream().flatMap(text -> text.clauses().stream()).distinct().toList());
    boolean blocksWrites =
        statements.stream().anyMatch(statement -> requireNonNull(statement.cost).blocksWrites());
    Suggestion.of(
            List.of(new Suggestion.Draft(all)),
            first,
            statements.stream().anyMatch(WrittenStatement::namesCost),
            server)
        .filter(
            suggestion ->
                suggestion.givesTableOf(last)
                    && (blocksWrites || !suggestion.costs().get(0).blocksWrites()))
        .ifPresent(
            suggestion ->
                first.findings.add(
                    first
                        .finding(
                            StatementRules.COMBINABLE_ALTERS,
                            first.subject()
                                + " is rebuilt "
                                + rebuilds
                                + " times, and one statement would do")
                        .withNote(
                            "it takes the place of this statement and of "
                                + statements.stream()
                                    .skip(1)
                                    .map(first::placeOf)
                                    .collect(joining(", "))
                                + ", and gives the same schema")
                        .withFix(suggestion.sql())));
  }

  /** One statement drops an index, and the other builds it under another name. */
  private void renameIndex(WrittenStatement first, WrittenStatement second) {
    TableDiff before = requireNonNull(first.diff());
    List<Change.InTable> together =
        TableDiff.ofStatement(
                before.name(), before.before(), requireNonNull(second.diff()).after(), Map.of())
            .changes();
    boolean bothWork = !before.isEmpty() && !requireNonNull(second.diff()).isEmpty();
    if (bothWork
        && together.size() == 1
        && together.get(0) instanceof Change.IndexRenamed renamed) {
      AlterClause rename =
          new RenamePart(Part.INDEX, renamed.before().name(), renamed.after().name(), false);
      AlterText alter =
          AlterText.of(first)
              .orElseThrow()
              .with(List.of(AlterText.Clause.of(rename, first.flavor())));
      Suggestion.of(List.of(new Suggestion.Draft(alter)), first, first.namesCost(), server)
          .filter(suggestion -> suggestion.givesTableOf(second))
          .ifPresent(
              suggestion ->
                  first.findings.add(
                      first
                          .finding(
                              StatementRules.CHEAPER_FORM,
                              "by RENAME INDEX, index "
                                  + quote(renamed.after().name())
                                  + " of "
                                  + first.subject()
                                  + " need not be built")
                          .withNote(
                              "it takes the place of this statement and of "
                                  + first.placeOf(second)
                                  + ", and gives the same schema")
                          .withFix(suggestion.sql())));
    }
  }
}
