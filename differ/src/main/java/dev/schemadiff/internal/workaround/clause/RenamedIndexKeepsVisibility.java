package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;

/** Hides or shows an index only after the statement that renames it. */
public final class RenamedIndexKeepsVisibility implements PostponesVisibility {
  private static final Releases RELEASES =
      Capability.INVISIBLE_INDEXES.releases().or(Capability.IGNORED_INDEXES.releases());

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "An index is renamed, and hidden or shown";
  }

  @Override
  public String problem() {
    return "The server does not find an index that the same statement renames (error 1176).";
  }

  @Override
  public String remedy() {
    return "It is hidden or shown afterwards.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, KEY k (a));
    ALTER TABLE t RENAME KEY k TO j, ALTER INDEX j INVISIBLE;
    """;
  }

  @Override
  public String caseName() {
    return "index-is-hidden-after-its-rename";
  }

  @Override
  public boolean postponesVisibility(Index old, Index goal, PlannedAlter alter) {
    return !old.name().equals(goal.name());
  }
}
