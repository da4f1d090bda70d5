package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;

/** Drops and adds a check when a generated column that it reads must be defined again. */
public final class CheckReadsThroughGeneratedColumn implements ReadsThroughGeneratedColumns {

  @Override
  public Releases releases() {
    return Capability.CHECKS_DEPEND_ON_BASE_COLUMNS.releases();
  }

  @Override
  public String change() {
    return "A column is renamed or dropped that a check reads by way of a generated column";
  }

  @Override
  public String problem() {
    return "MariaDB takes a check to read the columns behind a generated column (error 1054).";
  }

  @Override
  public String remedy() {
    return "The check is dropped and added again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, b INT, v INT AS (a + 1), CONSTRAINT c CHECK (v > 0));
    ALTER TABLE t DROP a, MODIFY v INT AS (b + 1);
    """;
  }

  @Override
  public String caseName() {
    return "check-is-added-again-behind-a-generated-column";
  }

  @Override
  public boolean readsThrough(Column generated, ExpressionOwner owner) {
    return owner == ExpressionOwner.CHECK;
  }
}
