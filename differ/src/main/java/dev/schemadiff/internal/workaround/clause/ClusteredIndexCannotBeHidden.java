package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;
import java.util.Optional;

/** Hides a unique index only once it no longer stands in for the primary key. */
public final class ClusteredIndexCannotBeHidden implements PostponesVisibility {
  private static final Releases RELEASES =
      Capability.INVISIBLE_INDEXES.releases().or(Capability.IGNORED_INDEXES.releases());

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "A unique index that stands in for the primary key stops doing so, and is hidden";
  }

  @Override
  public String problem() {
    return "The server hides no index that has so far stood in for the primary key (error 3522, in"
        + " MariaDB 4174).";
  }

  @Override
  public String remedy() {
    return "It is hidden afterwards.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT NOT NULL, UNIQUE k (a));
    ALTER TABLE t MODIFY a INT, ALTER INDEX k INVISIBLE;
    """;
  }

  @Override
  public String caseName() {
    return "key-is-hidden-once-it-stands-in-no-more";
  }

  @Override
  public boolean postponesVisibility(Index old, Index goal, PlannedAlter alter) {
    return alter.before().clusteredIndex().equals(Optional.of(old));
  }
}
