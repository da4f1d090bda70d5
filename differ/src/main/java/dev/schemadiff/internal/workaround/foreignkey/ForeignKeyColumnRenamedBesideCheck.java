package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.CheckRevalidation;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * With certain checks, MySQL copies the table whenever any column is altered: see {@link
 * CheckRevalidation}.
 */
public final class ForeignKeyColumnRenamedBesideCheck implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Capability.REVALIDATES_CHECKS.releases();
  }

  @Override
  public String change() {
    return "A foreign key's column is renamed in a table with a check on a date, time, "
        + "`ENUM`, `SET` or some `TEXT` types";
  }

  @Override
  public String problem() {
    return "MySQL copies this table to run its checks again, and renames a foreign key's "
        + "column only in place (error 1846).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT, day DATE, CHECK (day > '2000-01-01'),
      CONSTRAINT to_parent FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child RENAME COLUMN parent_id TO owner_id;
    """;
  }

  @Override
  public String caseName() {
    return "check-on-a-date-makes-a-rename-copy";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    return end.renamedColumns() > 0 && CheckRevalidation.happensIn(end.before(), end.flavor());
  }
}
