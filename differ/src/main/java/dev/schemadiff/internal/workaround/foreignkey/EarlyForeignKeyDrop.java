package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.workaround.Workaround;

/** A workaround that drops a foreign key in a statement of its own, before any table is altered. */
public interface EarlyForeignKeyDrop extends Workaround {
  /** It is asked about a foreign key that could otherwise go in its table's main statement. */
  boolean dropsEarly(Link link);
}
