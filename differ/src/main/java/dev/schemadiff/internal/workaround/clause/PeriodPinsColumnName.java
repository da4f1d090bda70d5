package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Period;

/** Drops and adds a period when one of its columns is renamed, as is done for a check. */
public final class PeriodPinsColumnName implements AddsPeriodAgain {

  @Override
  public Releases releases() {
    return Capability.APPLICATION_PERIODS.releases();
  }

  @Override
  public String change() {
    return "A column of an application period is renamed";
  }

  @Override
  public String problem() {
    return "MariaDB may fail to rename a column under a period (error 1054).";
  }

  @Override
  public String remedy() {
    return "The period is dropped and added again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (s DATE, e DATE, PERIOD FOR p (s, e));
    SELECT * FROM t x JOIN t y; -- it fails only once the table has been open twice at once
    ALTER TABLE t CHANGE e until DATE NOT NULL;
    """;
  }

  @Override
  public String caseName() {
    return "period-is-restated-for-a-rename";
  }

  @Override
  public boolean addsAgain(Period old, PlannedAlter alter) {
    return !old.renameColumns(alter::newName).equals(old);
  }
}
