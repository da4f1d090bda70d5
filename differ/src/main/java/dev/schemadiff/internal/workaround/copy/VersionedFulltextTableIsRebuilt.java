package dev.schemadiff.internal.workaround.copy;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;

/** The rebuild in place fails although nothing is wrong with the table, and a copy succeeds. */
public final class VersionedFulltextTableIsRebuilt implements ForcedCopy {
  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A system-versioned table with a `FULLTEXT` index and a virtual column is rebuilt";
  }

  @Override
  public String problem() {
    return "In place, MariaDB takes the table for corrupt, and refuses (error 1034).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a TEXT, n INT, twice INT AS (n * 2) VIRTUAL, FULLTEXT (a)) WITH SYSTEM VERSIONING;
    SET system_versioning_alter_history = KEEP;
    ALTER TABLE t ROW_FORMAT=COMPACT;
    """;
  }

  @Override
  public String caseName() {
    return "versioned-table-with-fulltext-and-virtual-is-copied";
  }

  @Override
  public boolean isNeeded(UnforcedAlter alter) {
    if (!alter.rebuilds() || !alter.before().versioned()) {
      return false;
    }
    boolean keepsFulltext =
        UnforcedAlter.fulltextIndexes(alter.before()) > 0
            && UnforcedAlter.fulltextIndexes(alter.after()) > 0;
    return keepsFulltext && alter.after().columns().stream().anyMatch(Column::isVirtual);
  }
}
