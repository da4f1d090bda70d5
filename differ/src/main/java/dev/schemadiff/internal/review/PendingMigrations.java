package dev.schemadiff.internal.review;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.change.ChangeRules;
import dev.schemadiff.internal.lint.change.HistoryRules;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.HistoryEntry.Kind;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Messages;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Divides two histories into what databases in use have run, and what the next run of the tool
 * does. The old side's files are taken as applied, even where the new side has edited or removed
 * them.
 */
final class PendingMigrations {
  private final Optional<MigrationHistory> old;
  private final MigrationHistory fresh;
  private final List<HistoryEntry> oldEntries;
  private final HistoryComparison comparison;
  private final Optional<HistoryEntry> highest;
  private final List<Finding> notes;

  /** {@code old} is empty if the history starts with this change. */
  static PendingMigrations of(Optional<MigrationHistory> old, MigrationHistory fresh) {
    PendingMigrations pending =
        new PendingMigrations(
            old, fresh, old.map(MigrationHistory::entries).orElse(List.of()), List.of());
    if (pending.comparison.hasOldDuplicate()) {
      old.ifPresent(MigrationHistory::requireValid);
    }
    if (!pending.comparison.hasFreshDuplicate()) {
      fresh.requireValid();
    }
    return pending;
  }

  private PendingMigrations(
      Optional<MigrationHistory> old,
      MigrationHistory fresh,
      List<HistoryEntry> oldEntries,
      List<Finding> notes) {
    this.old = old;
    this.fresh = fresh;
    this.oldEntries = oldEntries;
    this.notes = notes;
    this.comparison = new HistoryComparison(oldEntries, fresh.entries());
    this.highest = comparison.highest();
  }

  /**
   * The old side may have a migration that fails, which this change is there to mend. If the change
   * edits or removes the one with that error, it and those after it are taken not to have run.
   */
  Optional<PendingMigrations> mending(SchemaException error) {
    Location at = ErrorFindings.locationOf(error.diagnostics().get(0));
    Optional<HistoryEntry> failing =
        oldEntries.stream()
            .filter(
                entry ->
                    entry.location().file().equals(at.file())
                        && entry.location().line() <= at.line())
            .reduce((earlier, later) -> later);
    boolean isRefused =
        ErrorFindings.first(error).kind() != Code.UNREADABLE_SOURCE
            && !ErrorFindings.isUnknowable(error);
    if (!isRefused || failing.filter(this::isChanged).isEmpty()) {
      return Optional.empty();
    }
    HistoryEntry entry = failing.get();
    List<Finding> more = new ArrayList<>(notes);
    if (HistoryComparison.isRunOnce(entry)) {
      HistoryEntry successor = comparison.freshLike(entry).stream().findFirst().orElse(entry);
      more.add(
          HistoryFindings.on(
                  successor,
                  HistoryRules.EDITED_MIGRATION,
                  "migration "
                      + entry.name()
                      + " has been changed, and is taken never to have run, as it fails: ",
                  Messages.summary(error))
              .withNote("A database on which it has failed halfway must be cleaned up first.")
              .unsure());
    }
    return Optional.of(
        new PendingMigrations(old, fresh, oldEntries.subList(0, oldEntries.indexOf(entry)), more));
  }

  private boolean isChanged(HistoryEntry entry) {
    return comparison.freshLike(entry).stream().noneMatch(entry::hasTextOf);
  }

  /** Whether no migration has been applied yet. */
  boolean isFirst() {
    return comparison.applied.stream().allMatch(entry -> entry.kind() == Kind.CALLBACK);
  }

  /** What makes a database in use out of an empty one. */
  SchemaSource applied() {
    if (isFirst()) {
      return fresh.only(List.of());
    }
    Set<HistoryEntry> applied = new HashSet<>(comparison.applied);
    MigrationHistory history = old.orElseThrow();
    return history.only(
        history.fromEmpty().stream()
            .filter(
                entry ->
                    entry.kind() == Kind.STAND_IN
                        ? isAppliedStandIn(entry)
                        : applied.contains(entry))
            .toList());
  }

  /** The old side also has a stand-in for each new migration that has one. */
  private boolean isAppliedStandIn(HistoryEntry standIn) {
    return comparison.freshLike(standIn).isEmpty()
        && highest.filter(top -> standIn.order().compareTo(top.order()) < 0).isPresent();
  }

  /** What the next run of the tool does, in order. */
  List<HistoryEntry> pending() {
    return (isFirst() ? fresh.fromEmpty() : fresh.entries())
        .stream().filter(this::isPending).toList();
  }

  private boolean isPending(HistoryEntry entry) {
    return switch (entry.kind()) {
      case STAND_IN -> !isAppliedStandIn(entry);
      case BASELINE -> isFirst();
      default -> comparison.changes().added.contains(entry);
    };
  }

  SchemaSource nextRun() {
    return fresh.only(pending());
  }

  /** The files that the next run reads, though they are no part of the change. */
  Set<String> unchangedFiles() {
    return fresh.fromEmpty().stream()
        .filter(
            entry ->
                entry.kind() == Kind.STAND_IN
                    || (entry.kind() == Kind.CALLBACK
                        && !comparison.changes().added.contains(entry)))
        .map(entry -> entry.file().name())
        .collect(Collectors.toSet());
  }

  /** The new side's files of the applied migrations that it has edited. */
  List<ScriptFile> rewritten() {
    return comparison.changes().edited.stream().map(pair -> pair.fresh().file()).toList();
  }

  /** Whether an empty database will run the migrations in another order than one in use. */
  boolean runsOutOfOrder() {
    return fresh.strictness().late() == MigrationHistory.Late.RUNS
        && !comparison.hasFreshDuplicate()
        && highest
            .filter(
                top ->
                    comparison.changes().added.stream()
                        .anyMatch(
                            entry ->
                                !entry.version().isEmpty() && HistoryFindings.isLate(entry, top)))
            .isPresent();
  }

  List<Finding> findings(LocalDateTime now) {
    List<Finding> findings = new ArrayList<>(notes);
    findings.addAll(HistoryFindings.of(comparison, fresh, now));
    for (HistoryEntry entry : comparison.changes().added) {
      if (entry.kind() == Kind.BASELINE && !isFirst()) {
        findings.add(
            HistoryFindings.on(
                    entry,
                    ChangeRules.NOT_REVIEWED,
                    "baseline migration "
                        + entry.name()
                        + " is not reviewed, as only an empty database runs it")
                .withNote("To see that it gives the same schema, compare the two folders."));
      }
    }
    return findings;
  }
}
