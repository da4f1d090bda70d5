package dev.schemadiff.internal.compare;

import dev.schemadiff.model.internal.schema.Index;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/**
 * Finds which old index each new one is, so that it can be kept or renamed and need not be built.
 */
public final class IndexPairs {
  private IndexPairs() {}

  /**
   * Returns the old index of each new one that has one, by the new one's name. Among indexes of the
   * same definition, the one with the same name comes first, then the one that a rename hint names,
   * then any.
   *
   * @param mayRename whether indexes of different names may be paired
   */
  public static Map<String, Index> match(
      Collection<Index> oldIndexes,
      Collection<Index> newIndexes,
      BiPredicate<Index, Index> sameDefinition,
      boolean mayRename) {
    BiPredicate<Index, Index> sameName = (old, now) -> old.name().equals(now.name());
    BiPredicate<Index, Index> hinted =
        (old, now) -> old.name().equalsIgnoreCase(now.origin().renamedFrom());
    List<BiPredicate<Index, Index>> rounds =
        mayRename
            ? List.of(sameName.and(sameDefinition), hinted.and(sameDefinition), sameDefinition)
            : List.of(sameName.and(sameDefinition));
    List<Index> candidates = new ArrayList<>(oldIndexes);
    Map<String, Index> sources = new HashMap<>();
    for (BiPredicate<Index, Index> matches : rounds) {
      for (Index now : newIndexes) {
        for (int i = 0; i < candidates.size() && !sources.containsKey(now.name()); i++) {
          if (matches.test(candidates.get(i), now)) {
            sources.put(now.name(), candidates.remove(i));
          }
        }
      }
    }
    return sources;
  }
}
