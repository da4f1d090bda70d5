package dev.schemadiff.internal.review;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.advice.StatementRules;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells the destructive statements that schemadiff has written itself, which it does only when it
 * is allowed to. Such a file has a header, and each such statement a comment:
 *
 * <pre>
 * -- Written by schemadiff, for mysql-8.4
 *
 * -- DESTRUCTIVE: drops column `age` and its data
 * ALTER TABLE `users` DROP COLUMN `age`;</pre>
 *
 * A statement that someone has added to the file has no such comment, and is not covered.
 */
final class Acknowledgements {

  private static final String HEADER = "-- Written by schemadiff, for ";
  private static final Pattern DESTRUCTIVE = Pattern.compile("(?m)^-- DESTRUCTIVE: ");

  /** Migrations that earlier releases have written say only "Safe." before the cost. */
  private static final Pattern COST = Pattern.compile("(?m)^-- (Safe( for the data)?\\. )?Cost: ");

  private final Map<String, ScriptFile> files = new HashMap<>();
  private final Map<String, Boolean> generated = new HashMap<>();
  private final List<ExecutedStatement> statements;

  Acknowledgements(List<HistoryEntry> pending, List<ExecutedStatement> statements) {
    pending.forEach(entry -> files.put(entry.file().name(), entry.file()));
    this.statements = statements;
  }

  boolean covers(Finding finding, ExecutedStatement statement) {
    return finding.rule().equals(StatementRules.DESTRUCTIVE)
        && (has(DESTRUCTIVE, statement) || isStage(statement));
  }

  /**
   * A plan may change one table in several statements, as when a column passes through another
   * type. It judges their losses as a whole, and names them above only one.
   */
  private boolean isStage(ExecutedStatement statement) {
    Optional<ObjectName> table = tableOf(statement);
    return table.isPresent()
        && has(COST, statement)
        && statements.stream()
                .filter(other -> tableOf(other).equals(table) && has(COST, other))
                .count()
            > 1;
  }

  private static Optional<ObjectName> tableOf(ExecutedStatement statement) {
    return Optional.ofNullable(statement.changes().diff()).map(TableDiff::name);
  }

  private boolean has(Pattern comment, ExecutedStatement statement) {
    Span at = statement.at();
    return comment.matcher(at.batch().text()).region(0, at.start()).find()
        && generated.computeIfAbsent(at.batch().file(), this::isGenerated);
  }

  private boolean isGenerated(String name) {
    ScriptFile file = files.get(name);
    return file != null && file.head().lines().anyMatch(line -> line.startsWith(HEADER));
  }
}
