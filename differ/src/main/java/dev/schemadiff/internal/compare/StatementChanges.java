package dev.schemadiff.internal.compare;

import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  /** The directives of one type, if the statement is an ALTER TABLE. */
  public <T extends AlterDirective> List<Located<T>> directives(Class<T> type) {
    List<Located<T>> found = new ArrayList<>();
    if (statement instanceof AlterTable alter) {
      for (Located<AlterDirective> directive : alter.directives()) {
        if (type.isInstance(directive.value())) {
          found.add(directive.with(type.cast(directive.value())));
        }
      }
    }
    return found;
  }

  public boolean says(AlterDirective.Word word) {
    return directives(AlterDirective.Word.class).stream().anyMatch(found -> found.value() == word);
  }

  /** The ALGORITHM that the statement names. Of several, the last counts. */
  public Optional<Located<AlterAlgorithm>> algorithm() {
    return directives(AlterDirective.UseAlgorithm.class).stream()
        .reduce((first, last) -> last)
        .map(found -> found.with(found.value().algorithm()));
  }

  /** The LOCK that the statement names, or implies by ONLINE. */
  public Optional<Located<AlterLock>> lock() {
    return directives(AlterDirective.UseLock.class).stream()
        .reduce((first, last) -> last)
        .map(found -> found.with(found.value().lock()))
        .or(
            () ->
                directives(AlterDirective.Word.class).stream()
                    .filter(found -> found.value() == AlterDirective.Word.ONLINE)
                    .findFirst()
                    .map(found -> found.with(AlterLock.NONE)));
  }

  /** TRUNCATE PARTITION or its like, if the statement is one. */
  public Optional<AlterDirective.OnPartitions> onPartitions() {
    return directives(AlterDirective.OnPartitions.class).stream().findFirst().map(Located::value);
  }
}
