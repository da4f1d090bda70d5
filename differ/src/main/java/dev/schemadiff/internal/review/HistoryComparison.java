package dev.schemadiff.internal.review;

import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.HistoryEntry.Kind;
import dev.schemadiff.model.internal.source.MigrationOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches the migrations of an old history with those of a new one. */
final class HistoryComparison {
  /** Looking for a renumbered text reads both files of each pair. */
  private static final int MOST_PAIRS_TRIED = 10_000;

  /** A migration of the old history, and what it has become. */
  record Pair(HistoryEntry old, HistoryEntry fresh) {}

  /** What a tool knows a migration by. A baseline migration may have the version of another. */
  record Key(boolean isBaseline, boolean isCallback, MigrationOrder order) {
    static Key of(HistoryEntry entry) {
      return new Key(entry.kind() == Kind.BASELINE, entry.kind() == Kind.CALLBACK, entry.order());
    }
  }

  final List<Pair> edited = new ArrayList<>();

  /** Those with another version, or another description. */
  final List<Pair> renamed = new ArrayList<>();

  final List<HistoryEntry> removed = new ArrayList<>();

  /** The old migrations, which databases in use have run. */
  final List<HistoryEntry> applied;

  /** The new migrations, and the repeatable ones and callbacks that have changed, in order. */
  final Set<HistoryEntry> added = new LinkedHashSet<>();

  private final Map<Key, List<HistoryEntry>> freshByKey;

  HistoryComparison(List<HistoryEntry> old, List<HistoryEntry> fresh) {
    added.addAll(withoutStandIns(fresh));
    freshByKey = byKey(added);
    applied = withoutResolvedDuplicates(withoutStandIns(old));
    applied.forEach(this::match);
    findRenumbered();
  }

  private static List<HistoryEntry> withoutStandIns(List<HistoryEntry> entries) {
    return entries.stream().filter(entry -> entry.kind() != Kind.STAND_IN).toList();
  }

  private static Map<Key, List<HistoryEntry>> byKey(Collection<HistoryEntry> entries) {
    Map<Key, List<HistoryEntry>> groups = new HashMap<>();
    for (HistoryEntry entry : entries) {
      groups.computeIfAbsent(Key.of(entry), key -> new ArrayList<>(1)).add(entry);
    }
    return groups;
  }

  /** The migrations of the new history that have the same version as this one. */
  List<HistoryEntry> freshLike(HistoryEntry entry) {
    return freshByKey.getOrDefault(Key.of(entry), List.of());
  }

  /**
   * Two merges may have left the old history with one version twice, so that it cannot be run. The
   * migration that the new history moves away is taken to be the one that has not been applied.
   */
  private List<HistoryEntry> withoutResolvedDuplicates(List<HistoryEntry> old) {
    List<HistoryEntry> kept = new ArrayList<>();
    for (int i = 0; i < old.size(); i++) {
      HistoryEntry entry = old.get(i);
      boolean isDuplicate = hasKeyAt(old, i - 1, entry) || hasKeyAt(old, i + 1, entry);
      if (!isDuplicate || sameName(entry).isPresent()) {
        kept.add(entry);
      }
    }
    return kept;
  }

  private static boolean hasKeyAt(List<HistoryEntry> entries, int index, HistoryEntry entry) {
    return index >= 0 && index < entries.size() && Key.of(entries.get(index)).equals(Key.of(entry));
  }

  /** Whether two of the {@link #applied} migrations have one version. */
  boolean hasOldDuplicate() {
    return IntStream.range(0, applied.size())
        .anyMatch(i -> hasKeyAt(applied, i + 1, applied.get(i)));
  }

  boolean hasFreshDuplicate() {
    return freshByKey.values().stream().anyMatch(group -> group.size() > 1);
  }

  private Optional<HistoryEntry> sameName(HistoryEntry old) {
    for (HistoryEntry fresh : freshLike(old)) {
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
    } else if (isRunOnce(fresh)) {
      added.remove(fresh);
      edited.add(new Pair(old, fresh));
    }
  }

  static boolean isRunOnce(HistoryEntry entry) {
    return entry.kind() == Kind.VERSIONED || entry.kind() == Kind.BASELINE;
  }

  /** A removed migration whose text is in a new one has only been renamed. */
  private void findRenumbered() {
    Map<String, List<HistoryEntry>> byDescription =
        added.stream().collect(Collectors.groupingBy(HistoryEntry::description));
    removed.removeIf(old -> pairsWithOneOf(old, freshLike(old)));
    removed.removeIf(
        old -> pairsWithOneOf(old, byDescription.getOrDefault(old.description(), List.of())));
    if ((long) removed.size() * added.size() <= MOST_PAIRS_TRIED) {
      removed.removeIf(old -> pairsWithOneOf(old, List.copyOf(added)));
    }
  }

  private boolean pairsWithOneOf(HistoryEntry old, List<HistoryEntry> candidates) {
    if (!isRunOnce(old)) {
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

  /** The applied migration with the highest version. */
  Optional<HistoryEntry> highest() {
    return applied.stream()
        .filter(HistoryComparison::isRunOnce)
        .max(Comparator.comparing(HistoryEntry::order));
  }
}
