package dev.schemadiff.internal.compare;

import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement and what it changes: all that is needed, with a flavor, to tell its risks and cost.
 *
 * @param checksForeignKeys whether it runs with foreign_key_checks on
 */
public record StatementChanges(Statement statement, Effect effect, boolean checksForeignKeys) {
  /** Its table before and after, if it alters one that may have rows. */
  public @Nullable TableDiff diff() {
    return effect.diff();
  }

  /** The changes of one type. */
  public <T extends Change> List<T> changes(Class<T> type) {
    return effect.changes().stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The clauses of one type, if the statement is an ALTER TABLE. */
  public <T extends AlterClause> List<T> clauses(Class<T> type) {
    return statement instanceof AlterTable alter
        ? alter.clauses().stream()
            .map(Located::value)
            .filter(type::isInstance)
            .map(type::cast)
            .toList()
        : List.of();
  }

  public boolean has(Class<? extends AlterClause> type) {
    return !clauses(type).isEmpty();
  }

  public <T extends AlterClause> boolean has(Class<T> type, Predicate<T> test) {
    return clauses(type).stream().anyMatch(test);
  }

  /** Whether the statement adds, drops, merges or splits partitions. */
  public boolean maintainsPartitions() {
    return Stream.of(
            AddPartitions.class,
            DropPartitions.class,
            ReorganizePartitions.class,
            CoalescePartitions.class)
        .anyMatch(this::has);
  }
}
