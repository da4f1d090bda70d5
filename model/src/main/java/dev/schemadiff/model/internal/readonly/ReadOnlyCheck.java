package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.Check;

/** The public form of a CHECK constraint. */
record ReadOnlyCheck(Check check, Flavor flavor) implements dev.schemadiff.model.Check {
  @Override
  public String name() {
    return check.name();
  }

  @Override
  public String condition() {
    return check.condition().toString();
  }

  @Override
  public boolean isEnforced() {
    return check.enforced();
  }

  @Override
  public String toSql() {
    return new ElementPrinter(flavor).print(Definitions.check(check));
  }

  @Override
  public String toString() {
    return toSql();
  }
}
