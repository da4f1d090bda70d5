package dev.schemadiff.internal.workaround.copy;

import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_VIRTUAL_COLUMNS_IN_PLACE;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;

/**
 * A new AUTO_INCREMENT column makes InnoDB rebuild the table in place, with all of its FULLTEXT
 * indexes at once. It then finds that it can build only one.
 */
public final class AutoIncrementBesideFulltextIndexes implements ForcedCopy {
  @Override
  public Releases releases() {
    return Releases.MYSQL;
  }

  @Override
  public String change() {
    return "A table with several `FULLTEXT` indexes gets an `AUTO_INCREMENT` column";
  }

  @Override
  public String problem() {
    return "In place, MySQL would build all `FULLTEXT` indexes at once, and refuse (error "
        + "1795).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a TEXT, b TEXT, FULLTEXT (a), FULLTEXT (b));
    ALTER TABLE t ADD COLUMN id INT AUTO_INCREMENT PRIMARY KEY;
    """;
  }

  @Override
  public String caseName() {
    return "counter-joins-two-fulltext-indexes";
  }

  @Override
  public boolean isNeeded(UnforcedAlter alter) {
    if (!alter.after().engine().equals(Engine.INNODB) || surelyCopies(alter)) {
      return false;
    }
    return UnforcedAlter.fulltextIndexes(alter.after()) > 1
        && alter.diff().added().stream().anyMatch(Column::autoIncrement);
  }

  /** MySQL 5.7 may try to rename a virtual column in place, if a stored one is added beside it. */
  private static boolean surelyCopies(UnforcedAlter alter) {
    boolean renamesVirtualColumn =
        alter.diff().changes(Change.ColumnRenamed.class).stream()
            .anyMatch(rename -> rename.after().isVirtual());
    return alter.copies()
        && (!renamesVirtualColumn || alter.flavor().has(RENAMES_VIRTUAL_COLUMNS_IN_PLACE));
  }
}
