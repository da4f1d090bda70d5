package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;

/**
 * A workaround for something that the server does unasked. A table's last statement undoes whatever
 * still differs from the target, and these say why it is there.
 */
public interface NeedsCleanup extends Workaround {
  /** Whether what is left to change after the table's other statements is this one's doing. */
  boolean explains(TableDiff leftover);

  @Override
  default Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }
}
