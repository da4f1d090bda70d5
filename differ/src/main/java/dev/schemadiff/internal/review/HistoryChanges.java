package dev.schemadiff.internal.review;

import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.HistoryEntry.Kind;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a change has done to the migrations of a history. Finding out takes reading them all. */
final class HistoryChanges {
  /** Looking for a renumbered text reads both files of each pair. */
  private static final int MOST_PAIRS_TRIED = 10_000;

  /** A migration of the old history, and what it has become. */
  record Pair(HistoryEntry old, HistoryEntry fresh) {}

  final List<Pair> edited = new ArrayList<>();

  /** Those with another version, or another description. */
  final List<Pair> renamed = new ArrayList<>();

  final List<HistoryEntry> removed = new ArrayList<>();

  /** The new migrations, and the repeatable ones and callbacks that have changed, in order. */
  final Set<HistoryEntry> added;

  private final Function<HistoryEntry, List<HistoryEntry>> freshLike;

  /** {@code freshLike} gives the migrations of the new history with the version of an old one. */
  HistoryChanges(
      List<HistoryEntry> applied,
      List<HistoryEntry> fresh,
      Function<HistoryEntry, List<HistoryEntry>> freshLike) {
    this.added = new LinkedHashSet<>(fresh);
    this.freshLike = freshLike;
    applied.forEach(this::match);
    findRenumbered();
  }

  private Optional<HistoryEntry> sameName(HistoryEntry old) {
    for (HistoryEntry fresh : freshLike.apply(old)) {
      if (added.contains(fresh) && fresh.description().equals(old.description())) {
        return Optional.of(fresh);
      }
    }
    return Optional.empty();
  }

  private void match(HistoryEntry old) {
    HistoryEntry fresh = sameName(old).orElse(null);
    if (fresh == null) {
      if (old.kind() != Kind.CALLBACK) {
        removed.add(old);
      }
    } else if (old.hasTextOf(fresh)) {
      added.remove(fresh);
    } else if (HistoryComparison.isRunOnce(fresh)) {
      added.remove(fresh);
      edited.add(new Pair(old, fresh));
    }
  }

  /** A removed migration whose text is in a new one has only been renamed. */
  private void findRenumbered() {
    Map<String, List<HistoryEntry>> byDescription =
        added.stream().collect(Collectors.groupingBy(HistoryEntry::description));
    removed.removeIf(old -> pairsWithOneOf(old, freshLike.apply(old)));
    removed.removeIf(
        old -> pairsWithOneOf(old, byDescription.getOrDefault(old.description(), List.of())));
    if ((long) removed.size() * added.size() <= MOST_PAIRS_TRIED) {
      removed.removeIf(old -> pairsWithOneOf(old, List.copyOf(added)));
    }
  }

  private boolean pairsWithOneOf(HistoryEntry old, List<HistoryEntry> candidates) {
    if (!HistoryComparison.isRunOnce(old)) {
      return false;
    }
    for (HistoryEntry fresh : candidates) {
      if (fresh.kind() == old.kind() && added.contains(fresh) && old.hasTextOf(fresh)) {
        added.remove(fresh);
        renamed.add(new Pair(old, fresh));
        return true;
      }
    }
    return false;
  }
}
