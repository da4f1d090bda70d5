package dev.schemadiff.internal.review;

import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.change.AssessedStatement;
import dev.schemadiff.internal.lint.change.ChangeRules;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.ConvertCharset;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTableLike;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the migrations that may be left half done. DDL that can simply be run again does not count,
 * such as CREATE TABLE IF NOT EXISTS, MODIFY, or DDL behind a guard.
 */
final class PartialMigrations {
  /** The migrations of each file by their first lines. Only a changelog has several. */
  private final Map<String, NavigableMap<Integer, HistoryEntry>> migrations = new HashMap<>();

  /** For each migration, its statements so far that could not be run a second time. */
  private final Map<HistoryEntry, List<ExecutedStatement>> committed = new HashMap<>();

  private final Set<HistoryEntry> reported = new HashSet<>();

  PartialMigrations(List<HistoryEntry> pending) {
    for (HistoryEntry entry : pending) {
      migrations
          .computeIfAbsent(entry.location().file(), file -> new TreeMap<>())
          .put(entry.location().line(), entry);
    }
  }

  /** Takes the statements in order, and gives at most one finding for a migration. */
  Optional<Finding> next(ExecutedStatement statement, AssessedStatement assessed) {
    Location at = statement.at().location();
    Map.Entry<Integer, HistoryEntry> found =
        migrations.getOrDefault(at.file(), Collections.emptyNavigableMap()).floorEntry(at.line());
    if (found == null) {
      return Optional.empty();
    }
    HistoryEntry migration = found.getValue();
    List<ExecutedStatement> earlier =
        committed.computeIfAbsent(migration, unused -> new ArrayList<>());
    Optional<Finding> finding =
        assessed.risks().stream()
            .filter(risk -> risk.kind() == Risk.Kind.MAY_FAIL)
            .findFirst()
            .filter(risk -> !earlier.isEmpty() && reported.add(migration))
            .map(risk -> finding(migration, statement, earlier));
    if (!statement.edits().isEmpty() && !statement.isIndirect() && !canRunAgain(statement)) {
      earlier.add(statement);
    }
    return finding;
  }

  private static Finding finding(
      HistoryEntry migration, ExecutedStatement statement, List<ExecutedStatement> earlier) {
    int line = earlier.get(0).at().location().line();
    String done =
        earlier.size() == 1
            ? "the DDL in line " + line
            : earlier.size() + " DDL statements from line " + line + " on";
    return ChangeRules.PARTIAL_MIGRATION
        .finding(
            Subject.file(migration.name()),
            "if this statement fails on the existing rows, the migration is left half done, as the"
                + " server cannot roll back "
                + done)
        .at(statement.at())
        .withNote("Put this statement first, or in a migration of its own.");
  }

  private static boolean canRunAgain(ExecutedStatement executed) {
    Statement statement = executed.statement();
    if (statement instanceof AlterTable alter) {
      return alter.clauses().stream().map(Located::value).allMatch(PartialMigrations::canRunAgain);
    }
    if (statement instanceof DropObjects drop) {
      return drop.ifExists();
    }
    return ifPresent(statement) != IfPresent.FAIL;
  }

  private static IfPresent ifPresent(Statement statement) {
    if (statement instanceof CreateTable create) {
      return create.ifPresent();
    }
    if (statement instanceof CreateTableLike create) {
      return create.ifPresent();
    }
    if (statement instanceof CreateView create) {
      return create.ifPresent();
    }
    if (statement instanceof CreateRoutine create) {
      return create.ifPresent();
    }
    return statement instanceof CreateTrigger create ? create.ifPresent() : IfPresent.FAIL;
  }

  private static boolean canRunAgain(AlterClause clause) {
    if (clause instanceof ChangeColumn change) {
      return change.ifExists()
          || change.name().equalsIgnoreCase(change.definition().column().name());
    }
    if (clause instanceof AddElement add) {
      return add.ifNotExists();
    }
    if (clause instanceof DropPart drop) {
      return drop.ifExists();
    }
    return clause instanceof SetDefault
        || clause instanceof SetOptions
        || clause instanceof ConvertCharset;
  }
}
