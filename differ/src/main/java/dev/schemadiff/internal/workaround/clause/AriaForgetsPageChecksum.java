package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.TableOption;

/** States PAGE_CHECKSUM=0 again as a table enters Aria, whose default is 1. */
public final class AriaForgetsPageChecksum implements StatesOption {

  @Override
  public Releases releases() {
    return Capability.ARIA_ENGINE.releases();
  }

  @Override
  public String change() {
    return "A table with `PAGE_CHECKSUM=0` moves to Aria";
  }

  @Override
  public String problem() {
    return "A table that enters Aria forgets `PAGE_CHECKSUM=0`.";
  }

  @Override
  public String remedy() {
    return "The option is stated again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT) ENGINE=MyISAM PAGE_CHECKSUM=0;
    ALTER TABLE t ENGINE=Aria;
    """;
  }

  @Override
  public String caseName() {
    return "table-enters-aria-without-checksums";
  }

  @Override
  public boolean states(TableOption unchanged, PlannedAlter alter) {
    boolean entersAria =
        alter.after().engine().equals(Engine.ARIA) && !alter.before().engine().equals(Engine.ARIA);
    return entersAria
        && unchanged == TableOption.PAGE_CHECKSUM
        && "0".equals(alter.after().options().get(unchanged));
  }
}
