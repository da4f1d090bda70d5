package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.model.internal.flavor.Releases;

/**
 * MariaDB cannot redefine a ROW START or ROW END column, so a plan drops system versioning with
 * these columns, and adds it again.
 */
public final class ForeignKeyOnReplacedSystemTime implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A foreign key uses a `ROW START` or `ROW END` column that must be replaced";
  }

  @Override
  public String problem() {
    return "MariaDB does not drop a column that a foreign key uses (errors 1553, 1828, " + "1829).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (born TIMESTAMP(6) PRIMARY KEY);
    CREATE TABLE child (a INT, s TIMESTAMP(6) AS ROW START, e TIMESTAMP(6) AS ROW END,
      PERIOD FOR SYSTEM_TIME (s, e), FOREIGN KEY (s) REFERENCES parent (born)) WITH SYSTEM VERSIONING;
    SET system_versioning_alter_history = KEEP;
    ALTER TABLE child DROP COLUMN s, DROP COLUMN e, DROP SYSTEM VERSIONING;
    """;
  }

  @Override
  public String caseName() {
    return "foreign-key-on-a-redefined-row-time";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    return end.table().replacesSystemTimeIn(end.columns());
  }
}
