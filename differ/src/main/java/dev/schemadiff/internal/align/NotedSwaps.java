package dev.schemadiff.internal.align;

import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes a swap as applied where {@code apply} has noted that in the live database, so that no other
 * command plans it again once the definitions have moved on.
 */
final class NotedSwaps {
  private final Set<List<String>> noted;
  private final Map<Resumption.Part, Boolean> applied = new HashMap<>();

  NotedSwaps(Set<List<String>> noted) {
    this.noted = noted;
  }

  /** What {@code given} says goes first. */
  Resumption addTo(Resumption given, Schema old, Schema fresh, ServerSettings server) {
    List<Table> tables = fresh.all(Table.class).stream().map(Named::object).toList();
    for (Swap swap : Swap.among("", Swap.hintsOn(tables, server))) {
      add(swap, swap.evidence(swap.traitsIn(old), swap.traitsIn(fresh), false));
    }
    for (Table table : tables) {
      for (Swap swap : Swap.among(table.name(), Swap.hintsOnColumns(table))) {
        old.table(ObjectName.of(table.name()))
            .ifPresent(
                live -> add(swap, swap.evidence(swap.traitsIn(live), swap.traitsIn(table), true)));
      }
    }
    applied.putAll(given.swapsApplied());
    return new Resumption(applied, given.unfilled(), given.foreignKeys());
  }

  /** The hints that swap the names back read just the same, and only the definitions tell. */
  private void add(Swap swap, Swap.Evidence evidence) {
    if (noted.contains(swap.noteKey()) && evidence != Swap.Evidence.EXACTLY_PENDING) {
      swap.parts().forEach(part -> applied.put(part, true));
    }
  }
}
