package dev.schemadiff.internal.pull.files;

import static java.util.Objects.requireNonNullElse;

import com.github.difflib.DiffUtils;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The lines in which two texts differ. Lines that each text has just once are paired first, so that
 * the search for the fewest edits runs only on the short stretches between them.
 */
final class LineDiff {
  /** The old lines from one index up to another become the new lines of another such range. */
  record Hunk(int oldFrom, int oldTo, int newFrom, int newTo) {}

  /** A line of both texts, and the pair before it in the longest run that ends here. */
  private record Pair(int inOld, int inNew, @Nullable Pair previous) {}

  private static final int MAX_SEARCHED_LINES = 4000;

  private LineDiff() {}

  static List<Hunk> of(List<String> old, List<String> fresh) {
    List<Hunk> hunks = new ArrayList<>();
    for (Pair end = new Pair(old.size(), fresh.size(), uniqueLines(old, fresh));
        end != null;
        end = end.previous()) {
      Pair start = requireNonNullElse(end.previous(), new Pair(-1, -1, null));
      Hunk stretch = new Hunk(start.inOld() + 1, end.inOld(), start.inNew() + 1, end.inNew());
      hunks.addAll(within(stretch, old, fresh));
    }
    hunks.sort(Comparator.comparingInt(Hunk::oldFrom));
    return hunks;
  }

  private static List<Hunk> within(Hunk stretch, List<String> old, List<String> fresh) {
    List<String> before = old.subList(stretch.oldFrom(), stretch.oldTo());
    List<String> after = fresh.subList(stretch.newFrom(), stretch.newTo());
    if (before.equals(after)) {
      return List.of();
    }
    if (Math.abs(before.size() - after.size()) > MAX_SEARCHED_LINES) {
      return List.of(stretch);
    }
    return DiffUtils.diff(before, after).getDeltas().stream()
        .map(
            delta -> {
              int from = stretch.oldFrom() + delta.getSource().getPosition();
              int to = stretch.newFrom() + delta.getTarget().getPosition();
              return new Hunk(
                  from, from + delta.getSource().size(), to, to + delta.getTarget().size());
            })
        .toList();
  }

  /** The last pair of the longest run of unique lines that both texts have in the same order. */
  private static @Nullable Pair uniqueLines(List<String> old, List<String> fresh) {
    Map<String, Integer> inOld = positions(old);
    Map<String, Integer> inNew = positions(fresh);
    TreeMap<Integer, Pair> ends = new TreeMap<>();
    for (int i = 0; i < old.size(); i++) {
      int partner = inNew.getOrDefault(old.get(i), -1);
      if (partner >= 0 && inOld.getOrDefault(old.get(i), -1) == i) {
        Map.Entry<Integer, Pair> before = ends.lowerEntry(partner);
        Optional.ofNullable(ends.higherKey(partner)).ifPresent(ends::remove);
        ends.put(partner, new Pair(i, partner, before == null ? null : before.getValue()));
      }
    }
    return ends.isEmpty() ? null : ends.lastEntry().getValue();
  }

  /** The index of each line, or -1 for one that is repeated. */
  private static Map<String, Integer> positions(List<String> lines) {
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      positions.merge(lines.get(i), i, (first, second) -> -1);
    }
    return positions;
  }
}
