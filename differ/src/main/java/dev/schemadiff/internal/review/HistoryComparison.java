package dev.schemadiff.internal.review;

import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.HistoryEntry.Kind;
import dev.schemadiff.model.internal.source.MigrationOrder;
import dev.schemadiff.model.internal.text.DeepStack;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Matches the migrations of an old history with those of a new one. */
final class HistoryComparison {

  /** What a tool knows a migration by. A baseline migration may have the version of another. */
  record Key(boolean isBaseline, boolean isCallback, MigrationOrder order) {
    static Key of(HistoryEntry entry) {
      return new Key(entry.kind() == Kind.BASELINE, entry.kind() == Kind.CALLBACK, entry.order());
    }
  }

  /** The old migrations, which databases in use have run. */
  final List<HistoryEntry> applied;

  /** They are looked for in the background, while the old history is replayed. */
  private final Supplier<HistoryChanges> changes;

  private final Map<Key, List<HistoryEntry>> freshByKey;

  HistoryComparison(List<HistoryEntry> old, List<HistoryEntry> fresh) {
    List<HistoryEntry> written = withoutStandIns(fresh);
    freshByKey = byKey(written);
    applied = withoutResolvedDuplicates(withoutStandIns(old));
    changes = DeepStack.start(() -> new HistoryChanges(applied, written, this::freshLike));
  }

  HistoryChanges changes() {
    return changes.get();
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
      if (!isDuplicate
          || freshLike(entry).stream()
              .anyMatch(like -> like.description().equals(entry.description()))) {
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

  static boolean isRunOnce(HistoryEntry entry) {
    return entry.kind() == Kind.VERSIONED || entry.kind() == Kind.BASELINE;
  }

  /** The applied migration with the highest version. */
  Optional<HistoryEntry> highest() {
    return applied.stream()
        .filter(HistoryComparison::isRunOnce)
        .max(Comparator.comparing(HistoryEntry::order));
  }
}
