package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.workaround.Workaround;

/** A workaround that adds a foreign key in a statement of its own, after all tables are altered. */
public interface LateForeignKeyAddition extends Workaround {
  /** It is asked about a foreign key that could otherwise come in its table's main statement. */
  boolean addsLate(Link link);
}
