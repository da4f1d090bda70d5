package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;

/** Gives the whole definition of a column whose default was computed, or that has ON UPDATE. */
public final class SetDefaultIsUnreliable implements AvoidsSetDefault {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A default changes that was `CURRENT_TIMESTAMP` or an expression, or whose column has"
        + " `ON UPDATE`";
  }

  @Override
  public String problem() {
    return "`ALTER COLUMN` may silently keep a computed default, and in MariaDB it removes `ON"
        + " UPDATE`.";
  }

  @Override
  public String remedy() {
    return "The whole column is defined again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a DATETIME DEFAULT NOW() ON UPDATE NOW());
    ALTER TABLE t ALTER a SET DEFAULT '2020-01-01';
    """;
  }

  @Override
  public String caseName() {
    return "default-changes-beside-on-update";
  }

  @Override
  public boolean avoidsSetDefault(Column before, Column after) {
    if (before.defaultValue() instanceof DefaultValue.Now
        || before.defaultValue() instanceof DefaultValue.Computed) {
      return true;
    }
    // Only DROP DEFAULT leaves a nullable column without any default. MODIFY would give it NULL.
    boolean needsDropDefault = after.nullable() && after.defaultValue().equals(DefaultValue.NONE);
    return after.onUpdate() != null && !needsDropDefault;
  }
}
