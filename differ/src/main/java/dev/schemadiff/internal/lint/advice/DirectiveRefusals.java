package dev.schemadiff.internal.lint.advice;

import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.LOCK_WITH_INSTANT;
import static dev.schemadiff.model.internal.flavor.Capability.NOCOPY_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.ONLINE_COPY;
import static dev.schemadiff.model.internal.flavor.Capability.ONLINE_PARTITION_MAINTENANCE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.cost.StoredValues;
import dev.schemadiff.internal.assess.cost.WrittenCosts;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.change.ChangeRules;
import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.text.Located;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the statements that the catalog runs, and that a server refuses for a part that changes no
 * definition:
 *
 * <pre>ALTER TABLE t MODIFY n BIGINT, ALGORITHM=INPLACE  -- error 1846</pre>
 *
 * <p>The cost of a statement is a prediction, in which whatever is not known counts as a copy. So a
 * refusal is an error only if one of a few well-known changes explains it.
 */
final class DirectiveRefusals {
  private static final int SYNTAX = 1064;
  private static final int UNKNOWN_ALGORITHM = 1800;
  private static final int INCORRECT_USAGE = 1221;
  private static final int NOT_PARTITIONED = 1505;
  private static final int UNKNOWN_PARTITION = 1735;

  private final WrittenStatement statement;
  private final StatementChanges alter;
  private final TableDiff diff;
  private final Flavor flavor;

  private DirectiveRefusals(WrittenStatement statement, TableDiff diff) {
    this.statement = statement;
    this.diff = diff;
    alter = statement.changes;
    flavor = statement.flavor();
  }

  /** The server refuses these whether or not the table has rows. */
  static Optional<Finding> of(WrittenStatement statement, TableDiff diff) {
    if (statement.changes.directives(AlterDirective.class).isEmpty()) {
      return Optional.empty();
    }
    DirectiveRefusals check = new DirectiveRefusals(statement, diff);
    return check.unknownWords().or(check::partitions).or(check::contradiction).or(check::tooCheap);
  }

  private Finding refusal(Located<?> directive, Object... message) {
    return statement.finding(ChangeRules.REFUSED_STATEMENT, message).at(statement.at(directive));
  }

  private Optional<Finding> unknownWords() {
    for (Located<AlterDirective.Word> word : alter.directives(AlterDirective.Word.class)) {
      boolean isMariaDbs =
          word.value() == AlterDirective.Word.ONLINE || word.value() == AlterDirective.Word.IGNORE;
      if (isMariaDbs && flavor.vendor() != Vendor.MARIADB) {
        return Optional.of(
            refusal(word, flavor + " has no ALTER " + word.value() + " TABLE")
                .withErrorNumber(SYNTAX));
      }
    }
    if (flavor.vendor() == Vendor.MARIADB && statement.tokens().at("DROP")) {
      return Optional.of(
          refusal(
                  alter.directives(AlterDirective.class).get(0),
                  flavor + " takes no ALGORITHM or LOCK in DROP INDEX")
              .withErrorNumber(SYNTAX)
              .withNote("ALTER TABLE … DROP INDEX takes them"));
    }
    return alter
        .algorithm()
        .filter(named -> !isKnown(named.value()))
        .map(
            named ->
                refusal(named, flavor + " has no ALGORITHM=" + named.value())
                    .withErrorNumber(UNKNOWN_ALGORITHM));
  }

  private boolean isKnown(AlterAlgorithm algorithm) {
    return switch (algorithm) {
      case INSTANT -> flavor.has(INSTANT_ALGORITHM);
      case NOCOPY -> flavor.has(NOCOPY_ALGORITHM);
      case INPLACE, COPY -> true;
    };
  }

  private Optional<Finding> partitions() {
    Partitioning partitioning = diff.before().partitioning();
    for (Located<AlterDirective.OnPartitions> operation :
        alter.directives(AlterDirective.OnPartitions.class)) {
      // The other verbs answer with a row that tells the error, and the migration goes on.
      AlterDirective.OnPartitions.Verb verb = operation.value().verb();
      if (verb != AlterDirective.OnPartitions.Verb.TRUNCATE
          && verb != AlterDirective.OnPartitions.Verb.EXCHANGE) {
        continue;
      }
      if (partitioning == null) {
        return Optional.of(
            refusal(operation, "table " + diff.name() + " is not partitioned")
                .withErrorNumber(NOT_PARTITIONED));
      }
      Set<String> known = PartitionDiff.names(partitioning.partitions());
      // A name may be a subpartition's, and partitions are often added outside the migrations.
      return operation.value().partitions().stream()
          .filter(name -> partitioning.subScheme() == null && !known.contains(fold(name)))
          .findFirst()
          .map(
              name ->
                  refusal(operation, "table " + diff.name() + " has no partition " + quote(name))
                      .withErrorNumber(UNKNOWN_PARTITION)
                      .unsure());
    }
    return Optional.empty();
  }

  private Optional<Finding> contradiction() {
    AlterAlgorithm algorithm = alter.algorithm().map(Located::value).orElse(null);
    Located<AlterLock> lock = alter.lock().orElse(null);
    if (lock != null && algorithm == AlterAlgorithm.INSTANT && !flavor.has(LOCK_WITH_INSTANT)) {
      return Optional.of(
          refusal(lock, flavor + " takes no LOCK with ALGORITHM=INSTANT")
              .withErrorNumber(INCORRECT_USAGE)
              .withNote("leave out LOCK; an instant change does not block writes"));
    }
    boolean asksOnlineCopy =
        lock != null && lock.value() == AlterLock.NONE && algorithm == AlterAlgorithm.COPY;
    return asksOnlineCopy && !flavor.has(ONLINE_COPY) && !statement.clauses().isEmpty()
        ? Optional.of(refusal(requireNonNull(lock), flavor + " cannot copy a table with LOCK=NONE"))
        : Optional.empty();
  }

  private Optional<Finding> tooCheap() {
    // TRUNCATE PARTITION and its like take any ALGORITHM and LOCK, and go their own way.
    if (alter.onPartitions().isPresent()
        || (alter.maintainsPartitions() && !flavor.has(ONLINE_PARTITION_MAINTENANCE))) {
      return Optional.empty();
    }
    Cost needed = WrittenCosts.asWritten(alter, flavor);
    return alter
        .algorithm()
        .filter(named -> named.value().compareTo(needed.algorithm()) < 0 && !isOverlooked())
        .map(named -> explained(named, "ALGORITHM=" + named.value(), needed, whyNot(named.value())))
        .or(
            () ->
                alter
                    .lock()
                    .filter(named -> named.value().compareTo(needed.lock()) < 0)
                    .map(
                        named ->
                            explained(named, "LOCK=" + named.value(), needed, whyLocked(needed))));
  }

  /**
   * MariaDB 10.11 takes any ALGORITHM with a new engine or partitioning, and copies the table all
   * the same.
   */
  private boolean isOverlooked() {
    boolean movesTable = diff.has(Change.EngineChanged.class) || alter.has(Repartition.class);
    return movesTable && flavor.vendor() == Vendor.MARIADB && !flavor.has(ONLINE_COPY);
  }

  private Finding explained(
      Located<?> directive, String words, Cost needed, Optional<String> reason) {
    Finding finding =
        reason.isPresent()
            ? refusal(
                directive, flavor + " refuses " + words + ", as the statement " + reason.get())
            : refusal(directive, flavor + " is expected to refuse " + words + " for this change")
                .unsure();
    return finding.withNote(
        "the statement needs ALGORITHM="
            + needed.algorithm()
            + (needed.algorithm() == AlterAlgorithm.INSTANT ? "" : ", LOCK=" + needed.lock()));
  }

  private Optional<String> whyNot(AlterAlgorithm algorithm) {
    Optional<String> reason = whyCopied();
    if (algorithm != AlterAlgorithm.INPLACE) {
      reason = reason.or(this::whyRebuilt);
    }
    return algorithm == AlterAlgorithm.INSTANT ? reason.or(() -> builtIndex(kind -> true)) : reason;
  }

  private Optional<String> whyLocked(Cost needed) {
    if (alter.lock().orElseThrow().value() != AlterLock.NONE) {
      return Optional.empty();
    }
    return needed.algorithm() == AlterAlgorithm.COPY
        ? whyCopied()
        : builtIndex(kind -> !kind.isOrdered());
  }

  private Optional<String> whyCopied() {
    for (Change change : diff.changes()) {
      if (change instanceof Change.ColumnRetyped retyped
          && surelyConverts(retyped.before(), retyped.after())) {
        return Optional.of(
            "changes column "
                + quote(retyped.after().name())
                + " from "
                + retyped.before().type()
                + " to "
                + retyped.after().type());
      }
      if (change instanceof Change.ColumnAdded added
          && added.column().generatedAs() != null
          && !added.column().isVirtual()) {
        return Optional.of("adds the stored generated column " + quote(added.column().name()));
      }
      if (change instanceof Change.ForeignKeyAdded && alter.checksForeignKeys()) {
        return Optional.of("adds a foreign key while foreign_key_checks is on");
      }
    }
    return Optional.empty();
  }

  /**
   * Between numbers, times and kinds of string that no release stores alike, or to a shorter
   * VARCHAR.
   */
  private boolean surelyConverts(Column old, Column now) {
    DataType from = old.type();
    DataType to = now.type();
    if (old.isVirtual()) {
      return false;
    }
    if (from.kind() == TypeKind.VARCHAR && to.kind() == TypeKind.VARCHAR) {
      boolean outgrowsLengthByte =
          flavor.vendor() == Vendor.MYSQL && !StoredValues.keepLengthBytes(old, now);
      return Objects.equals(old.collation(), now.collation())
          && (to.length() < from.length() || outgrowsLengthByte);
    }
    if (from.kind().isNumeric() || to.kind().isNumeric()) {
      return from.kind() != to.kind()
          || (from.kind().isInteger() && from.unsigned() != to.unsigned());
    }
    return from.kind() == TypeKind.VARCHAR && to.kind().isTextOrBlob();
  }

  private Optional<String> whyRebuilt() {
    if (alter.says(AlterDirective.Word.FORCE)) {
      return Optional.of("says FORCE");
    }
    // MariaDB allows NULL instantly in the REDUNDANT row format.
    return diff.kept().stream()
        .filter(
            column ->
                column.old().nullable() && !column.now().nullable() && !column.now().isVirtual())
        .findFirst()
        .map(column -> "makes column " + quote(column.now().name()) + " NOT NULL");
  }

  /** An index that takes the place of a dropped one may only be renamed. */
  private Optional<String> builtIndex(Predicate<IndexKind> isOfKind) {
    return diff.changes(Change.IndexAdded.class).stream()
        .map(Change.IndexAdded::after)
        .filter(
            index -> isOfKind.test(index.shape().kind()) && !diff.has(Change.IndexDropped.class))
        .findFirst()
        .map(index -> "builds index " + quote(index.name()));
  }
}
