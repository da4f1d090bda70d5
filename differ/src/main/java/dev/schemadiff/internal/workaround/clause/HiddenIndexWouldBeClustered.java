package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Adds a hidden unique index again, so that it comes after the one that is to stand in for the
 * primary key. In a table without a primary key, the first unique index on NOT NULL columns does
 * that.
 */
public final class HiddenIndexWouldBeClustered implements ReviewsKeptIndexes {
  private static final Releases RELEASES =
      Capability.INVISIBLE_INDEXES.releases().or(Capability.IGNORED_INDEXES.releases());

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "In a table without a primary key, the unique index before a hidden one is replaced";
  }

  @Override
  public String problem() {
    return "A hidden unique index would come first, and stand in for the primary key (error 3522,"
        + " in MariaDB 4174).";
  }

  @Override
  public String remedy() {
    return "It is dropped and added again, behind the others.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT NOT NULL, b INT NOT NULL, UNIQUE one (a), UNIQUE two (b) INVISIBLE);
    ALTER TABLE t DROP KEY one, ADD UNIQUE one (a, b);
    """;
  }

  @Override
  public String caseName() {
    return "hidden-key-does-not-stand-in-for-a-replaced-one";
  }

  @Override
  public List<Index> notKept(Map<String, Index> kept, PlannedAlter alter) {
    Table after = alter.after();
    if (after.primaryKey().isPresent()
        || after.indexes().values().stream().noneMatch(index -> index.shape().hidden())) {
      return List.of();
    }
    // The indexes that are kept stand in their old order, and before any that is added.
    List<Index> oldOrder = List.copyOf(alter.before().indexes().values());
    Table.Builder table = after.toBuilder();
    table.indexes.removeIf(index -> !kept.containsKey(index.name()));
    table.indexes.sort(Comparator.comparing(index -> oldOrder.indexOf(kept.get(index.name()))));
    List<Index> hidden = new ArrayList<>();
    Index clustered = table.build().clusteredIndex().orElse(null);
    while (clustered != null && clustered.shape().hidden()) {
      hidden.add(clustered);
      table.indexes.remove(clustered);
      clustered = table.build().clusteredIndex().orElse(null);
    }
    return hidden;
  }
}
